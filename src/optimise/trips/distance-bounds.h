/* The trips between all places while undecided roads still count as two-way. No way of deciding
 * them makes a trip shorter, so each is a lower bound.
 *
 * Unlike the distance table, this only ever loses arcs, tells which trips a loss lengthens, and
 * does not round the lengths. Roads of no length may leave a trip too short, but never too long. */
#pragma once

#include "measure/scorer.h"
#include "solve/reduce/reduction.h"

typedef struct OwDistanceBounds OwDistanceBounds;

/* What a trip's length would become. */
typedef struct {
    guint trip;
    double length; /* INFINITY if it could not be made */
} OwLongerTrip;

/* With no variable decided. Borrows the scorer and the reduction; the caller frees the result. NULL
 * if cancelled. A shortest-path search for each place. */
OwDistanceBounds *ow_distance_bounds_new(const OwScorer *scorer, const OwReduction *reduction,
                                         const OwProgress *progress);
OwDistanceBounds *ow_distance_bounds_copy(const OwDistanceBounds *self);
void ow_distance_bounds_free(OwDistanceBounds *self);

/* Lends the length of each trip. Some of the @n_trips are padding, of length 0. */
const double *ow_distance_bounds_get_lengths(const OwDistanceBounds *self, guint *n_trips);

/* The two ends of a trip, in a numbering of the places from 0. Padding has an end beyond them. */
void ow_distance_bounds_get_ends(const OwDistanceBounds *self, guint trip, guint ends[2]);

/* Makes the trips those of @original, from which they were copied, with the @literals running
 * forward. */
void ow_distance_bounds_decide(OwDistanceBounds *self, const OwDistanceBounds *original,
                               const guint *literals, guint n_literals);

/* Writes the trips that would grow if an undecided @literal ran forward to @detours, which has room
 * for all trips, and returns how many. Changes nothing. Costs as much as the change is felt. */
guint ow_distance_bounds_try_literal(OwDistanceBounds *self, guint literal, OwLongerTrip *detours);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwDistanceBounds, ow_distance_bounds_free)
