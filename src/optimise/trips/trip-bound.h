/* Lower bounds on short trips for a partly decided layout, from probing each open variable both
 * ways: whichever way it goes, some trips get longer. */
#pragma once

#include "optimise/trips/distance-bounds.h"

typedef struct OwTripBound OwTripBound;

/* What probing says of a variable. */
typedef struct {
    guint variable;
    double bound[2]; /* on the measure, for layouts with each value */
    double harm;     /* how much the two values hurt; only good for comparing */
} OwBranchBounds;

/* For one thread. Borrows the scorer and @original, in which nothing is decided; the caller frees
 * the result. Takes memory for a few copies of every trip. */
OwTripBound *ow_trip_bound_new(const OwScorer *scorer, const OwDistanceBounds *original,
                               OwMeasure measure);
void ow_trip_bound_free(OwTripBound *self);

/* Starts afresh with these @literals running forward, and returns the bound that they give alone.
 * Only values below @cutoff are of interest. */
double ow_trip_bound_start(OwTripBound *self, const guint *literals, guint n_literals,
                           double cutoff);

/* Fills in @trial for its variable, which is undecided and not yet tried since the start. Returns
 * the bound, which may have risen. It rises most if the most harmful variables come first. */
double ow_trip_bound_try_variable(OwTripBound *self, OwBranchBounds *trial);

/* Raises the bounds of the @trials, all those since the start and in that order, by what the later
 * ones found. */
void ow_trip_bound_review(const OwTripBound *self, OwBranchBounds *trials, guint n_trials);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwTripBound, ow_trip_bound_free)
