/* Nodes far out on a graph, such as the corners of a grid, and orders that run straight from one
 * to another. Distances count edges, whatever their direction. */
#pragma once

#include "graph/graph.h"

/* Finds up to @most different landmarks in a graph with at least one node. Gives an array for each,
 * of every node's distance from it, which is the number of nodes if there is no path. The caller
 * unrefs the result, which owns the arrays. Linear for each landmark. */
GPtrArray *ow_find_landmarks(const OwGraph *graph, guint most);

/* Gives the nodes in the order of how much nearer they are to one landmark than to another, from
 * the distances to the two. Between neighbouring corners of a grid, that is row by row. Linear. */
guint *ow_order_between(const guint *from, const guint *to, guint n_nodes);
