/* Random sets of roads to reverse that keep a strong layout feasible: one choice (a road, a run of
 * roads in series, or a street), a short path of them, or a cycle. */
#pragma once

#include "solve/reduce/reduction.h"

typedef struct OwRandomReversals OwRandomReversals;

/* Borrows all three. @graph is the network's, and the reduction must have a variable. The caller
 * frees the result. Linear. */
OwRandomReversals *ow_random_reversals_new(const OwGraph *graph, const OwReduction *reduction,
                                           GRand *rand);
void ow_random_reversals_free(OwRandomReversals *reversals);

/* Lends, until the next call, @n_roads roads to reverse in the layout @way, which it changes only
 * for a moment. NULL if the set tried is not feasible. At worst a path search for each road. */
const guint *ow_random_reversals_propose(OwRandomReversals *reversals, guint8 *way, guint *n_roads);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwRandomReversals, ow_random_reversals_free)
