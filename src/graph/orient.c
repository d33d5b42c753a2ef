#include "graph/orient.h"

#include "graph/components.h"
#include "graph/depth-first.h"

gboolean
ow_pieces_are_strong(const OwGraph *graph, const guint8 *way)
{
    g_autofree guint *component = ow_indices_new(graph->n_nodes, 0);

    ow_find_strong_components(graph, way, component);
    for (guint e = 0; e < graph->n_edges; e++)
        if (way[e] != OW_CLOSED &&
            component[ow_edge_start(graph, e)] != component[ow_edge_end(graph, e)])
            return FALSE;
    return TRUE;
}

gboolean
ow_orient_strongly(const OwGraph *graph, guint8 *way)
{
    g_return_val_if_fail(graph && way, FALSE);

    /* From each node, a directed path leads to the node numbered low[]. */
    g_autofree guint *low = ow_indices_new(graph->n_nodes, 0);
    g_auto(OwDfs) dfs;

    ow_dfs_init(&dfs, graph);
    while (ow_dfs_next(&dfs, way, FALSE)) {
        guint from = dfs.from, to = dfs.to, edge = ow_arc_edge(dfs.arc);

        if (dfs.event == OW_DFS_ADVANCE) {
            low[to] = dfs.number[to];
            continue;
        }
        if (from == OW_NONE || (ow_dfs_looks_back(&dfs) && way[edge] == OW_OPEN))
            continue;

        /* If nothing else leaves a finished subtree, its tree edge has to. */
        gboolean only_way_out = dfs.event == OW_DFS_RETREAT && low[to] == dfs.number[to];
        if (only_way_out && way[edge] != OW_OPEN)
            return FALSE;
        if (way[edge] == OW_OPEN)
            way[edge] = ow_arc_direction(ow_arc_reverse_if(dfs.arc, only_way_out));
        if (only_way_out)
            low[to] = low[from];
        else
            low[from] = MIN(low[from], low[to]);
    }
    return ow_pieces_are_strong(graph, way);
}

guint
ow_rank_from_sources(const OwGraph *graph, const guint8 *way, const guint8 *may_be_source,
                     guint *rank, guint *scratch)
{
    /* A node waits for each directed edge into it and, unless it may be a source, for any neighbour
     * at all. One number holds both: a flag, and a count above it. */
    enum { ANY_NEIGHBOUR = 1, ONE_EDGE = 2 };
    guint *waits = scratch, *queue = scratch + graph->n_nodes;
    guint n_ranked = 0;

    for (guint v = 0; v < graph->n_nodes; v++)
        waits[v] = may_be_source[v] ? 0 : ANY_NEIGHBOUR;
    for (guint e = 0; e < graph->n_edges; e++)
        if (ow_way_is_directed(way[e]))
            waits[ow_graph_head(graph, ow_edge_arc(e, way[e]))] += ONE_EDGE;
    for (guint v = 0; v < graph->n_nodes; v++) {
        rank[v] = waits[v] == 0 ? n_ranked++ : OW_NONE;
        if (waits[v] == 0)
            queue[rank[v]] = v;
    }
    for (guint i = 0; i < n_ranked; i++) {
        OW_FOR_ARCS (graph, queue[i], arc) {
            guint to = ow_graph_head(graph, arc);

            if (rank[to] != OW_NONE || !ow_arc_is_usable(way, arc))
                continue;
            waits[to] &= ~(guint)ANY_NEIGHBOUR;
            waits[to] -= ONE_EDGE * ow_way_is_directed(way[ow_arc_edge(arc)]);
            if (waits[to] == 0) {
                rank[to] = n_ranked;
                queue[n_ranked++] = to;
            }
        }
    }
    return n_ranked;
}
