/* The search by the mean trip, the longest or the radius; see OW_SEARCH_BY_DISTANCE_TABLE. */
#pragma once

#include "optimise/search/scored-search.h"

/* Runs a search that has its start, unless today's layout is a better one. */
void ow_search_short_trips(OwScoredSearch *self);
