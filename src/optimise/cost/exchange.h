/* Which reversals keep a strongly connected digraph so.
 *
 * A path from u to v can be reversed just when two arc-disjoint paths lead from u to v, that is,
 * when no strong bridge parts them. Fujishige and Tomizawa draw an exchange arc from v to each such
 * u. There may be n² of those, so they are worked out when asked for, from two dominator trees.
 *
 * A bridge that parts u from v is the only arc into a set that holds v, or the only arc out of a
 * set that holds u, and in either case the set can be taken to miss the root. The first kind lie
 * inside a subtree of the forward dominator tree, and the second of the reverse one. With a well
 * chosen root those subtrees are small, and most nodes share one answer: the hub's. */
#pragma once

#include "graph/graph.h"

typedef struct OwExchange OwExchange;

/* The graph must be in one piece. Borrows it and @way, which must direct every edge. The caller
 * frees the result. */
OwExchange *ow_exchange_new(const OwGraph *graph, const guint8 *way);
void ow_exchange_free(OwExchange *exchange);

/* Call after the directions have changed. Linear. */
void ow_exchange_update(OwExchange *exchange);

/* The hub is a further node, numbered n_nodes, that stands for this real one. */
guint ow_exchange_get_root(const OwExchange *exchange);

/* Lends, until the next call, the @n_found heads of the exchange arcs from a node or the hub. If
 * the hub is among them, so in effect are all the heads of its own arcs. */
const guint *ow_exchange_find(OwExchange *exchange, guint node, guint *n_found);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwExchange, ow_exchange_free)
