/* The stages of an evacuation; see solve/reduce/reduce-acyclic.c. */
#include "graph/components.h"
#include "solve/count/stages-private.h"
#include "solve/reduce/evacuation.h"

/* The roads, and after them an edge from a last node, the root, to each that may be a source. Those
 * that must be are the root. Sets @way to a new array. */
static OwGraph *
hang_from_root(const OwEvacuation *evacuation, guint8 **way)
{
    const OwGraph *graph = evacuation->graph;
    guint root = graph->n_nodes, n_edges = graph->n_edges;
    guint *ends = ow_indices_new(2 * (n_edges + root), root);

    *way = memcpy(ow_bytes_new(n_edges + root, OW_OPEN), evacuation->way, n_edges);
    for (guint arc = 0; arc < 2 * n_edges; arc++)
        if (!evacuation->is_exact || !evacuation->may_be_source[graph->tail[arc]])
            ends[arc] = graph->tail[arc];
    for (guint v = 0; evacuation->is_limited && v < root; v++)
        if (evacuation->may_be_source[v])
            ends[ow_edge_arc(n_edges++, OW_BACKWARD)] = v;
    return ow_graph_new(root + 1, n_edges, ends);
}

/* Drops the roads by which each block is entered, and gives the block knots of its own. */
static void
settle_outward(OwStage *stage, const OwStages *self)
{
    const OwNetwork *network = self->problem->network;
    g_auto(OwEvacuation) evacuation;

    ow_evacuation_init(&evacuation, network, self->source);

    g_autofree guint8 *way = NULL;
    g_autoptr(OwGraph) graph = hang_from_root(&evacuation, &way);
    g_autofree guint *block = ow_indices_new(graph->n_edges, 0);
    g_autofree guint *entry = ow_indices_new(graph->n_nodes, 0);
    guint n_blocks = ow_find_blocks(graph, way, network->n_nodes, block, entry);
    g_autofree guint *original = NULL;
    g_autoptr(OwGraph) apart = ow_separate_blocks(graph, block, n_blocks, &original);

    stage->n_knots += apart->n_nodes;
    stage->knots = g_renew(OwKnot, stage->knots, stage->n_knots + 1);
    memset(stage->knots + network->n_nodes, 0, apart->n_nodes * sizeof(OwKnot));
    for (guint r = 0; r < network->n_roads; r++) {
        if (block[r] == OW_NONE ||
            (evacuation.is_limited && (ow_edge_start(graph, r) == entry[block[r]] ||
                                       ow_edge_end(graph, r) == entry[block[r]]))) {
            stage->is_marked[r] = stage->is_left[r];
            stage->is_left[r] = FALSE;
            stage->settled->way[r] = self->problem->first->settled->way[r];
            continue;
        }
        for (guint arc = 2 * r; arc < 2 * r + 2; arc++) {
            guint own = network->n_nodes +
                        apart->tail[ow_arc_reverse_if(arc, network->properties.goal.sinks != 0)];

            stage->knots[own] = stage->knots[stage->knot[arc]];
            stage->knot[arc] = own;
        }
    }
}

/* The first road between two knots stands for all. */
static void
merge_parallel(OwStage *stage)
{
    g_autofree guint8 *way = NULL;
    g_autoptr(OwGraph) graph = ow_stage_to_graph(stage, &way);
    g_autofree guint *arc_to = ow_indices_new(graph->n_nodes, OW_NONE);

    for (guint v = 0; v < graph->n_nodes; v++) {
        OW_FOR_ARCS (graph, v, arc) {
            guint *first = &arc_to[ow_graph_head(graph, arc)];

            if (!stage->is_left[ow_arc_edge(arc)])
                continue;
            if (*first == OW_NONE || graph->tail[*first] != v) {
                *first = arc;
            } else {
                stage->is_left[ow_arc_edge(arc)] = FALSE;
                stage->is_marked[ow_arc_edge(arc)] = stage->is_marked[ow_arc_edge(*first)] = TRUE;
            }
        }
    }
}

void
ow_stages_add_acyclic(OwStages *self)
{
    const OwReduction *reduction = self->problem->first;

    if (!reduction)
        return;

    g_autofree guint *own = ow_find_street_literals(self->problem->network);
    OwStage *stage = ow_stages_add(self, OW_STAGE_OUTWARD);

    settle_outward(stage, self);
    ow_stage_sum_up(stage, own);

    stage = ow_stages_add(self, OW_STAGE_PARALLEL);
    merge_parallel(stage);
    ow_stage_settle(stage, reduction->settled);
    ow_stage_sum_up(stage, reduction->literal);
}
