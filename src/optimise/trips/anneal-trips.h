/* Simulated annealing for short trips, a chain on each processor. */
#pragma once

#include "measure/scorer.h"
#include "optimise/search/ranking.h"
#include "optimise/search/sifting.h"
#include "solve/reduce/reduction.h"

typedef struct {
    const OwScorer *scorer;
    const OwReduction *reduction; /* with at least one variable */
    const OwLayout *start;
    double start_value;
    OwMeasure measure;
    double bound; /* a value at which to stop, since none is lower */
    guint32 seed;
    const OwLayoutSet *set; /* to keep to, or NULL; it has the start */
} OwTripAnnealing;

/* Offers layouts to @ranking under values that are close to, but not exactly, the scorer's. Returns
 * at the deadline, at the bound, or when cancelled. Each chain keeps a distance table of its own.
 */
void ow_anneal_trips(const OwTripAnnealing *annealing, OwRanking *ranking, OwProgress *progress);
