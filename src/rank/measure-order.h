/* The layouts of a set from the lowest value of a measure up, found as far as they are asked for.
 * Ties keep one order. Threads may share it, and take turns. */
#pragma once

#include "optimise/search/ranking.h"
#include "sift/layout-set.h"

typedef struct OwMeasureOrder OwMeasureOrder;

/* Keeps a reference to @set, to whose network the @measure must apply. Where the order cannot be
 * proven, it looks for about these @seconds before it settles on its first layouts. The caller
 * unrefs it. Constant time. */
OwMeasureOrder *ow_measure_order_new(const OwLayoutSet *set, OwMeasure measure, double seconds);
OwMeasureOrder *ow_measure_order_ref(const OwMeasureOrder *order);
void ow_measure_order_unref(OwMeasureOrder *order);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwMeasureOrder, ow_measure_order_unref)

typedef enum {
    OW_RANK_FOUND,
    OW_RANK_PAST_THE_END, /* the set has fewer layouts */
    OW_RANK_OUT_OF_REACH, /* too far down to find, or the work was cancelled */
} OwRankOutcome;

/* Fills @found, whose layout the caller then unrefs, with the one of this @rank, counting from 0.
 * It is proven if no layout of a later rank is better; the first has a bound if one is known. A
 * rank keeps its layout once that has been given. */
OwRankOutcome ow_measure_order_find(OwMeasureOrder *self, guint64 rank, OwRankedLayout *found,
                                    OwProgress *progress);

/* Whether @layout is among those found so far, and if so at what @rank. */
gboolean ow_measure_order_locate(OwMeasureOrder *self, const OwLayout *layout, guint64 *rank);

/* The best layout so far while the first is still being looked for, for the caller to unref, or
 * NULL. This alone never waits. */
OwLayout *ow_measure_order_dup_leader(OwMeasureOrder *self);
