/* An unbiased estimate of the number of a core's orientations, for when no diagram fits. */
#pragma once

#include "base/progress.h"
#include "solve/reduce/core.h"

#include <gmp.h>

/* Sets @count to the mean of several independent runs over a swept @core, and returns its relative
 * standard error. Unless NULL, @shares receives for each variable the estimated share of
 * orientations in which it is forward. Takes about half a second on a town. The result depends only
 * on the core and the @seed, and means nothing if cancelled. */
double ow_estimate(const OwCore *core, guint32 seed, mpz_ptr count, double *shares,
                   OwProgress *progress);
