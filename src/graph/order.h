/* Orders in which to sweep a graph's nodes. An order is an array of all the nodes.
 *
 * Placing a node adds its edges to the nodes placed before it. The frontier is the placed nodes
 * that still lack an edge, and a sweep's work grows exponentially with its size. */
#pragma once

#include "base/progress.h"
#include "graph/graph.h"

/* How much more work each further node in the frontier is reckoned to bring. */
#define OW_FRONTIER_GROWTH 6.0

/* The sum, over the edges, of OW_FRONTIER_GROWTH to the power of the frontier's size. It stops
 * adding once past 1e100. Linear. */
double ow_order_get_cost(const OwGraph *graph, const guint *order);

/* Gives a cheap order for a graph with at least one node. The search takes longer the more there is
 * to gain, from microseconds to about a tenth of a second, and may use several threads. The result
 * depends on the graph alone, unless it is cancelled: then it is the best so far. */
guint *ow_order_narrowly(const OwGraph *graph, OwProgress *progress);

/* The same, but it searches on however bad the first orders are: for a graph with hubs, where they
 * can be three times too wide. */
guint *ow_order_doggedly(const OwGraph *graph, OwProgress *progress);

/* The same without the long search, for a sweep that is known to be cheap. */
guint *ow_order_roughly(const OwGraph *graph);

/* Gives an order like @model in which each node is a root or has a neighbour after it. @is_root has
 * a flag for each node, and every piece of the graph must have a root. O(m + n log n). */
guint *ow_order_towards_roots(const OwGraph *graph, const guint *model, const guint8 *is_root);

/* Gives the place of each node in an order. Linear. */
guint *ow_order_invert(const guint *order, guint n_nodes);
