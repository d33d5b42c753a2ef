/* Random sets of roads to reverse that keep a strong layout feasible: one choice (a road, a run of
 * roads in series, or a street), a short path of them, or a cycle. */
#pragma once

#include "solve/reduce/reduction.h"

typedef struct OwRandomReversals OwRandomReversals;

/* @graph is the network's. The reduction must have a variable. */
OwRandomReversals *ow_random_reversals_new(const OwGraph *graph, const OwReduction *reduction,
                                           GRand *rand);
void ow_random_reversals_free(OwRandomReversals *moves);

/* Lends the roads of a move from the layout @way, which it changes only for a moment. NULL if the
 * one tried is not feasible. */
const guint *ow_random_reversals_propose(OwRandomReversals *moves, guint8 *way, guint *n_roads);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwRandomReversals, ow_random_reversals_free)
