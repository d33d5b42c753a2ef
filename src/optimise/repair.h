/* The least that must change for a network to have a strong or cyclic layout, streets aside. */
#pragma once

#include "base/progress.h"
#include "model/layout.h"

/* The fewest one-way roads to make two-way, as ascending indices: the bridges, and a smallest set
 * of locked roads that meets every directed cut. NULL if the pieces rule it out, or if cancelled.
 */
GArray *ow_find_repair(const OwNetwork *network, OwProgress *progress);

/* The fewest locked roads to turn round, roundabouts and motorways apart. NULL if turning is not
 * enough, or if cancelled. */
GArray *ow_find_reversals(const OwNetwork *network, OwProgress *progress);
