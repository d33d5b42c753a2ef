/* The cheapest routes from one node to all others, when the costs are much like those last time.
 *
 * In the order of the last tree, each node takes the best of the links that reach it. That needs no
 * heap and hardly a branch, and is right for most nodes. Dijkstra's method then mends the rest. */
#pragma once

#include "graph/heap.h"
#include "traffic/traffic-graph.h"

typedef struct {
    const OwTrafficGraph *graph;
    double *distance; /* of each node; INFINITY if it cannot be reached */
    guint *via;       /* the last link to each node reached, but the root */

    /* Scratch. */
    guint *mended; /* nodes, nearest first */
    guint8 *is_mended;
    OwHeap heap;
} OwRouteTree;

/* Borrows @graph. The caller clears the tree. */
void ow_route_tree_init(OwRouteTree *self, const OwTrafficGraph *graph);
void ow_route_tree_clear(OwRouteTree *self);

/* Grows the tree from @root at these costs of the links. @order holds any different nodes but the
 * root and then OW_NONE, and has room for all. It is replaced by the other nodes reached, each
 * after its parent, and their number is returned. Linear if the order was good; at worst O(m log
 * n). */
guint ow_route_tree_grow(OwRouteTree *self, guint root, const double *cost, guint *order);
