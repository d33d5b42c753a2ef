/* Proves a layout best for short trips, or finds a better one, or says how much better one could
 * be. A branch and bound over the variables of a reduction, on all processors. */
#pragma once

#include "measure/scorer.h"
#include "optimise/search/ranking.h"
#include "optimise/search/sifting.h"
#include "solve/reduce/reduction.h"

/* Each processor keeps every trip, so with more places than this nothing is tried. */
#define OW_MOST_PLACES_TO_PROVE 2000

typedef struct {
    const OwScorer *scorer; /* of a network without bans or gates */
    const OwReduction *reduction;
    OwMeasure measure;      /* the mean trip, the longest or the radius */
    double incumbent;       /* the scorer's value for the best layout known; INFINITY if none is */
    const OwLayoutSet *set; /* to keep to, or NULL */
} OwBranchAndBound;

/* Offers each layout that beats the best so far to @ranking, under the scorer's value. Returns
 * whether it finished, and so proved that the best of those and the incumbent is the best of all.
 * It does not if the deadline comes first or the work is cancelled.
 *
 * Either way @bound receives a value that no layout beats: the optimum if it finished, and
 * -INFINITY if it had no time or room to start. Exponential at worst; the bound rises with time. */
gboolean ow_branch_and_bound(const OwBranchAndBound *task, OwRanking *ranking, double *bound,
                             OwProgress *progress);
