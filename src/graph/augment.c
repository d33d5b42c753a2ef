/* An edge covers the path between its ends in the forest. The first pass takes the edges in order,
 * and notes for each edge of the forest the first that covers it. The second goes backwards, and
 * keeps an edge only if it was the first on something that no edge kept so far covers. Nothing else
 * that is kept covers that, so the result is minimal. */
#include "graph/connectivity.h"

#include "graph/depth-first.h"
#include "graph/sets.h"

/* Nodes are numbered in preorder, and each stands for the edge to its parent. */
typedef struct {
    guint *parent;
    guint *covered; /* sets of nodes joined by covered edges, each named by its top */
} Forest;

/* Covers the path between two nodes. Appends what is newly covered to @log, if there is one, and
 * returns how much that is. */
static guint
cover(const Forest *forest, guint a, guint b, guint *log)
{
    guint n = 0;

    a = ow_sets_find(forest->covered, a);
    b = ow_sets_find(forest->covered, b);
    for (; a != b; n++) {
        /* The later of the two is not above the other, so its edge is on the path. */
        if (a < b)
            OW_SWAP(guint, a, b);
        if (log)
            log[n] = a;
        a = forest->covered[a] = ow_sets_find(forest->covered, forest->parent[a]);
    }
    return n;
}

gboolean
ow_augment_minimally(const OwGraph *graph, guint8 *way)
{
    g_return_val_if_fail(graph && way, FALSE);

    guint n = graph->n_nodes, n_logged = 0, n_in_forest = 0;
    g_autofree guint *parent = ow_indices_new(n, OW_NONE), *log = ow_indices_new(n, 0);
    g_autofree guint *first_pass = ow_sets_new(n), *second_pass = ow_sets_new(n);
    g_autofree guint *n_firsts = ow_indices_new(graph->n_edges, 0);
    g_auto(OwDfs) dfs;

    ow_dfs_init(&dfs, graph);
    while (ow_dfs_next(&dfs, way, FALSE)) {
        if (dfs.event == OW_DFS_ADVANCE && dfs.from != OW_NONE) {
            parent[dfs.number[dfs.to]] = dfs.number[dfs.from];
            n_in_forest++;
        }
    }
    for (guint e = 0; e < graph->n_edges; e++) {
        if (way[e] == OW_CLOSED) {
            n_firsts[e] = cover(&(Forest){parent, first_pass}, dfs.number[ow_edge_start(graph, e)],
                                dfs.number[ow_edge_end(graph, e)], log + n_logged);
            n_logged += n_firsts[e];
        }
    }
    if (n_logged < n_in_forest)
        return FALSE;

    for (guint e = graph->n_edges; e-- > 0;) {
        for (guint i = 0; i < n_firsts[e]; i++) {
            guint node = log[--n_logged];

            if (second_pass[node] == node) {
                way[e] = OW_OPEN;
                cover(&(Forest){parent, second_pass}, dfs.number[ow_edge_start(graph, e)],
                      dfs.number[ow_edge_end(graph, e)], NULL);
            }
        }
    }
    return TRUE;
}
