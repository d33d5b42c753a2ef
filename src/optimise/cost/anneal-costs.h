/* Simulated annealing for a cheap layout, where banned turns leave no exact method. */
#pragma once

#include "base/fixed.h"
#include "solve/reduce/reduction.h"

typedef struct {
    const OwNetwork *network;     /* with a strong or cyclic goal */
    const OwReduction *reduction; /* its own, with at least one variable */
    const OwFixed *costs;         /* what each road costs more backward than forward */
    OwFixed goal;                 /* a total at which to stop */
    GRand *rand;
} OwCostAnnealing;

/* The total of the @costs of the roads that run backward. Linear. */
OwFixed ow_layout_add_costs(const OwLayout *layout, const OwFixed *costs);

/* The cheapest layout met on the way from a feasible @start, for the caller to unref. Returns at
 * the deadline, at the goal, or when cancelled. Each move takes up to a pass over the network. */
OwLayout *ow_anneal_costs(const OwCostAnnealing *task, const OwLayout *start, OwProgress *progress);
