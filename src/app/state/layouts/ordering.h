/* The measure by which layouts are stepped through, if any, and the search for the first of them.
 * It follows the analysis's set, and gives up a measure that no longer applies.
 *
 * Signals: "restarted" when ranks no longer mean what they did, then "changed". */
#pragma once

#include "app/state/layouts/analysis.h"
#include "rank/measure-order.h"

#define OW_TYPE_ORDERING (ow_ordering_get_type())
G_DECLARE_FINAL_TYPE(OwOrdering, ow_ordering, OW, ORDERING, GObject)

/* In place of a measure, for the layout order. */
#define OW_NO_MEASURE OW_N_MEASURES

OwOrdering *ow_ordering_new(OwDocument *document, OwAnalysis *analysis);

/* Where the order cannot be proven, the first layout is sought for so many @seconds. */
void ow_ordering_set_measure(OwOrdering *self, OwMeasure measure, double seconds);
OwMeasure ow_ordering_get_measure(OwOrdering *self);

/* These lend their result until the next signal, or NULL if there is none yet. The leader is the
 * best layout so far, and the best is known when the search has ended. */
OwMeasureOrder *ow_ordering_get_order(OwOrdering *self);
const OwLayout *ow_ordering_get_leader(OwOrdering *self);
const OwRankedLayout *ow_ordering_get_best(OwOrdering *self);

gboolean ow_ordering_is_seeking(OwOrdering *self);
double ow_ordering_get_fraction(OwOrdering *self);

/* Makes do with the best so far. */
void ow_ordering_stop(OwOrdering *self);
