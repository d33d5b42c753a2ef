/* The measures of a layout, and the routes behind them. */
#pragma once

#include "base/progress.h"
#include "model/layout.h"

/* With more places than the first, trips are measured from a fixed sample of the second. */
#define OW_MOST_EXACT_PLACES 2500
#define OW_SAMPLED_PLACES 128

typedef enum {
    OW_MEASURE_COST,
    OW_MEASURE_MEAN_TRIP,
    OW_MEASURE_LONGEST_TRIP,
    OW_MEASURE_RADIUS,
    OW_MEASURE_REVERSALS, /* of roads that are one-way today */
    OW_N_MEASURES,
} OwMeasure;

/* As on the command line; NULL-terminated. */
extern const char *const ow_measure_words[];

const char *ow_measure_get_label(OwMeasure measure);

static inline gboolean
ow_measure_is_of_trips(OwMeasure measure)
{
    return measure != OW_MEASURE_COST && measure != OW_MEASURE_REVERSALS;
}

/* Trips mean nothing unless every place is to reach every other. */
static inline gboolean
ow_measure_applies(OwMeasure measure, const OwNetwork *network)
{
    return !ow_measure_is_of_trips(measure) || network->properties.goal.kind == OW_GOAL_STRONG;
}

/* For two networks with the same layouts: whether each has the same measures in both. */
gboolean ow_networks_measure_alike(const OwNetwork *a, const OwNetwork *b);

typedef struct {
    double values[OW_N_MEASURES]; /* NAN if it does not apply; INFINITY if a trip cannot be made */
    gboolean is_sampled;
} OwScore;

/* Measures layouts of one network. Frozen, so threads may share it. */
typedef struct {
    OwNetwork *network;
    OwGraph *graph;
    double *length; /* of each road */
    guint *places;  /* shuffled, so that any first few are a fair sample */
    guint n_places;
    guint n_starts; /* of those, how many trips are measured from */
} OwScorer;

/* With @exactly, no sample is taken however many places there are. */
OwScorer *ow_scorer_new(const OwNetwork *network, gboolean exactly);
void ow_scorer_free(OwScorer *scorer);

/* An open road counts as two-way, so ow_layout_new() gives bounds that no layout beats. */
OwScore ow_scorer_score(const OwScorer *scorer, const OwLayout *layout, OwProgress *progress);

/* For the two measures that need no scorer. */
double ow_layout_add_up(const OwLayout *layout, const OwNetwork *network, OwMeasure measure);

/* The length of a shortest route, or INFINITY. Fills the empty @roads in order of travel. */
double ow_scorer_find_route(const OwScorer *scorer, const OwLayout *layout, guint from, guint to,
                            GArray *roads);

typedef struct {
    guint from, to;
    double extra; /* metres; 0 if no trip is longer */
} OwDetour;

/* The trip that is longer by most in @layout than in @base, among those that both allow. */
OwDetour ow_scorer_find_worst_detour(const OwScorer *scorer, const OwLayout *layout,
                                     const OwLayout *base, OwProgress *progress);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwScorer, ow_scorer_free)
