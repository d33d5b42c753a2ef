#include "graph/components.h"

#include "graph/depth-first.h"
#include "graph/sets.h"

guint
ow_find_pieces(const OwGraph *graph, const guint8 *way, guint *piece)
{
    for (guint v = 0; v < graph->n_nodes; v++)
        piece[v] = v;
    for (guint e = 0; e < graph->n_edges; e++)
        if (!way || way[e] != OW_CLOSED)
            ow_sets_join(piece, ow_edge_start(graph, e), ow_edge_end(graph, e));
    return ow_sets_number(piece, graph->n_nodes);
}

guint
ow_find_strong_components(const OwGraph *graph, const guint8 *way, guint *component)
{
    g_autofree guint *low = ow_indices_new(graph->n_nodes, 0);
    g_autofree guint *unlabelled = ow_indices_new(graph->n_nodes, 0);
    guint n_unlabelled = 0, n_components = 0;
    g_auto(OwDfs) dfs;

    ow_dfs_init(&dfs, graph);
    while (ow_dfs_next(&dfs, way, FALSE)) {
        guint to = dfs.to;

        if (dfs.event == OW_DFS_ADVANCE) {
            low[to] = dfs.number[to];
            component[to] = OW_NONE;
            unlabelled[n_unlabelled++] = to;
        } else if (dfs.event == OW_DFS_RETREAT && low[to] == dfs.number[to]) {
            while (component[to] == OW_NONE)
                component[unlabelled[--n_unlabelled]] = n_components;
            n_components++;
        } else if (component[to] == OW_NONE) {
            low[dfs.from] = MIN(low[dfs.from], low[to]);
        }
    }
    return n_components;
}

guint
ow_find_blocks(const OwGraph *graph, const guint8 *way, guint root, guint *block, guint *entry)
{
    g_return_val_if_fail(root < graph->n_nodes || graph->n_nodes == 0, 0);

    g_autofree guint8 *undirected = ow_bytes_new(graph->n_edges, OW_BOTH);
    g_autofree guint *low = ow_indices_new(graph->n_nodes, 0);
    g_autofree guint *unlabelled = ow_indices_new(graph->n_edges, 0);
    guint n_unlabelled = 0, n_blocks = 0;
    g_auto(OwDfs) dfs;

    for (guint e = 0; e < graph->n_edges; e++) {
        block[e] = OW_NONE;
        if (way && way[e] == OW_CLOSED)
            undirected[e] = OW_CLOSED;
    }
    ow_dfs_init(&dfs, graph);
    ow_dfs_restart(&dfs, root);
    while (ow_dfs_next(&dfs, undirected, FALSE)) {
        guint from = dfs.from, to = dfs.to, edge = ow_arc_edge(dfs.arc);

        if (dfs.event == OW_DFS_ADVANCE)
            low[to] = dfs.number[to];
        if (from == OW_NONE || ow_dfs_looks_back(&dfs))
            continue;

        if (dfs.event == OW_DFS_ADVANCE) {
            unlabelled[n_unlabelled++] = edge;
        } else if (dfs.event == OW_DFS_MEET) {
            if (dfs.number[to] < dfs.number[from])
                unlabelled[n_unlabelled++] = edge;
            low[from] = MIN(low[from], dfs.number[to]);
        } else if (low[to] < dfs.number[from]) {
            low[from] = MIN(low[from], low[to]);
        } else {
            while (block[edge] == OW_NONE)
                block[unlabelled[--n_unlabelled]] = n_blocks;
            if (entry)
                entry[n_blocks] = from;
            n_blocks++;
        }
    }
    return n_blocks;
}

guint8 *
ow_find_bridges(const OwGraph *graph, const guint8 *way)
{
    g_autofree guint *block = ow_indices_new(graph->n_edges, 0);
    guint n_blocks = ow_find_blocks(graph, way, 0, block, NULL);
    guint8 *is_bridge = ow_bytes_new(graph->n_edges, FALSE);
    g_auto(OwGroups) blocks;

    ow_groups_init(&blocks, block, graph->n_edges, n_blocks);
    for (guint e = 0; e < graph->n_edges; e++)
        is_bridge[e] = block[e] != OW_NONE && ow_groups_size(&blocks, block[e]) == 1;
    return is_bridge;
}
