#include "graph/distances.h"

#include <math.h>

void
ow_distances_init(OwDistances *distances, const OwGraph *graph, const double *length)
{
    *distances = (OwDistances){graph,
                               length,
                               g_new(double, graph->n_nodes + 1),
                               ow_indices_new(graph->n_nodes, OW_NONE),
                               {0}};
}

void
ow_distances_clear(OwDistances *distances)
{
    g_free(distances->distance);
    g_free(distances->via);
    ow_heap_clear(&distances->heap);
}

void
ow_distances_find(OwDistances *distances, const guint8 *way, guint start, gboolean reversed)
{
    g_return_if_fail(start < distances->graph->n_nodes);

    ow_distances_find_nearest(distances, way, &start, 1, reversed);
}

void
ow_distances_find_nearest(OwDistances *distances, const guint8 *way, const guint *starts,
                          guint n_starts, gboolean reversed)
{
    const OwGraph *graph = distances->graph;
    double *distance = distances->distance;

    for (guint v = 0; v < graph->n_nodes; v++)
        distance[v] = INFINITY;
    for (guint i = 0; i < n_starts; i++)
        ow_heap_push(&distances->heap, distance[starts[i]] = 0, starts[i]);
    while (distances->heap.size > 0) {
        OwHeapEntry nearest = ow_heap_pop(&distances->heap);

        if (nearest.key > distance[nearest.item])
            continue;
        OW_FOR_ARCS (graph, nearest.item, arc) {
            guint next = ow_graph_head(graph, arc);
            double further = nearest.key + distances->length[ow_arc_edge(arc)];

            if (further < distance[next] &&
                ow_arc_is_usable(way, ow_arc_reverse_if(arc, reversed))) {
                distances->via[next] = arc;
                ow_heap_push(&distances->heap, distance[next] = further, next);
            }
        }
    }
}
