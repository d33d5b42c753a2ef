#include "graph/graph.h"

OwGraph *
ow_graph_new(guint n_nodes, guint n_edges, guint *ends)
{
    g_return_val_if_fail(ends || n_edges == 0, NULL);

    OwGraph *graph = g_new(OwGraph, 1);

    graph->n_nodes = n_nodes;
    graph->n_edges = n_edges;
    graph->tail = ends;
    ow_groups_init(&graph->out, ends, 2 * n_edges, n_nodes);
    return graph;
}

void
ow_graph_free(OwGraph *graph)
{
    ow_groups_clear(&graph->out);
    g_free(graph->tail);
    g_free(graph);
}
