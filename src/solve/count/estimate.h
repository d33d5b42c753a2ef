/* An estimate of the number of a core's orientations, for when no diagram fits. */
#pragma once

#include "solve/count/count.h"
#include "solve/reduce/core.h"

/* Estimates a swept @core; the caller clears the count. Unless NULL, @shares receives for each
 * variable the estimated share of orientations in which it is forward. With an @effort of 1 this
 * takes about a second on a town, and up to tens of seconds on a city if that brings the interval
 * within a factor of 2. Less effort widens the interval, which holds all the same. The result
 * depends only on the arguments, and means nothing if cancelled. */
OwCount ow_estimate(const OwCore *core, guint32 seed, double effort, double *shares,
                    OwProgress *progress);
