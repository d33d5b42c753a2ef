/* Layouts outwards from a few good ones: always the best so far of those that differ in one choice
 * from any before. Where those run out it goes on along the layout order, so in the end it gives
 * every layout of the set. It proves nothing. For one thread at a time. */
#pragma once

#include "rank/measure-order.h"

typedef struct OwOutward OwOutward;

/* Borrows @set. It starts from the OwRankedLayouts already @given, if any, and never gives those.
 * The caller frees it. */
OwOutward *ow_outward_new(const OwLayoutSet *set, OwMeasure measure, const GArray *given);
void ow_outward_free(OwOutward *self);

/* Fills @next, and lends its layout. It takes a fraction of a second, unless it has
 * yet to find any. After a cancellation it can go on. */
OwRankOutcome ow_outward_find_next(OwOutward *self, OwRankedLayout *next, OwProgress *progress);
