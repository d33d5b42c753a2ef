/* The local trip, held border by border so that a layout like the last one costs little. */
#pragma once

#include "measure/scorer.h"

/* Frozen, so threads may share it. */
typedef struct OwLocalTrips OwLocalTrips;

/* Searches only from the borders that have, within the reach of their trips, a road which runs
 * otherwise than in @earlier. That may be NULL, or of another network, and is then of no use. The
 * caller unrefs the result, which means nothing if the work is cancelled. */
OwLocalTrips *ow_scorer_find_local_trips(const OwScorer *scorer, const OwLayout *layout,
                                         const OwLocalTrips *earlier, OwProgress *progress);
OwLocalTrips *ow_local_trips_ref(const OwLocalTrips *trips);
void ow_local_trips_unref(OwLocalTrips *trips);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwLocalTrips, ow_local_trips_unref)

/* The measure, in metres. */
double ow_local_trips_get_mean(const OwLocalTrips *trips);
