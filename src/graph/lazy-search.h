/* Shortest paths from one node (Dijkstra), found only as far as they are asked for. A search costs
 * what it explores, so thousands of short ones can run on a large graph. */
#pragma once

#include "graph/graph.h"
#include "graph/heap.h"

#include <math.h>

/* What it costs to travel @arc: not negative, and INFINITY if one may not. */
typedef double (*OwArcCostFunc)(guint arc, gconstpointer data);

typedef struct {
    const OwGraph *graph;
    double *distance; /* of each node, so far */
    guint *via;       /* the last arc of that path, for each node met but the start */
    guint *met;       /* the nodes whose distance is finite */
    guint n_met;
    OwHeap heap;
} OwLazySearch;

/* The caller clears it. Linear. */
static inline void
ow_lazy_search_init(OwLazySearch *self, const OwGraph *graph)
{
    *self = (OwLazySearch){.graph = graph,
                           .distance = g_new(double, graph->n_nodes + 1),
                           .via = g_new(guint, graph->n_nodes + 1),
                           .met = g_new(guint, graph->n_nodes + 1)};
    for (guint v = 0; v <= graph->n_nodes; v++)
        self->distance[v] = INFINITY;
}

static inline void
ow_lazy_search_clear(OwLazySearch *self)
{
    g_free(self->distance);
    g_free(self->via);
    g_free(self->met);
    ow_heap_clear(&self->heap);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(OwLazySearch, ow_lazy_search_clear)

/* Forgets the last search, and begins one from @node. */
static inline void
ow_lazy_search_start(OwLazySearch *self, guint node)
{
    while (self->n_met > 0)
        self->distance[self->met[--self->n_met]] = INFINITY;
    self->heap.size = 0;
    self->met[self->n_met++] = node;
    ow_heap_push(&self->heap, self->distance[node] = 0, node);
}

/* Carries the search on until the distance to @node is known, and returns it. If that is above
 * @limit, it may stop early and return anything higher. The costs must stay the same throughout a
 * search. This is inline so that @cost is too. */
static inline double
ow_lazy_search_reach(OwLazySearch *self, guint node, double limit, OwArcCostFunc cost,
                     gconstpointer data)
{
    double *distance = self->distance;

    while (self->heap.size > 0 && self->heap.entries[0].key < distance[node] &&
           self->heap.entries[0].key <= limit) {
        OwHeapEntry nearest = ow_heap_pop(&self->heap);

        if (nearest.key > distance[nearest.item])
            continue;
        OW_FOR_ARCS (self->graph, nearest.item, arc) {
            guint next = ow_graph_head(self->graph, arc);
            double further = nearest.key + cost(arc, data);

            if (further >= distance[next])
                continue;
            if (distance[next] == INFINITY)
                self->met[self->n_met++] = next;
            self->via[next] = arc;
            ow_heap_push(&self->heap, distance[next] = further, next);
        }
    }
    return distance[node];
}
