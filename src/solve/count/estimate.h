/* An unbiased estimate of the number of a core's solutions, for when no diagram fits. */
#pragma once

#include "base/progress.h"
#include "solve/reduce/core.h"

#include <gmp.h>

/* Sets @count to the mean of several independent runs and returns its relative standard error.
 * If given, @shares receives the estimated share of solutions in which each variable is forward.
 * Takes about half a second on a town. The result depends only on the core and the @seed. */
double ow_estimate(const OwCore *core, guint32 seed, mpz_ptr count, double *shares,
                   OwProgress *progress);
