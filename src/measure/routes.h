/* Single trips: the route of one, and the one that a layout lengthens most. */
#pragma once

#include "measure/measure.h"

/* The length of a shortest legal route between two nodes, or INFINITY. Fills the caller's empty
 * @roads with guint indices, in order of travel. Where the route passes through the outside, one
 * road ends at a gate and the next starts at another. One shortest-path search. */
double ow_scorer_find_route(const OwScorer *scorer, const OwLayout *layout, guint from, guint to,
                            GArray *roads);

typedef struct {
    guint from, to; /* nodes; OW_NONE if no trip is longer */
    double extra;   /* metres; 0 if no trip is longer */
} OwDetour;

/* The trip that is longer by most in @layout than in @base, among those that both allow. Two
 * shortest-path searches for each of the scorer's starts, so a sample may miss the very worst. */
OwDetour ow_scorer_find_worst_detour(const OwScorer *scorer, const OwLayout *layout,
                                     const OwLayout *base, OwProgress *progress);
