#include "traffic/route-tree.h"

/* No node is scanned more often on average: once in its turn, and once in the last emptying of the
 * heap. The earlier emptyings stop after two scans for each node, and the last of them adds one. */
enum { MOST_SCANS = 4, EAGER_SCANS = 2 };

void
ow_route_tree_init(OwRouteTree *self, const OwTrafficGraph *graph)
{
    *self = (OwRouteTree){.graph = graph,
                          .distance = g_new(double, graph->n_nodes + 1),
                          .via = ow_indices_new(graph->n_nodes, OW_NONE),
                          .awaits_turn = ow_bytes_new(graph->n_nodes, FALSE),
                          .scans = g_new(guint, (gsize)(MOST_SCANS + 1) * graph->n_nodes + 1),
                          .last_scan = ow_indices_new(graph->n_nodes, 0)};
}

void
ow_route_tree_clear(OwRouteTree *self)
{
    g_free(self->distance);
    g_free(self->via);
    g_free(self->awaits_turn);
    g_free(self->scans);
    g_free(self->last_scan);
    ow_heap_clear(&self->heap);
}

static inline void
scan(OwRouteTree *self, guint node, const double *cost)
{
    const guint *head = self->graph->head, *first_out = self->graph->first_out;
    double *distance = self->distance, here = distance[node];

    self->last_scan[node] = self->n_scans;
    self->scans[self->n_scans++] = node;
    for (guint link = first_out[node], end = first_out[node + 1]; link < end; link++) {
        guint next = head[link];
        double further = here + cost[link];

        if (further >= distance[next])
            continue;
        distance[next] = further;
        self->via[next] = link;
        if (!self->awaits_turn[next])
            ow_heap_push(&self->heap, further, next);
    }
}

static void
empty_heap(OwRouteTree *self, const double *cost)
{
    while (self->heap.size > 0) {
        OwHeapEntry nearest = ow_heap_pop(&self->heap);

        if (nearest.key == self->distance[nearest.item])
            scan(self, nearest.item, cost);
    }
}

guint
ow_route_tree_grow(OwRouteTree *self, guint root, const double *cost, guint *order)
{
    guint n_nodes = self->graph->n_nodes, n_reached = 0;

    for (guint v = 0; v < n_nodes; v++)
        self->distance[v] = INFINITY;
    for (const guint *node = order; *node != OW_NONE; node++)
        self->awaits_turn[*node] = TRUE;
    self->n_scans = 0;
    self->distance[root] = 0;
    if (!self->awaits_turn[root])
        ow_heap_push(&self->heap, 0, root);

    /* A correction that is made at once has less to undo. */
    for (const guint *node = order; *node != OW_NONE; node++) {
        self->awaits_turn[*node] = FALSE;
        if (self->distance[*node] < INFINITY)
            scan(self, *node, cost);
        if (self->heap.size > 0 && self->n_scans < EAGER_SCANS * n_nodes)
            empty_heap(self, cost);
    }
    empty_heap(self, cost);

    for (guint i = 0; i < self->n_scans; i++) {
        order[n_reached] = self->scans[i];
        n_reached += self->last_scan[self->scans[i]] == i;
    }
    order[n_reached] = OW_NONE;
    return n_reached;
}
