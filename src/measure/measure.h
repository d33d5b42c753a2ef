/* The table of measures: the figures by which layouts are judged. Lower is always better.
 *
 * To add one, write its scorer in a file of its own, and give it a constant here and a row in
 * measure.c. Whatever prints, draws or optimises a measure goes by its row. */
#pragma once

#include "base/progress.h"
#include "model/differences.h"
#include "model/layout.h"

/* In the order in which they are shown. */
typedef enum {
    OW_MEASURE_COST,
    OW_MEASURE_MEAN_TRIP,
    OW_MEASURE_LONGEST_TRIP,
    OW_MEASURE_RADIUS,
    OW_MEASURE_REVERSALS,     /* of roads that are one-way today */
    OW_MEASURE_MEAN_DISTANCE, /* of an evacuation, as is the next */
    OW_MEASURE_LONGEST_DISTANCE,
    OW_MEASURE_SHORTCUTS, /* of the area, as is the next; see model/area.h */
    OW_MEASURE_LOCAL_TRIP,
    OW_MEASURE_TOTAL_TIME, /* at the user equilibrium; see traffic/equilibrium.h */
    OW_N_MEASURES,
} OwMeasure;

typedef enum {
    OW_UNIT_AMOUNT, /* a plain number */
    OW_UNIT_COUNT,  /* a whole one */
    OW_UNIT_METRES,
    OW_UNIT_VEHICLE_TIME, /* in the network's own unit of time; changes are told in per cent */
} OwUnit;

/* How the best layout is looked for. Plans are searched by traffic too, or else by shortcuts. */
typedef enum {
    OW_SEARCH_BY_SCORER,         /* annealing that scores each layout afresh; suits any measure */
    OW_SEARCH_BY_ROAD_COST,      /* the cheapest layout; for a sum of the row's road_cost */
    OW_SEARCH_BY_DISTANCE_TABLE, /* annealing that updates trips; for what the trip table measures
                                  */
    OW_SEARCH_BY_FOREST,  /* shortest paths, then as by scorer; for an evacuation's distances */
    OW_SEARCH_BY_TRAFFIC, /* annealing that restarts each equilibrium from the last */
} OwSearchMethod;

typedef struct {
    double values[OW_N_MEASURES]; /* NAN if not measured; INFINITY if a trip cannot be made */
    gboolean is_sampled;          /* some value comes from a sample of the trips */
} OwScore;

typedef struct OwScorer OwScorer;

/* What a road adds to a sum if it runs in a @direction, OW_FORWARD or OW_BACKWARD. */
typedef double (*OwRoadCostFunc)(const OwRoad *road, OwWay direction);

/* What a network must be like for a measure to mean something. */
typedef struct {
    gboolean (*holds)(const OwNetwork *network);
    const char *refusal; /* an untranslated sentence, with %s for the measure's word */
} OwRequirement;

/* Only the five texts, score and reads are required. What is left out assumes least. */
typedef struct {
    const char *word;    /* on the command line and in JSON */
    const char *label;   /* untranslated */
    const char *command; /* that searches by it in a menu, with a mnemonic; untranslated */
    const char *meaning; /* a sentence for someone who is no planner; untranslated */
    const char *method;  /* how it is worked out, for a report; untranslated */
    OwUnit unit;
    const OwRequirement *requirement; /* NULL if it applies to every network */

    /* Sets the measure's value in @score, and those of any rows that share the function, so that
     * common work is done once. Several threads may call it at a time. */
    void (*score)(const OwScorer *scorer, const OwLayout *layout, OwScore *score,
                  OwProgress *progress);

    OwAspects reads; /* what score depends on, beside which layouts there are */

    /* A value that no way of directing the open roads of @partial beats. NULL if none is known. */
    double (*lower_bound)(const OwScorer *scorer, const OwLayout *partial, OwMeasure measure,
                          OwProgress *progress);

    gboolean mirrors_alike;     /* without bans, turning every road round keeps the value */
    gboolean has_two_way_value; /* its value with every road two-way is worth showing */
    gboolean may_be_sampled;    /* on a large network */
    gboolean is_of_area; /* it needs main roads, is never sampled, and leads where it applies */

    /* It is read off an equilibrium, so it needs demand, comes with an error, and takes too long to
     * be scored in passing. */
    gboolean is_of_traffic;

    OwSearchMethod search;
    OwRoadCostFunc road_cost; /* for OW_SEARCH_BY_ROAD_COST */
} OwMeasureRow;

/* These three lend what lasts as long as the program. */
const OwMeasureRow *ow_measure_get_row(OwMeasure measure);
const char *ow_measure_get_label(OwMeasure measure); /* translated */
const char *const *ow_measure_get_words(void);       /* of all measures in order, and then NULL */

/* Whether the measure means something for this network under its goal. */
gboolean ow_measure_applies(OwMeasure measure, const OwNetwork *network);

/* Fails if the network is too large for the measure to be taken. */
gboolean ow_measure_check_size(OwMeasure measure, const OwNetwork *network, GError **error);

/* Whether its values come from made-up demand. */
gboolean ow_measure_is_illustrative(OwMeasure measure, const OwNetwork *network);

/* Whether this value of the @score comes from a sample. */
gboolean ow_score_is_sampled(const OwScore *score, OwMeasure measure);

/* For two networks with the same layouts: whether each has the same measures in both. Linear. */
gboolean ow_networks_measure_alike(const OwNetwork *a, const OwNetwork *b);
