/* The search for the layout with the least total time. Opening a road can raise that, so the
 * two-way network bounds nothing, and the only proof is to try every layout. */
#pragma once

#include "optimise/search/ranking.h"
#include "optimise/search/search-options.h"
#include "solve/reduce/problem.h"

/* What ow_find_best() does by total time, under a strong or cyclic goal. The start is solved
 * however little time there is. */
void ow_find_least_time(const OwProblem *problem, const OwSearchOptions *options,
                        OwRanking *ranking, OwProgress *progress);
