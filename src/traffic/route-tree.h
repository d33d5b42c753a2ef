/* The cheapest routes from one node to all others, when the costs are much like those last time.
 *
 * The nodes are scanned in the order of the last tree, which takes no heap and is right for most of
 * them. Only a node that gets cheaper after its turn, or has none, goes through Dijkstra's heap. */
#pragma once

#include "graph/heap.h"
#include "traffic/traffic-graph.h"

typedef struct {
    const OwTrafficGraph *graph;
    double *distance; /* of each node; INFINITY if it cannot be reached */
    guint *via;       /* the last link to each node reached, but the root */

    /* Scratch. */
    guint8 *awaits_turn;
    guint *scans, n_scans; /* the nodes in the order scanned, with repeats */
    guint *last_scan;      /* of each node, its last place among those */
    OwHeap heap;
} OwRouteTree;

/* Borrows @graph. The caller clears the tree. */
void ow_route_tree_init(OwRouteTree *self, const OwTrafficGraph *graph);
void ow_route_tree_clear(OwRouteTree *self);

/* Grows the tree from @root at these costs of the links. @order holds any different nodes and then
 * OW_NONE, and has room for all. It is replaced by the nodes reached, each after its parent, and
 * their number is returned. Linear if the order was good, and never worse than O(m log n). */
guint ow_route_tree_grow(OwRouteTree *self, guint root, const double *cost, guint *order);
