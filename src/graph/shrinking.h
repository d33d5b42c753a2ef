/* A copy of a graph in which sets of nodes can be merged, at a cost that depends only on the set.
 * Searches then cross what is merged in one step. */
#pragma once

#include "graph/graph.h"

typedef struct OwShrinking OwShrinking;

/* Borrows @whole. The caller frees the result. Linear. */
OwShrinking *ow_shrinking_new(const OwGraph *whole);
void ow_shrinking_free(OwShrinking *shrinking);

/* Lends the graph, which follows every change and is only for searches that start from the ends of
 * edges. Edges keep their numbers. One within a merged set has equal ends and is in no node's list.
 * `n_nodes` is just a bound on the numbers of nodes. */
const OwGraph *ow_shrinking_get_graph(const OwShrinking *shrinking);

/* Replaces @n_nodes different @nodes by a new one, and returns it. Does nothing and returns OW_NONE
 * if there are fewer than two, or if the room for new nodes' arcs is used up. Linear in their
 * arcs. */
guint ow_shrinking_merge(OwShrinking *shrinking, const guint *nodes, guint n_nodes);

/* Merges the nodes of each cycle among @arcs, an array of guint, and leaves in it only the arcs
 * that still join two nodes. Linear in @arcs and in the arcs of the nodes merged. */
void ow_shrinking_merge_cycles(OwShrinking *shrinking, GArray *arcs);

/* Like the above, and also merges nodes that only @arcs touch into their one predecessor or their
 * one successor. Among the ends of other edges, who reaches whom stays the same. */
void ow_shrinking_merge_passages(OwShrinking *shrinking, GArray *arcs);

/* Merges each 2-edge-connected component of the edges that are not closed in @way. Nothing may be
 * merged yet. Linear. */
void ow_shrinking_merge_bridgeless(OwShrinking *shrinking, const guint8 *way);

/* Undoes every merge. Linear. */
void ow_shrinking_reset(OwShrinking *shrinking);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwShrinking, ow_shrinking_free)
