#include "graph/order.h"

#include "base/parallel.h"
#include "graph/beam.h"
#include "graph/heap.h"

#include <math.h>

/* A sweep of this cost takes about as long as the thorough search; one past HOPELESS fits no
 * memory, however much the search might gain. */
#define CHEAP 3e7
#define HOPELESS 1e21
enum { N_STARTS = 12, MOST_NODES_SEARCHED = 20000, BEAM_STEPS = 24000 };

guint *
ow_order_invert(const guint *order, guint n_nodes)
{
    guint *place = ow_indices_new(n_nodes, 0);

    for (guint i = 0; i < n_nodes; i++)
        place[order[i]] = i;
    return place;
}

double
ow_order_get_cost(const OwGraph *graph, const guint *order)
{
    g_autofree guint *place = ow_order_invert(order, graph->n_nodes);
    g_autofree guint *n_added = ow_indices_new(graph->n_nodes, 0);
    double cost = 0, weight = 1;

    for (guint i = 0; i < graph->n_nodes && cost < 1e100; i++) {
        guint node = order[i], n_leaving = 0;

        weight *= OW_FRONTIER_GROWTH;
        OW_FOR_ARCS (graph, node, arc) {
            guint other = ow_graph_head(graph, arc);

            if (place[other] > i)
                continue;
            cost += weight;
            n_leaving += other != node && ++n_added[other] == ow_groups_size(&graph->out, other);
            n_leaving += ++n_added[node] == ow_groups_size(&graph->out, node);
        }
        while (n_leaving-- > 0)
            weight /= OW_FRONTIER_GROWTH;
    }
    return cost;
}

static guint *
order_by_breadth(const OwGraph *graph, guint start)
{
    guint *order = ow_indices_new(graph->n_nodes, start);
    g_autofree guint8 *seen = ow_bytes_new(graph->n_nodes, FALSE);
    guint n_seen = 1, next_root = 0;

    seen[start] = TRUE;
    for (guint i = 0; i < graph->n_nodes; i++) {
        for (; i == n_seen; next_root++)
            if (!seen[next_root])
                seen[order[n_seen++] = next_root] = TRUE;
        OW_FOR_ARCS (graph, order[i], arc)
            if (!seen[ow_graph_head(graph, arc)])
                seen[order[n_seen++] = ow_graph_head(graph, arc)] = TRUE;
    }
    return order;
}

typedef struct {
    const OwGraph *graph;
    OwProgress *progress;
    guint beam_width;
    guint starts[N_STARTS];
    guint *found[N_STARTS];
    guint *best;
    double least;
} Search;

static void
consider(Search *search, guint *order)
{
    double cost = order ? ow_order_get_cost(search->graph, order) : INFINITY;

    if (cost < search->least) {
        OW_SWAP(guint *, search->best, order);
        search->least = cost;
    }
    g_free(order);
}

static void
search_from(guint piece, gpointer data)
{
    Search *search = data;

    search->found[piece] =
        ow_progress_is_cancelled(search->progress)
            ? NULL
            : ow_beam_search(search->graph, search->starts[piece], search->beam_width);
}

static void
search_thoroughly(Search *search)
{
    guint n = search->graph->n_nodes;

    search->beam_width = CLAMP(BEAM_STEPS / n, 2, 256);
    for (guint i = 0; i < N_STARTS; i++)
        search->starts[i] = search->best[(guint64)i * (n - 1) / (N_STARTS - 1)];
    ow_run_in_parallel(N_STARTS, search_from, search);
    for (guint i = 0; i < N_STARTS; i++)
        consider(search, search->found[i]);
}

/* Searches thoroughly unless the first orders cost @hopeless or more. */
static guint *
find_order(const OwGraph *graph, double hopeless, OwProgress *progress)
{
    g_return_val_if_fail(graph->n_nodes > 0, NULL);

    guint n = graph->n_nodes;
    g_autofree guint *scout = order_by_breadth(graph, 0);
    Search search = {
        .graph = graph, .progress = progress, .best = order_by_breadth(graph, scout[n - 1])};

    search.least = ow_order_get_cost(graph, search.best);
    if (n <= 4 || n > MOST_NODES_SEARCHED)
        return search.best;

    /* A sweep does best from one far end to the other. */
    consider(&search, ow_beam_search(graph, search.best[0], 2));
    consider(&search, ow_beam_search(graph, search.best[n - 1], 2));
    if (search.least > CHEAP && search.least < hopeless)
        search_thoroughly(&search);
    return search.best;
}

guint *
ow_order_narrowly(const OwGraph *graph, OwProgress *progress)
{
    return find_order(graph, HOPELESS, progress);
}

guint *
ow_order_doggedly(const OwGraph *graph, OwProgress *progress)
{
    return find_order(graph, INFINITY, progress);
}

guint *
ow_order_roughly(const OwGraph *graph)
{
    return find_order(graph, 0, NULL);
}

guint *
ow_order_towards_roots(const OwGraph *graph, const guint *model, const guint8 *is_root)
{
    g_autofree guint *place = ow_order_invert(model, graph->n_nodes);
    g_autofree guint8 *seen = g_memdup2(is_root, graph->n_nodes);
    guint *order = ow_indices_new(graph->n_nodes, 0);
    g_auto(OwHeap) ready = {0};

    /* Grows outwards from the roots, filling the order from its end. */
    for (guint v = 0; v < graph->n_nodes; v++)
        if (is_root[v])
            ow_heap_push(&ready, -(double)place[v], v);
    for (guint i = graph->n_nodes; ready.size > 0;) {
        guint node = order[--i] = ow_heap_pop(&ready).item;

        OW_FOR_ARCS (graph, node, arc) {
            guint other = ow_graph_head(graph, arc);

            if (!seen[other])
                ow_heap_push(&ready, -(double)place[other], other);
            seen[other] = TRUE;
        }
    }
    return order;
}
