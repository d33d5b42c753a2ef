/* A branch and bound for any measure, over the diagrams of a set. It cuts by the measure's bound,
 * and by those of the limits that the diagrams do not hold. */
#pragma once

#include "optimise/search/driver.h"

/* Offers each layout that beats the leader of a @search, which must have diagrams. The @scorer must
 * not sample. Returns whether it finished within these @seconds, and so proved the leader best.
 * Unless it is to try a @long_shot, it only begins if there is time to measure every layout. */
gboolean ow_prove_by_walk(OwSearch *search, const OwScorer *scorer, gboolean long_shot,
                          double seconds);
