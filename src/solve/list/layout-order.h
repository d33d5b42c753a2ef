/* All layouts of a feasible problem, in the one order that every lister and diagram follows.
 * The order depends only on the network and its goal. It is frozen and may be shared. */
#pragma once

#include "solve/reduce/problem.h"

typedef struct OwLayoutOrder OwLayoutOrder;

/* NULL if cancelled. */
OwLayoutOrder *ow_layout_order_new(const OwProblem *problem, OwProgress *progress);
OwLayoutOrder *ow_layout_order_ref(const OwLayoutOrder *order);
void ow_layout_order_unref(OwLayoutOrder *order);

const OwNetwork *ow_layout_order_get_network(const OwLayoutOrder *order);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwLayoutOrder, ow_layout_order_unref)
