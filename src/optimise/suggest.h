/* The search for the few changes that do most good. */
#pragma once

#include "optimise/plans/plan-list.h"
#include "optimise/plans/suggest-options.h"

/* Why a search cannot start. */
typedef enum {
    OW_HINDRANCE_NONE,
    OW_HINDRANCE_GOAL,    /* it is not strong */
    OW_HINDRANCE_MEASURE, /* it does not apply */
    OW_HINDRANCE_NO_LAYOUT,
    OW_HINDRANCE_UNSETTLED, /* the solver has yet to confirm the layout on show */
} OwHindrance;

/* Looks only at the goal and the measure. */
OwHindrance ow_suggest_find_hindrance(const OwNetwork *network, OwMeasure measure);

/* Fails with OW_ERROR_LIMIT if the area is too large for a search. Linear. */
gboolean ow_suggest_check_area(const OwNetwork *network, GError **error);

/* That check, and whatever else limits a search by this @measure. */
gboolean ow_suggest_check_size(const OwNetwork *network, OwMeasure measure, GError **error);

/* Fails with OW_ERROR_USAGE if @start breaks a condition. Costs a check of them. */
gboolean ow_suggest_check_start(const OwNetwork *network, const OwLayout *start,
                                OwProgress *progress, GError **error);

/* Offers plans to the caller's empty @list as it finds them, the one without changes first, for
 * about the seconds given or until all are proven. Cancelling leaves the best so far there. There
 * must be no hindrance, the size must pass its check, and @start be feasible and pass its own.
 * Every plan meets the conditions, also once it is carried out, and proofs are of such plans.
 *
 * Against shortcuts, the area's roads may change. By total time any road may, or if an area is
 * picked, its roads and the main roads round it. That search also ends once it has nothing left to
 * try, and only the start may strand a trip. */
void ow_suggest(const OwNetwork *network, const OwLayout *start, const OwSuggestOptions *options,
                OwPlanList *list, OwProgress *progress);
