/* The cheapest layout that meets the conditions. */
#pragma once

#include "optimise/search/driver.h"

/* As ow_find_best_and_judge(), for a @search with a set, by a measure whose row has a road_cost. It
 * is done at once if the cheapest layout of the diagrams, or of all, is in the set. Otherwise that
 * layout bounds a search by scorer. */
OwVerdict ow_find_least_cost_in(OwSearch *search);

/* A layout for a @search to start from, the cheapest by a @measure with a road_cost that is found
 * in about these @seconds. The caller unrefs it. NULL if cancelled. */
OwLayout *ow_search_find_cheapest(const OwSearch *search, OwMeasure measure, double seconds);
