/* The search for the best layouts by a sum of road costs; see OW_SEARCH_BY_ROAD_COST. */
#pragma once

#include "optimise/search/ranking.h"
#include "optimise/search/search-options.h"
#include "solve/reduce/problem.h"

/* As ow_find_best(), for a measure whose row has a road_cost. Sets conditions aside. */
void ow_find_least_cost(const OwProblem *problem, const OwSearchOptions *options,
                        OwRanking *ranking, OwProgress *progress);
