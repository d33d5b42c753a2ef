#include "graph/depth-first.h"

void
ow_dfs_init(OwDfs *dfs, const OwGraph *graph)
{
    *dfs = (OwDfs){
        .graph = graph,
        .number = ow_indices_new(graph->n_nodes, OW_NONE),
        .via = ow_indices_new(graph->n_nodes, OW_NONE),
        .cursor = ow_indices_new(graph->n_nodes, 0),
        .at = OW_NONE,
    };
}

void
ow_dfs_clear(OwDfs *dfs)
{
    g_free(dfs->number);
    g_free(dfs->via);
    g_free(dfs->cursor);
}

void
ow_dfs_restart(OwDfs *dfs, guint root)
{
    memset(dfs->number, 0xff, dfs->graph->n_nodes * sizeof(guint));
    dfs->n_seen = 0;
    dfs->at = OW_NONE;
    dfs->next_root = root;
}
