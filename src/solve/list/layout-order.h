/* The one order in which every lister and diagram meets the layouts of a feasible problem. It
 * depends only on the network and its goal. It is frozen and may be shared between threads. */
#pragma once

#include "solve/reduce/problem.h"

typedef struct OwLayoutOrder OwLayoutOrder;

/* @problem must have no obstacle; the order keeps a reference to it. The caller unrefs the order.
 * NULL if cancelled. Costs an ow_core_sweep() of each part; under the rule "one", for
 * the first source only. */
OwLayoutOrder *ow_layout_order_new(const OwProblem *problem, OwProgress *progress);
OwLayoutOrder *ow_layout_order_ref(const OwLayoutOrder *order);
void ow_layout_order_unref(OwLayoutOrder *order);

/* Lends the network. */
const OwNetwork *ow_layout_order_get_network(const OwLayoutOrder *order);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwLayoutOrder, ow_layout_order_unref)
