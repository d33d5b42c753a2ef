/* A lower bound on trips that knows a one-way road cannot serve both the way there and the way
 * back.
 *
 * Read backwards, the way back is a second route there, and the two never take a one-way road in
 * the same direction. So a round trip is at least as long as the shortest two such routes, which
 * Suurballe and Tarjan's method finds from one place to all others in one pass. The pairs ignore
 * bans, which only lengthen routes, but may pass through the outside. */
#pragma once

#include "measure/scorer.h"

/* A value of the mean trip, the longest or the radius that no way of directing the open roads of
 * @partial beats, but for rounding in the last digits. Never from a sample: -INFINITY if the mean
 * cannot be had by the deadline, or the work is cancelled. The other two
 * only come out weaker. A few shortest-path searches for each place, on all processors. */
double ow_bound_by_round_trips(const OwScorer *scorer, const OwLayout *partial, OwMeasure measure,
                               const OwProgress *progress);
