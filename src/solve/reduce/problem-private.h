/* The inside of a problem, for the code that works on its reductions. */
#pragma once

#include "solve/reduce/problem.h"
#include "solve/reduce/reduction.h"

struct OwProblem {
    OwNetwork *network;
    OwObstacle *obstacle;

    /* The layouts are those of each reduction in turn. There is one, unless there is an obstacle
     * or the goal leaves a choice of single sources. Each is as large as the network, so only the
     * first is kept. */
    guint n_reductions;
    OwReduction *first;
    GArray *sources; /* under the rule "one": the node of each reduction; else NULL */
};

/* Reduction number @i, which the caller unrefs. O(1) for the first, and otherwise O(n + m). */
OwReduction *ow_problem_dup_reduction(const OwProblem *problem, guint i);

/* Whether every reduction is known to have as many layouts as the first. O(m). */
gboolean ow_problem_has_equal_reductions(const OwProblem *problem);
