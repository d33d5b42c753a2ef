/* The search by a measure of the area. */
#pragma once

#include "optimise/search/scored-search.h"

/* Runs a search that has its start. Ties go to fewer reversals, and then a shorter local trip. */
void ow_search_area(OwScoredSearch *self);
