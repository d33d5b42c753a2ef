/* The search for good layouts by any measure. */
#pragma once

#include "measure/measure.h"
#include "optimise/ranking.h"
#include "solve/reduce/problem.h"

#define OW_DEFAULT_SECONDS 10.0

typedef struct {
    OwMeasure measure; /* which must apply to the goal */
    double seconds;    /* for searching; with 0, only what can be constructed */
    guint32 seed;      /* a search also follows the clock, so runs may still differ */
    gsize budget;
} OwSearchOptions;

/* Fills the ranking as it goes, so cancelling leaves the best so far there. The first layout is
 * marked as proven only if it is. The problem must be feasible. */
void ow_find_best(const OwProblem *problem, const OwSearchOptions *options, OwRanking *ranking,
                  OwProgress *progress);
