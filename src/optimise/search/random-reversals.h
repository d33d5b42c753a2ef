/* Random sets of roads to reverse that keep a strong or cyclic layout feasible: one choice (a road,
 * a run of roads in series, or a street), a short path of them, or a cycle. */
#pragma once

#include "measure/routing.h"
#include "solve/reduce/reduction.h"

typedef struct OwRandomReversals OwRandomReversals;

/* Borrows all three. The reduction must have a variable. The caller
 * frees the result. Linear. */
OwRandomReversals *ow_random_reversals_new(const OwRouting *routing, const OwReduction *reduction,
                                           GRand *rand);
void ow_random_reversals_free(OwRandomReversals *reversals);

/* From now on a road takes along those that a condition of @network ties to it, however far away.
 * Borrows the network. */
void ow_random_reversals_keep_together(OwRandomReversals *reversals, const OwNetwork *network);

/* Lends, until the next call, @n_roads roads to reverse in @way, from ow_routing_dup_ways(), which
 * it changes only for a moment. NULL if the set tried is not feasible. At worst a path search for
 * each road, and with bans a pass over the network. */
const guint *ow_random_reversals_propose(OwRandomReversals *reversals, guint8 *way, guint *n_roads);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwRandomReversals, ow_random_reversals_free)
