/* A layout order with a decision diagram for each part that has room for one. If all have, the
 * index is complete: it knows the exact count, and goes between layouts and their numbers in
 * microseconds. Frozen, and may be shared. */
#pragma once

#include "base/integer.h"
#include "solve/list/layout-order.h"

#define OW_DEFAULT_BUDGET ((gsize)1 << 30)
#define OW_SMALL_BUDGET ((gsize)16 << 20) /* what can be filled in a few hundredths of a second */

typedef struct OwIndex OwIndex;

/* Keeps a reference to @order, and builds diagrams in at most about @budget bytes. The caller
 * unrefs the index. NULL if cancelled. The time goes with the memory used. */
OwIndex *ow_index_new(const OwLayoutOrder *order, gsize budget, OwProgress *progress);
OwIndex *ow_index_ref(const OwIndex *index);
void ow_index_unref(OwIndex *index);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwIndex, ow_index_unref)

gboolean ow_index_is_complete(const OwIndex *index);

/* Lends the number of layouts. The index must be complete. */
mpz_srcptr ow_index_get_count(const OwIndex *index);

/* The layout with this @number, which is at least 0 and below the count. The index must be
 * complete. The caller unrefs the layout. O(m) operations on large integers. */
OwLayout *ow_index_dup_layout(const OwIndex *index, mpz_srcptr number);

/* The reverse: sets @number to that of a feasible @layout. */
void ow_index_find_layout(const OwIndex *index, const OwLayout *layout, mpz_ptr number);

/* A random layout, which the caller unrefs: uniform if the index is complete. A part without a
 * diagram tosses a coin at each real choice instead, which can give any layout but favours some,
 * and may take a pass for each variable. Means nothing if cancelled. */
OwLayout *ow_index_sample(const OwIndex *index, GRand *rand, OwProgress *progress);
