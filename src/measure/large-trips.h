/* What can be told of the trips of a strong layout without following them all. */
#pragma once

#include "measure/scorer.h"

typedef struct {
    double low, high;
} OwBracket;

/* Limits between which the exact longest trip or radius lies. They most often meet after a few
 * shortest-path searches, and it stops after two from each of @most_starts places. */
OwBracket ow_bracket_extreme_trip(const OwScorer *scorer, const OwLayout *layout, OwMeasure measure,
                                  guint most_starts);

/* Whether the mean trip is shorter in @layout than in @rival. It compares the trips from one place
 * after another, beginning with those that no sample uses, until it has seen all or the difference
 * is eight standard errors. FALSE if it is still unclear after @most_starts places. */
gboolean ow_mean_trip_is_shorter(const OwScorer *scorer, const OwLayout *layout,
                                 const OwLayout *rival, guint most_starts);
