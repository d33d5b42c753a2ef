/* Small tools for finding layouts of a set without its diagrams. */
#pragma once

#include "sift/layout-set.h"
#include "solve/list/layout-order-private.h"

/* About how many layouts one must look at to go through the set. May be INFINITY. */
double ow_count_candidates(const OwLayoutSet *set, OwProgress *progress);

/* An empty hash set of layouts, which unrefs them. */
GHashTable *ow_layout_table_new(void);

/* Adds a reference to @layout unless an equal one is there. Returns whether it did. */
gboolean ow_layout_table_add(GHashTable *table, const OwLayout *layout);

/* Whether a @layout, which need not be feasible, is in the set. Costs a reduction and a check. */
gboolean ow_is_in_set(const OwLayout *layout, const OwLayoutSet *set, OwProgress *progress);

/* The branch that a feasible @layout lies in, for the caller to unref. */
OwBranch *ow_dup_branch_of(const OwLayout *layout, const OwLayoutSet *set);

/* A copy of @layout with the roads of one @variable of its @branch turned round. */
OwLayout *ow_dup_neighbour(const OwLayout *layout, const OwBranch *branch, guint variable);
