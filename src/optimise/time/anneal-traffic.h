/* Simulated annealing for the least total time, a chain on each processor.
 *
 * A move is one of random-reversals.h, or turns a whole region round. Its equilibrium starts from
 * the chain's last. The chain draws first how much worse it will accept, so most moves are refused
 * at a loose gap, and at once if they were met before. */
#pragma once

#include "measure/routing.h"
#include "optimise/search/sifting.h"
#include "optimise/time/time-ranking.h"
#include "solve/reduce/reduction.h"

typedef struct {
    const OwRouting *routing;
    const OwReduction *reduction; /* strong or cyclic, with at least one variable */
    const OwLayout *start;
    const OwEquilibrium *solved; /* for any layout */
    guint32 seed;
    const OwLayoutSet *set; /* to keep to, or NULL; it has the start */
} OwTrafficAnnealing;

/* Returns at the deadline, or when cancelled. */
void ow_anneal_traffic(const OwTrafficAnnealing *annealing, OwTimeRanking *ranking,
                       OwProgress *progress);
