/* The search for the layout with the least total time. Opening a road can raise that, so the
 * two-way network bounds nothing, and the only proof is to try every layout. */
#pragma once

#include "optimise/search/driver.h"

/* Gives a new layout that a cheaper measure favours, or NULL. */
typedef OwLayout *(*OwCheapStartFunc)(OwSearch *search);

/* Runs a @search under a strong or cyclic goal. It starts from the fewest reversals, which are
 * solved however little time there is, and where equilibria are dear from a @cheap_start too. */
void ow_search_least_time(const OwSearch *search, OwCheapStartFunc cheap_start);
