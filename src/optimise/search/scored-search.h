/* The steps of a search by any measure that a scorer gives, which may come from a sample. */
#pragma once

#include "measure/scorer.h"
#include "optimise/search/driver.h"

typedef struct {
    OwSearch search;
    const OwScorer *scorer;
    OwRankedLayout start;   /* whose layout is borrowed */
    double start_at_least;  /* what its exact value is known to be */
    gboolean has_own_proof; /* the step that improves may prove */
    gboolean (*improve)(OwSearch *search);
    double bound; /* that no layout beats, but for rounding */
} OwScoredSearch;

/* Measures @layout, which the set allows, and makes it the start, unless there is a better one. The
 * first also shows how many layouts there is time for. */
void ow_scored_search_offer_start(OwScoredSearch *self, OwLayout *layout);

/* Runs the driver from the start. Without a step to @improve on it, plain annealing does. */
void ow_scored_search_run(OwScoredSearch *self, gboolean (*improve)(OwSearch *search));

void ow_scored_search_raise_bound(OwScoredSearch *self, double bound);

/* The highest value that counts as meeting the bound. */
double ow_scored_search_get_goal(const OwScoredSearch *self);

/* Anneals from the leader, which must be a layout of @problem, for at most these @seconds. */
void ow_scored_search_anneal(OwScoredSearch *self, const OwProblem *problem, double goal,
                             double seconds);

/* Annealing goes by figures that are rounded, or of a sample, and they may have pushed the start
 * out. This measures the ranked layouts anew, and returns the leader's value. */
double ow_scored_search_correct_ranking(const OwScoredSearch *self);
