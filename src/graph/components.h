/* The ways in which a graph falls into parts. Each function takes linear time, or nearly so. Those
 * that label write into an array of the caller's, count from 0 and return how many parts there are.
 * @way may be NULL if every edge is two-way. */
#pragma once

#include "graph/graph.h"

/* Labels each node with its connected component, over the edges that are not closed. */
guint ow_find_pieces(const OwGraph *graph, const guint8 *way, guint *piece);

/* Labels each node with its strongly connected component (Tarjan). A usable arc never leads to a
 * higher label. */
guint ow_find_strong_components(const OwGraph *graph, const guint8 *way, guint *component);

/* Labels each edge with its block, a largest set of edges of which any two share a cycle. Loops
 * and closed edges get OW_NONE. If @entry is given it receives, for each block, the node through
 * which the block is reached from @root; it needs room for one entry a node. */
guint ow_find_blocks(const OwGraph *graph, const guint8 *way, guint root, guint *block,
                     guint *entry);

/* Gives a flag for each edge: whether it is the only link between two parts, directions aside. */
guint8 *ow_find_bridges(const OwGraph *graph, const guint8 *way);
