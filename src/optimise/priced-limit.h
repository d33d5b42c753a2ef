/* A good layout of a large network whose measure pulls against a limit on another, as short trips
 * do against few reversals.
 *
 * Annealing that only refuses to cross a limit spends it on whatever comes first, and needs a start
 * within it. Here the limit has a price instead, which rises while the layout is over it and falls
 * while it is under. A chain runs on each processor. */
#pragma once

#include "optimise/search/driver.h"

/* The best layout of the set of a @search that it meets in these @seconds, for the caller to unref.
 * NULL if it meets none, and at once if the search is not of that kind. */
OwLayout *ow_search_with_priced_limit(const OwSearch *search, double seconds);
