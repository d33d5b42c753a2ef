/* The local trip of a plan, from the searches that its changes can alter.
 *
 * The tree of routes between one border and the inner places of its neighbourhood, out or back,
 * stays as it was at the start unless a change closes one of its links or opens a shorter one. */
#pragma once

#include "optimise/plans/surroundings.h"

typedef struct OwBorderTrips OwBorderTrips;

/* Borrows @surroundings. Frozen, so threads may share it. The caller frees the result, which means
 * nothing if the work is cancelled. Two searches for each border, as far as its inner places. */
OwBorderTrips *ow_border_trips_new(const OwSurroundings *surroundings, const OwProgress *progress);
void ow_border_trips_free(OwBorderTrips *border_trips);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwBorderTrips, ow_border_trips_free)

/* The local trip under @way, which differs from the start in these @changes. Once that is sure to
 * be above @limit it may return INFINITY. @search is the thread's own, for the surroundings. */
double ow_border_trips_measure(const OwBorderTrips *border_trips, const guint8 *way,
                               const OwPlanChange *const *changes, guint n_changes, double limit,
                               OwLinkSearch *search);
