/* Goes between the layouts of a numbered set and their ranks by reversals, however far down those
 * are. Ties are in the layout order. For one thread at a time. */
#pragma once

#include "rank/measure-order.h"

typedef struct OwReversalRanks OwReversalRanks;

/* Borrows @set. The caller frees the result. NULL if the set is not numbered, if its diagrams are
 * too large to be counted in this way, or if cancelled. */
OwReversalRanks *ow_reversal_ranks_new(const OwLayoutSet *set, OwProgress *progress);
void ow_reversal_ranks_free(OwReversalRanks *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwReversalRanks, ow_reversal_ranks_free)

/* As ow_measure_order_find(), for a @rank below the count. O(m), after a pass over the diagrams for
 * each number of reversals up to its own. */
OwRankOutcome ow_reversal_ranks_find(OwReversalRanks *self, guint64 rank, OwRankedLayout *found,
                                     OwProgress *progress);

/* As ow_measure_order_locate(). O(m). */
gboolean ow_reversal_ranks_locate(const OwReversalRanks *self, const OwLayout *layout,
                                  guint64 *rank);
