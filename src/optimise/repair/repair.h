/* The least that must change for a network to have a strong or cyclic layout, streets aside. */
#pragma once

#include "base/progress.h"
#include "model/layout.h"

typedef enum {
    OW_REPAIR_REVERSE, /* turn locked roads round, roundabouts and motorways apart */
    OW_REPAIR_WIDEN,   /* make one-way roads two-way */
    OW_N_REPAIR_KINDS,
} OwRepairKind;

typedef enum {
    OW_REPAIR_IS_LEAST,
    OW_REPAIR_IS_UNPROVEN,   /* it works, but under the bans a smaller one may too */
    OW_REPAIR_IS_BANNED,     /* there is none, unless a ban is lifted */
    OW_REPAIR_IS_IMPOSSIBLE, /* there is none even then */
} OwRepairOutcome;

/* The fewest roads to change, as ascending guint indices, which the caller unrefs. NULL if no such
 * change is enough, or if cancelled; then @outcome means nothing.
 *
 * Without bans, those to widen are the bridges and a smallest set of locked roads that meets every
 * directed cut, at one ow_reorient() for each part. With them, see widen.h. Those to reverse cost
 * one ow_find_cheapest(). */
GArray *ow_seek_repair(const OwNetwork *network, OwRepairKind kind, OwRepairOutcome *outcome,
                       OwProgress *progress);
