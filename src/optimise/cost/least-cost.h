/* The search for the best layouts by a sum of road costs; see OW_SEARCH_BY_ROAD_COST. */
#pragma once

#include "optimise/search/ranking.h"
#include "optimise/search/search-options.h"
#include "solve/reduce/problem.h"

/* As ow_find_best(), for a measure whose row has a road_cost. */
void ow_find_least_cost(const OwProblem *problem, const OwSearchOptions *options,
                        OwRanking *ranking, OwProgress *progress);

/* The layout of a feasible problem with the fewest reversals, or the fewest found in about these
 * @seconds. The caller unrefs it. NULL if cancelled. */
OwLayout *ow_find_fewest_reversals(const OwProblem *problem, double seconds, gsize budget,
                                   OwProgress *progress);
