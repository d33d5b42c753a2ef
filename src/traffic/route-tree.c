#include "traffic/route-tree.h"

void
ow_route_tree_init(OwRouteTree *self, const OwTrafficGraph *graph)
{
    *self = (OwRouteTree){.graph = graph,
                          .distance = g_new(double, graph->n_nodes + 1),
                          .via = ow_indices_new(graph->n_nodes, OW_NONE),
                          .mended = ow_indices_new(graph->n_nodes, 0),
                          .is_mended = ow_bytes_new(graph->n_nodes, FALSE)};
}

void
ow_route_tree_clear(OwRouteTree *self)
{
    g_free(self->distance);
    g_free(self->via);
    g_free(self->mended);
    g_free(self->is_mended);
    ow_heap_clear(&self->heap);
}

static void
follow_order(OwRouteTree *self, const double *cost, const guint *order)
{
    const OwTrafficGraph *graph = self->graph;
    double *distance = self->distance;

    for (guint node; (node = *order++) != OW_NONE;) {
        double best = INFINITY;
        guint via = 0;

        for (guint at = node; at != OW_NONE; at = graph->ways_in[at].more) {
            const OwWaysIn *in = &graph->ways_in[at];

            for (guint i = 0; i < OW_WAYS_IN; i++) {
                double further = distance[in->tail[i]] + cost[in->link[i]];

                /* A mask stands in for a branch, which would often be guessed wrong. */
                via ^= (via ^ in->link[i]) & -(guint)(further < best);
                best = MIN(further, best);
            }
        }
        distance[node] = best;
        self->via[node] = via;
    }
}

static inline void
relax(OwRouteTree *self, const OwTrafficGraph *graph, guint link, double further)
{
    guint head = graph->head[link];

    if (further < self->distance[head]) {
        self->via[head] = link;
        self->is_mended[head] = TRUE;
        ow_heap_push(&self->heap, self->distance[head] = further, head);
    }
}

/* Returns the number of nodes that it made nearer. */
static guint
mend(OwRouteTree *self, const double *cost)
{
    const OwTrafficGraph *graph = self->graph;
    const guint *tail = graph->tail, *head = graph->head;
    const double *distance = self->distance;
    guint n_mended = 0;

    /* The links that leave a mended node wait until it comes out of the heap. */
    for (guint link = 0, end = graph->n_links; link < end; link++)
        if (G_UNLIKELY(distance[tail[link]] + cost[link] < distance[head[link]]) &&
            !self->is_mended[tail[link]])
            relax(self, graph, link, distance[tail[link]] + cost[link]);
    while (self->heap.size > 0) {
        OwHeapEntry nearest = ow_heap_pop(&self->heap);
        guint node = nearest.item;

        if (nearest.key > distance[node])
            continue;
        self->mended[n_mended++] = node;
        for (guint link = graph->first_out[node]; link < graph->first_out[node + 1]; link++)
            relax(self, graph, link, nearest.key + cost[link]);
    }
    return n_mended;
}

/* Each mended node goes behind the last other one that is no farther away, and so behind its
 * parent. */
static guint
reorder(OwRouteTree *self, guint *order, guint n_mended)
{
    const double *distance = self->distance;
    guint n_kept = 0;

    for (guint i = 0, node; (node = order[i]) != OW_NONE; i++) {
        order[n_kept] = node;
        n_kept += !self->is_mended[node] & (distance[node] < INFINITY);
    }

    guint n_reached = n_kept + n_mended;
    order[n_reached] = OW_NONE;
    while (n_mended > 0) {
        guint node = self->mended[--n_mended];

        for (; n_kept > 0 && distance[order[n_kept - 1]] > distance[node]; n_kept--)
            order[n_kept + n_mended] = order[n_kept - 1];
        order[n_kept + n_mended] = node;
        self->is_mended[node] = FALSE;
    }
    return n_reached;
}

guint
ow_route_tree_grow(OwRouteTree *self, guint root, const double *cost, guint *order)
{
    double *distance = self->distance;

    for (guint v = 0, end = self->graph->n_nodes; v <= end; v++)
        distance[v] = INFINITY;
    distance[root] = 0;
    follow_order(self, cost, order);
    return reorder(self, order, mend(self, cost));
}
