/* Takes the measures of layouts of one network. */
#pragma once

#include "measure/measure.h"
#include "measure/routing.h"
#include "model/area.h"

/* With more places than the first, trips are measured from a fixed sample of the second. */
#define OW_MOST_EXACT_PLACES 2500
#define OW_SAMPLED_PLACES 128

/* What the measures share. Frozen, so threads may share it too. */
struct OwScorer {
    OwNetwork *network;
    OwRouting *routing; /* for trips */
    OwGraph *graph;     /* of the roads alone */
    double *length;     /* of each road */
    double *time;       /* likewise, in seconds */
    const OwArea *area; /* from ow_area_new() */
    guint *places;      /* shuffled, so that any first few are a fair sample */
    guint n_places;
    guint n_starts; /* of those, how many trips are measured from */
};

/* Keeps a reference to @network. With @exactly, no sample is taken however many places there are.
 * The caller frees it. Linear. */
OwScorer *ow_scorer_new(const OwNetwork *network, gboolean exactly);
void ow_scorer_free(OwScorer *scorer);

/* Every measure that applies to the network; the others are NAN. The layout need not be feasible,
 * and an open road counts as two-way. If the work is cancelled, the values mean nothing. Costs what
 * the rows' scorers do: for trips, a shortest-path search from each start. */
OwScore ow_scorer_score(const OwScorer *scorer, const OwLayout *layout, OwProgress *progress);

/* The same, but runs only the scorer of one @measure, which must apply. */
OwScore ow_scorer_score_by(const OwScorer *scorer, const OwLayout *layout, OwMeasure measure,
                           OwProgress *progress);

/* The value when every open road goes both ways: a lower bound for any measure that a further way
 * to go cannot raise. Costs one scoring. */
double ow_bound_by_two_way(const OwScorer *scorer, const OwLayout *partial, OwMeasure measure,
                           OwProgress *progress);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwScorer, ow_scorer_free)
