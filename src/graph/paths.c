#include "graph/paths.h"

struct OwPathFinder {
    const OwGraph *graph;
    guint64 *seen; /* `stamp` plus the side that saw the node, if the current search did */
    guint64 stamp;
    guint *queue[2]; /* from the start, and from the end */
};

OwPathFinder *
ow_path_finder_new(const OwGraph *graph)
{
    OwPathFinder *finder = g_new0(OwPathFinder, 1);

    finder->graph = graph;
    finder->seen = g_new0(guint64, graph->n_nodes + 1);
    finder->queue[0] = ow_indices_new(graph->n_nodes, 0);
    finder->queue[1] = ow_indices_new(graph->n_nodes, 0);
    return finder;
}

void
ow_path_finder_free(OwPathFinder *finder)
{
    g_free(finder->seen);
    g_free(finder->queue[0]);
    g_free(finder->queue[1]);
    g_free(finder);
}

gboolean
ow_path_exists(OwPathFinder *finder, const guint8 *way, OwOpenEdges open, guint from, guint to,
               gsize *effort)
{
    const OwGraph *graph = finder->graph;
    guint64 *seen = finder->seen, stamp = finder->stamp += 2;
    guint n_queued[2] = {1, 1}, turn = 0;
    gboolean met = from == to;

    seen[finder->queue[0][0] = from] = stamp;
    seen[finder->queue[1][0] = to] = stamp + 1;
    for (; !met && turn / 2 < n_queued[turn % 2]; turn++) {
        guint side = turn % 2, *queue = finder->queue[side], at = queue[turn / 2];

        OW_FOR_ARCS (graph, at, arc) {
            guint next = ow_graph_head(graph, arc);

            if (!ow_arc_is_usable(way, arc ^ side) || seen[next] == stamp + side ||
                (open == OW_AVOID_OPEN && way[arc / 2] == OW_OPEN))
                continue;
            met |= seen[next] >= stamp;
            seen[next] = stamp + side;
            queue[n_queued[side]++] = next;
        }
    }
    if (effort)
        *effort += turn;
    return met;
}
