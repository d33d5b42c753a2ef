/* The search for the few changes that do most good. */
#pragma once

#include "optimise/plans/plan-list.h"
#include "optimise/plans/suggest-options.h"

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
