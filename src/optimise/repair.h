/* The least that must change for a network to have a strong or cyclic layout, streets aside. */
#pragma once

#include "base/progress.h"
#include "model/layout.h"

/* The fewest one-way roads to make two-way: the bridges, and a smallest set of locked roads that
 * meets every directed cut. Ascending guint indices, which the caller unrefs. NULL if the pieces
 * rule it out, or if cancelled. Costs one ow_reorient() for each part. */
GArray *ow_find_repair(const OwNetwork *network, OwProgress *progress);

/* The fewest locked roads to turn round, roundabouts and motorways apart, in the same form. NULL if
 * turning is not enough, or if cancelled. Costs one ow_find_cheapest(). */
GArray *ow_find_reversals(const OwNetwork *network, OwProgress *progress);
