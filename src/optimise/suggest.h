/* The search for the few changes that do most good. */
#pragma once

#include "measure/measure.h"
#include "optimise/plans/plan-list.h"

enum { OW_DEFAULT_CHANGES = 10, OW_MOST_CHANGES = 100 };

typedef struct {
    OwMeasure measure;  /* OW_MEASURE_SHORTCUTS or OW_MEASURE_TOTAL_TIME */
    guint most_changes; /* up to OW_MOST_CHANGES */
    gboolean allows_one_way, allows_filters;
    double most_detour; /* by which the local trip may grow: 0.25 for a quarter, or INFINITY */
    double seconds;
    guint32 seed; /* a search also follows the clock, so runs may still differ */
} OwSuggestOptions;

/* Fails with OW_ERROR_LIMIT if the area is too large for a search. Linear. */
gboolean ow_suggest_check_area(const OwNetwork *network, GError **error);

/* That check, and whatever else limits a search by this @measure. */
gboolean ow_suggest_check_size(const OwNetwork *network, OwMeasure measure, GError **error);

/* Offers plans to the caller's empty @list as it finds them, the one without changes first, for
 * about the seconds given or until all are proven. Cancelling leaves the best so far there. The
 * measure must apply, the goal must be strong, the size pass its check, and @start be feasible.
 *
 * Against shortcuts, the area's roads may change. By total time any road may, or if an area is
 * picked, its roads and the main roads round it. That search also ends once it has nothing left to
 * try, and only the start may strand a trip. */
void ow_suggest(const OwNetwork *network, const OwLayout *start, const OwSuggestOptions *options,
                OwPlanList *list, OwProgress *progress);
