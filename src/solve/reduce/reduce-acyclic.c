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
        if (evacuation->way[ow_arc_edge(arc)] != OW_CLOSED && is_source[graph->tail[arc]]) {
            evacuation->may_be_source[ow_graph_head(graph, arc)] = TRUE;
            settled->way[ow_arc_edge(arc)] = ow_arc_direction(arc);
            evacuation->way[ow_arc_edge(arc)] = OW_CLOSED;
        }
    }
}

/* Parallel roads must agree, so the first stands for all. Returns, for each road, a literal whose
 * variable is that leader, flipped if the two are drawn in opposite directions. */
static guint *
merge_parallel(OwEvacuation *evacuation)
{
    const OwGraph *graph = evacuation->graph;
    guint *leader = ow_indices_new(graph->n_edges, OW_NONE);
    g_autofree guint *arc_to = ow_indices_new(graph->n_nodes, OW_NONE);

    for (guint v = 0; v < graph->n_nodes; v++) {
        OW_FOR_ARCS (graph, v, arc) {
            guint *first = &arc_to[ow_graph_head(graph, arc)], e = ow_arc_edge(arc);

            if (evacuation->way[e] == OW_CLOSED || leader[e] != OW_NONE)
                continue;
            if (*first == OW_NONE || graph->tail[*first] != v)
                *first = arc;
            leader[e] =
                ow_literal(ow_arc_edge(*first), ow_arc_direction(*first) != ow_arc_direction(arc));
            if (*first == arc)
                continue;
            if (evacuation->way[e] != OW_OPEN)
                ow_literal_assign(leader[e], evacuation->way, evacuation->way[e]);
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
            ends[ow_edge_arc(n_edges, OW_BACKWARD)] = v;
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

        guint arc = ow_edge_arc(e, OW_FORWARD);
        if (ow_graph_head(graph, arc) == entry[block[e]])
            arc = ow_arc_reverse(arc);
        if (evacuation->is_limited && graph->tail[arc] == entry[block[e]]) {
            evacuation->way[e] = ow_arc_direction(arc);
            may_be_source[ow_graph_head(apart, arc)] = TRUE;
            continue;
        }
        if (evacuation->way[e] == OW_OPEN)
            variable[e] = reduction->n_variables++;
        arc = ow_edge_arc(e, evacuation->way[e] == OW_BACKWARD ? OW_BACKWARD : OW_FORWARD);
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
    g_return_val_if_fail(network && obstacle, NULL);
    g_return_val_if_fail(only_source == OW_NONE || only_source < network->n_nodes, NULL);

    g_auto(OwEvacuation) evacuation;

    ow_evacuation_init(&evacuation, network, only_source);

    g_autofree guint *rank = ow_evacuation_rank(&evacuation, obstacle);
    if (!rank)
        return NULL;

    OwReduction *reduction = ow_reduction_new(network);
    reduction->witness = ow_layout_copy(reduction->settled);
    for (guint r = 0; r < network->n_roads; r++)
        if (evacuation.way[r] != OW_CLOSED)
            reduction->witness->way[r] = rank[evacuation.graph->tail[ow_edge_arc(r, OW_FORWARD)]] >
                                         rank[evacuation.graph->tail[ow_edge_arc(r, OW_BACKWARD)]];

    if (evacuation.is_exact)
        collapse_sources(&evacuation, reduction->settled);
    g_autofree guint *leader = merge_parallel(&evacuation);
    add_root(&evacuation);
    g_autofree guint *variable = build_parts(&evacuation, reduction);

    for (guint r = 0; r < network->n_roads; r++) {
        if (leader[r] == OW_NONE)
            continue;

        guint x = variable[ow_literal_variable(leader[r])];
        if (x != OW_NONE)
            reduction->literal[r] = ow_literal(x, ow_literal_is_flipped(leader[r]));
        else
            reduction->settled->way[r] = ow_literal_value(leader[r], evacuation.way);
    }
    return reduction;
}
