/* Simulated annealing for any measure under any goal, a chain on each processor. It knows nothing
 * of the measure but what its scorer returns, not even the scale; only among layouts with as many
 * shortcuts does it favour fewer reversals.
 *
 * A move draws a small subcore afresh from its diagram, so every layout met is feasible. It costs a
 * few passes over one part and a whole scoring. A street too long for a subcore is never turned.
 * With bans, a move is one of random-reversals.h instead, and under conditions half of them are. */
#pragma once

#include "measure/scorer.h"
#include "optimise/search/ranking.h"
#include "optimise/search/sifting.h"

typedef struct {
    const OwScorer *scorer;
    const OwProblem *problem; /* feasible, and of the scorer's network */
    const OwLayout *start;    /* any layout of the problem */
    OwMeasure measure;
    double bound; /* a value at which to stop, since none is lower; or -INFINITY */
    guint32 seed;
    const OwLayoutSet *set; /* to keep to, or NULL; it has the start */
} OwScorerAnnealing;

/* Offers layouts to @ranking under the scorer's own values, and none as proven. Returns at the
 * deadline, once the ranking is full of layouts at the bound, or when cancelled. */
void ow_anneal_by_scorer(const OwScorerAnnealing *annealing, OwRanking *ranking,
                         OwProgress *progress);
