#include "solve/reduce/evacuation.h"

#include "graph/components.h"
#include "graph/orient.h"

void
ow_flow_init(OwFlow *flow, const OwNetwork *network, guint only)
{
    g_autofree guint8 *is_place = ow_network_find_places(network);
    guint *ends = ow_indices_new(2 * network->n_roads, 0);
    gboolean mirrored = network->plan.goal.sinks;

    *flow = (OwFlow){.way = ow_bytes_new(network->n_roads, OW_CLOSED),
                     .may_be_source = ow_bytes_new(network->n_nodes, TRUE)};
    for (guint r = 0; r < network->n_roads; r++) {
        ends[2 * r + mirrored] = network->roads[r].from;
        ends[2 * r + !mirrored] = network->roads[r].to;
        if (ow_network_directs(network, r))
            flow->way[r] = network->roads[r].lock;
    }
    flow->graph = ow_graph_new(network->n_nodes, network->n_roads, ends);

    for (guint v = 0; v < network->n_nodes; v++)
        flow->is_limited |= is_place[v] && network->nodes[v].terminal;
    for (guint v = 0; flow->is_limited && v < network->n_nodes; v++)
        flow->may_be_source[v] =
            !is_place[v] || (only == OW_NONE ? network->nodes[v].terminal : v == only);
    flow->is_exact = flow->is_limited && network->plan.goal.rule != OW_RULE_SOME;
}

void
ow_flow_clear(OwFlow *flow)
{
    ow_graph_free(flow->graph);
    g_free(flow->way);
    g_free(flow->may_be_source);
}

/* Walks within a strong component of the locked roads until the walk meets itself. */
static OwObstacle *
find_locked_cycle(const OwFlow *flow)
{
    const OwGraph *graph = flow->graph;
    g_autofree guint8 *locked = ow_bytes_new(graph->n_edges, OW_CLOSED);
    g_autofree guint *component = ow_indices_new(graph->n_nodes, 0);
    g_autofree guint *onward = ow_indices_new(graph->n_nodes, OW_NONE);
    g_autofree guint8 *seen = ow_bytes_new(graph->n_nodes, FALSE);
    guint node = OW_NONE;

    for (guint e = 0; e < graph->n_edges; e++)
        locked[e] = flow->way[e] == OW_OPEN ? OW_CLOSED : flow->way[e];
    ow_find_strong_components(graph, locked, component);
    for (guint arc = 0; arc < 2 * graph->n_edges; arc++)
        if (ow_arc_is_usable(locked, arc) &&
            component[graph->tail[arc]] == component[ow_graph_head(graph, arc)])
            onward[node = graph->tail[arc]] = arc;
    if (node == OW_NONE)
        return NULL;

    for (; !seen[node]; node = ow_graph_head(graph, onward[node]))
        seen[node] = TRUE;

    OwObstacle *obstacle = ow_obstacle_new(OW_OBSTACLE_LOCKED_CYCLE);
    for (; seen[node]; node = ow_graph_head(graph, onward[node])) {
        guint road = onward[node] / 2;

        seen[node] = FALSE;
        g_array_append_val(obstacle->roads, road);
    }
    return obstacle;
}

static OwObstacle *
direct_outwards(OwFlow *flow)
{
    const OwGraph *graph = flow->graph;

    for (guint arc = 0; arc < 2 * graph->n_edges; arc++) {
        guint road = arc / 2, ends[] = {graph->tail[arc], ow_graph_head(graph, arc)};

        if (flow->way[road] == OW_CLOSED || !flow->may_be_source[ends[0]])
            continue;

        gboolean are_adjacent = flow->may_be_source[ends[1]];
        if (are_adjacent || !ow_arc_is_usable(flow->way, arc)) {
            OwObstacle *obstacle = ow_obstacle_new(are_adjacent ? OW_OBSTACLE_ADJACENT_TERMINALS
                                                                : OW_OBSTACLE_LOCKED_TERMINAL);

            if (are_adjacent && ends[0] > ends[1])
                OW_SWAP(guint, ends[0], ends[1]);
            g_array_append_val(obstacle->roads, road);
            g_array_append_vals(obstacle->nodes, ends, 1 + are_adjacent);
            return obstacle;
        }
        flow->way[road] = arc % 2;
    }
    return NULL;
}

/* The nodes without a rank, and the locks that hold back the first of them that could have one. */
static OwObstacle *
find_unreached(const OwFlow *flow, const guint *rank)
{
    const OwGraph *graph = flow->graph;
    OwObstacle *obstacle = ow_obstacle_new(OW_OBSTACLE_UNREACHABLE);

    for (guint v = 0; v < graph->n_nodes; v++) {
        gboolean is_next = flow->may_be_source[v];

        if (rank[v] != OW_NONE)
            continue;
        g_array_append_val(obstacle->nodes, v);
        OW_FOR_ARCS (graph, v, arc)
            is_next |=
                flow->way[arc / 2] != OW_CLOSED && rank[ow_graph_head(graph, arc)] != OW_NONE;
        if (!is_next || obstacle->roads->len > 0)
            continue;
        OW_FOR_ARCS (graph, v, arc) {
            guint road = arc / 2;

            if (flow->way[road] == !(arc % 2) && rank[ow_graph_head(graph, arc)] == OW_NONE)
                g_array_append_val(obstacle->roads, road);
        }
    }
    return obstacle;
}

guint *
ow_flow_rank(OwFlow *flow, OwObstacle **obstacle)
{
    guint n = flow->graph->n_nodes;
    g_autofree guint *rank = ow_indices_new(n, 0);
    g_autofree guint *scratch = ow_indices_new(2 * n, 0);

    *obstacle = find_locked_cycle(flow);
    if (!*obstacle && flow->is_exact)
        *obstacle = direct_outwards(flow);
    if (!*obstacle &&
        ow_rank_from_sources(flow->graph, flow->way, flow->may_be_source, rank, scratch) < n)
        *obstacle = find_unreached(flow, rank);
    return *obstacle ? NULL : g_steal_pointer(&rank);
}
