/* The trips between all places while undecided roads still count as two-way. No way of deciding
 * them makes a trip shorter, so each is a lower bound.
 *
 * Unlike the trip table, this only ever loses arcs, tells which trips a loss lengthens, and does
 * not round the lengths. Roads of no length may leave a trip too short, but never too long. */
#pragma once

#include "measure/scorer.h"
#include "solve/reduce/reduction.h"

typedef struct OwHopefulTrips OwHopefulTrips;

/* What a trip's length would become. */
typedef struct {
    guint trip;
    double length; /* INFINITY if it could not be made */
} OwDetour;

/* With no variable decided. Borrows the scorer and the reduction; the caller frees the result. NULL
 * if the @deadline passes or the work is cancelled. A shortest-path search for each place. */
OwHopefulTrips *ow_hopeful_trips_new(const OwScorer *scorer, const OwReduction *reduction,
                                     gint64 deadline, const OwProgress *progress);
OwHopefulTrips *ow_hopeful_trips_copy(const OwHopefulTrips *self);
void ow_hopeful_trips_free(OwHopefulTrips *self);

/* Lends the length of each trip. Some of the @n_trips are padding, of length 0. */
const double *ow_hopeful_trips_get_lengths(const OwHopefulTrips *self, guint *n_trips);

/* The two ends of a trip, in a numbering of the places from 0. Padding has an end beyond them. */
void ow_hopeful_trips_get_ends(const OwHopefulTrips *self, guint trip, guint ends[2]);

/* Makes the trips those of @original, from which they were copied, with the @literals running
 * forward. */
void ow_hopeful_trips_decide(OwHopefulTrips *self, const OwHopefulTrips *original,
                             const guint *literals, guint n_literals);

/* Writes the trips that would grow if an undecided @literal ran forward to @detours, which has room
 * for all trips, and returns how many. Changes nothing. Costs as much as the change is felt. */
guint ow_hopeful_trips_probe(OwHopefulTrips *self, guint literal, OwDetour *detours);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwHopefulTrips, ow_hopeful_trips_free)
