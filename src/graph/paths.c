#include "graph/paths.h"

/* A search has a side that grows from the start, and one that grows from the end. */
enum { START, END, N_SIDES };

struct OwPathFinder {
    const OwGraph *graph;
    guint64 *seen; /* `stamp` plus the side that saw the node, if the current search did */
    guint64 stamp;
    guint *queue[N_SIDES];
    guint *via;       /* the arc by which each node was seen, in its direction of travel */
    guint stuck_side; /* of a search that failed */
    guint *path;      /* arcs, in no order */
};

OwPathFinder *
ow_path_finder_new(const OwGraph *graph)
{
    OwPathFinder *finder = g_new0(OwPathFinder, 1);

    finder->graph = graph;
    finder->seen = g_new0(guint64, graph->n_nodes + 1);
    finder->queue[START] = ow_indices_new(graph->n_nodes, 0);
    finder->queue[END] = ow_indices_new(graph->n_nodes, 0);
    finder->via = ow_indices_new(graph->n_nodes, 0);
    finder->path = ow_indices_new(graph->n_nodes, 0);
    return finder;
}

void
ow_path_finder_free(OwPathFinder *finder)
{
    g_free(finder->seen);
    g_free(finder->queue[START]);
    g_free(finder->queue[END]);
    g_free(finder->via);
    g_free(finder->path);
    g_free(finder);
}

/* Between two different nodes. Returns the arc on which the sides meet, or OW_NONE. */
static inline guint
search(OwPathFinder *self, const guint8 *way, OwOpenEdges open, guint from, guint to, gsize *effort)
{
    const OwGraph *graph = self->graph;
    guint64 *seen = self->seen, stamp = self->stamp += N_SIDES;
    guint n_queued[N_SIDES] = {1, 1}, turn = 0, meeting = OW_NONE;

    seen[self->queue[START][0] = from] = stamp + START;
    seen[self->queue[END][0] = to] = stamp + END;

    /* The sides take turns, a node at a time. That of the end goes against the arcs. */
    for (; meeting == OW_NONE && turn / N_SIDES < n_queued[turn % N_SIDES]; turn++) {
        guint side = turn % N_SIDES, *queue = self->queue[side], at = queue[turn / N_SIDES];

        OW_FOR_ARCS (graph, at, arc) {
            guint next = ow_graph_head(graph, arc), travelled = ow_arc_reverse_if(arc, side == END);

            if (!ow_arc_is_usable(way, travelled) || seen[next] == stamp + side ||
                (open == OW_AVOID_OPEN && way[ow_arc_edge(arc)] == OW_OPEN))
                continue;
            if (seen[next] >= stamp) {
                meeting = travelled;
                break;
            }
            seen[next] = stamp + side;
            self->via[next] = travelled;
            queue[n_queued[side]++] = next;
        }
    }
    self->stuck_side = turn % N_SIDES;
    if (effort)
        *effort += turn;
    return meeting;
}

gboolean
ow_path_exists(OwPathFinder *finder, const guint8 *way, OwOpenEdges open, guint from, guint to,
               gsize *effort)
{
    return from == to || search(finder, way, open, from, to, effort) != OW_NONE;
}

/* Fills in the path that the last search found, and returns its length. */
static guint
trace(OwPathFinder *self, guint meeting, guint from, guint to)
{
    const OwGraph *graph = self->graph;
    guint n = 0;

    self->path[n++] = meeting;
    for (guint at = graph->tail[meeting]; at != from; at = graph->tail[self->via[at]])
        self->path[n++] = self->via[at];
    for (guint at = ow_graph_head(graph, meeting); at != to;
         at = ow_graph_head(graph, self->via[at]))
        self->path[n++] = self->via[at];
    return n;
}

gboolean
ow_path_is_on_stuck_side(const OwPathFinder *finder, guint node)
{
    return finder->seen[node] == finder->stamp + finder->stuck_side;
}

/* Two steps of a maximum flow, in which an open edge carries one path and any other both. If the
 * second fails, the first path crosses just once between the stuck side and the rest. */
guint
ow_path_find_bottleneck(OwPathFinder *finder, guint8 *way, guint from, guint to, gsize *effort)
{
    guint meeting = from == to ? OW_NONE : search(finder, way, OW_USE_OPEN, from, to, effort);
    guint n = meeting == OW_NONE ? 0 : trace(finder, meeting, from, to), bottleneck = OW_NONE;
    guint n_kept = 0;
    gboolean has_open = FALSE;

    /* A two-way edge stays as it is, so the other ways can be told from what they become. */
    for (guint i = 0; i < n; i++) {
        guint arc = finder->path[i], edge = ow_arc_edge(arc);

        if (way[edge] == OW_BOTH)
            continue;
        has_open |= way[edge] == OW_OPEN;
        way[edge] = way[edge] == OW_OPEN ? ow_direction_reverse(ow_arc_direction(arc)) : OW_BOTH;
        finder->path[n_kept++] = arc;
    }

    gboolean is_stuck = has_open && search(finder, way, OW_USE_OPEN, from, to, effort) == OW_NONE;

    for (guint i = 0; i < n_kept; i++) {
        guint arc = finder->path[i], edge = ow_arc_edge(arc);

        way[edge] = way[edge] == OW_BOTH ? ow_arc_direction(arc) : OW_OPEN;
        if (is_stuck && ow_path_is_on_stuck_side(finder, finder->graph->tail[arc]) !=
                            ow_path_is_on_stuck_side(finder, ow_graph_head(finder->graph, arc)))
            bottleneck = arc;
    }
    return bottleneck;
}
