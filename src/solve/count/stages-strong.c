/* The stages of the strong and cyclic goals; see solve/reduce/reduce-strong.c. */
#include "graph/components.h"
#include "graph/sets.h"
#include "solve/count/stages-private.h"
#include "solve/reduce/mixed.h"
#include "solve/reduce/ports.h"

static gboolean
is_loop(const OwStage *stage, guint road)
{
    return ow_stage_get_knot(stage, road, OW_FORWARD) ==
           ow_stage_get_knot(stage, road, OW_BACKWARD);
}

/* A loop cannot go wrong, so it stays only to stand for a choice that has no other road. */
static void
drop_loops(OwStage *stage, const guint *literal)
{
    guint n_roads = stage->settled->n_roads;
    g_autofree guint8 *has_road = ow_bytes_new(n_roads, FALSE);

    for (guint r = 0; r < n_roads; r++)
        if (stage->is_left[r] && stage->settled->way[r] == OW_OPEN && !is_loop(stage, r))
            has_road[ow_literal_variable(literal[r])] = TRUE;
    for (guint r = 0; r < n_roads; r++) {
        if (!stage->is_left[r] || !is_loop(stage, r))
            continue;
        if (stage->settled->way[r] == OW_OPEN && !has_road[ow_literal_variable(literal[r])]) {
            has_road[ow_literal_variable(literal[r])] = TRUE;
        } else {
            stage->is_left[r] = FALSE;
            stage->is_marked[r] = TRUE;
        }
    }
}

/* A knot lies amid the ends of its open roads, or failing those of all. So a town draws together
 * where it is being decided. */
static void
place_knots(OwStage *stage, const OwNetwork *network)
{
    g_autofree guint8 *has_open = ow_bytes_new(stage->n_knots, FALSE);
    g_autofree guint *n_ends = ow_indices_new(stage->n_knots, 0);

    for (guint arc = 0; arc < 2 * network->n_roads; arc++)
        has_open[stage->knot[arc]] |= stage->settled->way[ow_arc_edge(arc)] == OW_OPEN;
    for (guint arc = 0; arc < 2 * network->n_roads; arc++) {
        guint k = stage->knot[arc], r = ow_arc_edge(arc);
        OwPoint end = network->nodes[ow_road_start(&network->roads[r], ow_arc_direction(arc))].at;

        if (!has_open[k] || stage->settled->way[r] == OW_OPEN)
            stage->knots[k].at = ow_point_mix(stage->knots[k].at, end, 1.0 / ++n_ends[k]);
    }
}

/* Makes a knot of all the nodes that reach each other by settled roads. */
static void
contract(OwStage *stage, const OwNetwork *network, const guint *literal)
{
    g_autoptr(OwGraph) graph = ow_join_gates(network);
    g_autofree guint *stand_in = ow_find_stand_ins(network);
    g_autofree guint8 *way = ow_bytes_new(network->n_roads, OW_CLOSED);
    g_autofree guint *component = ow_indices_new(graph->n_nodes, 0);

    for (guint r = 0; r < network->n_roads; r++)
        if (stage->settled->way[r] != OW_OPEN)
            way[r] = stage->settled->way[r];
    stage->n_knots = ow_find_strong_components(graph, way, component);
    g_free(stage->knots);
    stage->knots = g_new0(OwKnot, stage->n_knots + 1);
    for (guint v = 0; v < network->n_nodes; v++)
        stage->knots[component[stand_in[v]]].n_nodes++;
    for (guint arc = 0; arc < 2 * network->n_roads; arc++)
        stage->knot[arc] = component[graph->tail[arc]];
    place_knots(stage, network);
    drop_loops(stage, literal);
    ow_stage_sum_up(stage, literal);
}

/* Gives each block knots of its own, and returns the graph of those. The old knots follow them, for
 * the roads that are in no block. */
static OwGraph *
separate_blocks(OwStage *stage, guint *block)
{
    g_autofree guint8 *way = NULL;
    g_autoptr(OwGraph) graph = ow_stage_to_graph(stage, &way);
    guint n_blocks = ow_find_blocks(graph, way, 0, block, NULL);
    g_autofree guint *original = NULL;
    OwGraph *apart = ow_separate_blocks(graph, block, n_blocks, &original);
    g_autofree OwKnot *old = stage->knots;

    stage->n_knots += apart->n_nodes;
    stage->knots = g_new0(OwKnot, stage->n_knots + 1);
    for (guint arc = 0; arc < 2 * graph->n_edges; arc++) {
        stage->knot[arc] = block[ow_arc_edge(arc)] == OW_NONE ? apart->n_nodes + graph->tail[arc]
                                                              : apart->tail[arc];
        stage->knots[stage->knot[arc]] = old[graph->tail[arc]];
    }
    return apart;
}

static gboolean
is_junction(const OwGraph *graph, guint node)
{
    return ow_groups_size(&graph->out, node) != 2;
}

/* Shrinks all the roads of a run but one. Junctions stay where they are, and a ring closes on its
 * largest knot. */
static void
merge_series(OwStage *stage, const guint *literal)
{
    g_autofree guint *block = ow_indices_new(stage->settled->n_roads, 0);
    g_autoptr(OwGraph) graph = separate_blocks(stage, block);
    g_autofree guint *sets = ow_sets_new(stage->n_knots);
    g_autofree guint *anchor = ow_sets_new(stage->n_knots); /* of each set */

    for (guint r = 0; r < graph->n_edges; r++) {
        if (block[r] == OW_NONE)
            continue;

        guint start = ow_edge_start(graph, r), end = ow_edge_end(graph, r);
        guint a = anchor[ow_sets_find(sets, start)], b = anchor[ow_sets_find(sets, end)];

        stage->is_marked[r] = !is_junction(graph, start) || !is_junction(graph, end);
        if (is_junction(graph, a) && is_junction(graph, b))
            continue;
        if (is_junction(graph, b) ||
            (!is_junction(graph, a) && stage->knots[b].n_nodes > stage->knots[a].n_nodes))
            OW_SWAP(guint, a, b);
        stage->is_left[r] = !ow_sets_join(sets, a, b);
        anchor[ow_sets_find(sets, a)] = a;
    }
    for (guint arc = 0; arc < 2 * graph->n_edges; arc++)
        stage->knot[arc] = anchor[ow_sets_find(sets, stage->knot[arc])];
    drop_loops(stage, literal);
    ow_stage_sum_up(stage, literal);
}

static void
add_turns(OwStages *self, const OwReduction *plain)
{
    const OwProblem *problem = self->problem;
    g_autoptr(GArray) bans = ow_network_list_bans(problem->network);
    OwStage *stage = ow_stages_add(self, OW_STAGE_TURNS);
    g_auto(OwPorts) ports;

    ow_ports_init(&ports, problem->network, bans, plain);
    ow_stage_settle(stage, problem->first->settled);
    drop_loops(stage, problem->first->literal);
    ow_stage_sum_up(stage, problem->first->literal);
    stage->is_idle = ports.n_bans == 0;
}

void
ow_stages_add_strong(OwStages *self, OwProgress *progress)
{
    const OwNetwork *network = self->problem->network;
    g_autofree guint *streets = ow_find_street_literals(network);
    g_autoptr(OwObstacle) obstacle = NULL;
    g_autoptr(OwReduction) plain = ow_reduce_strong(network, &obstacle, progress);
    OwStage *stage = ow_stages_add(self, OW_STAGE_CONTRACTED);

    contract(stage, network, streets);

    /* Gates draw together without the loss of a road. */
    for (guint k = 0; k < stage->n_knots; k++)
        stage->is_idle &= stage->knots[k].n_nodes <= 1;
    if (!plain)
        return;

    stage = ow_stages_add(self, OW_STAGE_FORCED);
    ow_stage_settle(stage, plain->settled);
    contract(stage, network, streets);
    merge_series(ow_stages_add(self, OW_STAGE_SERIES), plain->literal);
    if (ow_network_has_bans(network) && !self->problem->obstacle)
        add_turns(self, plain);
}
