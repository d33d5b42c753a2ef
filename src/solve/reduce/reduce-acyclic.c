/* The reduction for evacuations, after section 5 of Conte, Grossi, Marino and Rizzi.
 *
 * A new root is joined to whatever may be a source. The problem is then to have the root as the
 * only source, and it falls apart into blocks: each must have the node nearest the root as its
 * only source. So that node's roads lead out, and its neighbours need no other road in. */
#include "graph/components.h"
#include "solve/reduce/evacuation.h"
#include "solve/reduce/reduction.h"

/* Exact sources collapse into the root, and hand their role to their neighbours. */
static void
collapse_sources(OwEvacuation *evacuation, OwLayout *settled)
{
    const OwGraph *graph = evacuation->graph;
    g_autofree guint8 *is_source = g_memdup2(evacuation->may_be_source, graph->n_nodes);

    for (guint arc = 0; arc < 2 * graph->n_edges; arc++) {
        if (evacuation->way[arc / 2] != OW_CLOSED && is_source[graph->tail[arc]]) {
            evacuation->may_be_source[ow_graph_head(graph, arc)] = TRUE;
            settled->way[arc / 2] = arc % 2;
            evacuation->way[arc / 2] = OW_CLOSED;
        }
    }
}

/* Parallel roads must agree, so the first stands for all. Returns, for each road, the arc of that
 * leader which runs as the road does forward. */
static guint *
merge_parallel(OwEvacuation *evacuation)
{
    const OwGraph *graph = evacuation->graph;
    guint *leader = ow_indices_new(graph->n_edges, OW_NONE);
    g_autofree guint *arc_to = ow_indices_new(graph->n_nodes, OW_NONE);

    for (guint v = 0; v < graph->n_nodes; v++) {
        OW_FOR_ARCS (graph, v, arc) {
            guint *first = &arc_to[ow_graph_head(graph, arc)], e = arc / 2;

            if (evacuation->way[e] == OW_CLOSED || leader[e] != OW_NONE)
                continue;
            if (*first == OW_NONE || graph->tail[*first] != v)
                *first = arc;
            leader[e] = *first ^ arc % 2;
            if (*first == arc)
                continue;
            if (evacuation->way[e] != OW_OPEN)
                evacuation->way[*first / 2] = evacuation->way[e] ^ leader[e] % 2;
            evacuation->way[e] = OW_CLOSED;
        }
    }
    return leader;
}

/* Adds the root as the last node, with its edges after the roads. */
static void
add_root(OwEvacuation *evacuation)
{
    g_autoptr(OwGraph) graph = evacuation->graph;
    guint root = graph->n_nodes, n_edges = graph->n_edges;
    guint *ends =
        memcpy(ow_indices_new(2 * (n_edges + root), root), graph->tail, 2 * n_edges * sizeof *ends);

    evacuation->way = g_realloc(evacuation->way, n_edges + root + 1);
    for (guint v = 0; evacuation->is_limited && v < root; v++) {
        if (evacuation->may_be_source[v]) {
            ends[2 * n_edges + 1] = v;
            evacuation->way[n_edges++] = OW_FORWARD;
        }
    }
    evacuation->graph = ow_graph_new(root + 1, n_edges, ends);
}

/* Returns the variable of each edge that is left open. */
static guint *
build_parts(OwEvacuation *evacuation, OwReduction *reduction)
{
    const OwGraph *graph = evacuation->graph;
    g_autofree guint *block = ow_indices_new(graph->n_edges, 0);
    g_autofree guint *entry = ow_indices_new(graph->n_nodes, 0);
    guint n_blocks = ow_find_blocks(graph, evacuation->way, graph->n_nodes - 1, block, entry);
    g_autofree guint *original = NULL;
    g_autoptr(OwGraph) apart = ow_separate_blocks(graph, block, n_blocks, &original);
    g_autofree guint8 *may_be_source = ow_bytes_new(apart->n_nodes, !evacuation->is_limited);
    g_autoptr(GArray) edges = ow_core_edges_new();
    guint *variable = ow_indices_new(graph->n_edges, OW_NONE);

    for (guint e = 0; e < graph->n_edges; e++) {
        if (block[e] == OW_NONE)
            continue;

        guint arc = 2 * e + (graph->tail[2 * e + 1] == entry[block[e]]);
        if (evacuation->is_limited && graph->tail[arc] == entry[block[e]]) {
            evacuation->way[e] = arc % 2;
            may_be_source[ow_graph_head(apart, arc)] = TRUE;
            continue;
        }
        if (evacuation->way[e] == OW_OPEN)
            variable[e] = reduction->n_variables++;
        arc = 2 * e + (evacuation->way[e] == OW_BACKWARD);
        ow_core_edges_add(edges, apart->tail[arc], ow_graph_head(apart, arc), variable[e]);
    }

    g_autoptr(OwCore) whole =
        ow_core_new(apart->n_nodes, edges, reduction->n_variables, may_be_source);
    reduction->parts = ow_core_split(whole);
    return variable;
}

OwReduction *
ow_reduce_acyclic(const OwNetwork *network, guint only_source, OwObstacle **obstacle)
{
    g_auto(OwEvacuation) evacuation;

    ow_evacuation_init(&evacuation, network, only_source);

    g_autofree guint *rank = ow_evacuation_rank(&evacuation, obstacle);
    if (!rank)
        return NULL;

    OwReduction *reduction = ow_reduction_new(network);
    reduction->witness = ow_layout_copy(reduction->settled);
    for (guint r = 0; r < network->n_roads; r++)
        if (evacuation.way[r] != OW_CLOSED)
            reduction->witness->way[r] =
                rank[evacuation.graph->tail[2 * r]] > rank[evacuation.graph->tail[2 * r + 1]];

    if (evacuation.is_exact)
        collapse_sources(&evacuation, reduction->settled);
    g_autofree guint *leader = merge_parallel(&evacuation);
    add_root(&evacuation);
    g_autofree guint *variable = build_parts(&evacuation, reduction);

    for (guint r = 0; r < network->n_roads; r++) {
        if (leader[r] == OW_NONE)
            continue;
        if (variable[leader[r] / 2] != OW_NONE)
            reduction->literal[r] = 2 * variable[leader[r] / 2] + leader[r] % 2;
        else
            reduction->settled->way[r] = evacuation.way[leader[r] / 2] ^ leader[r] % 2;
    }
    return reduction;
}
