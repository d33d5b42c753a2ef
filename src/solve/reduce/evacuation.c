#include "solve/reduce/evacuation.h"

#include "graph/components.h"
#include "graph/orient.h"
#include "graph/sets.h"

void
ow_evacuation_init(OwEvacuation *evacuation, const OwNetwork *network, guint only)
{
    g_autofree guint8 *is_place = ow_network_find_places(network);
    guint *ends = ow_indices_new(2 * network->n_roads, 0);
    OwWay as_drawn = network->properties.goal.sinks ? OW_BACKWARD : OW_FORWARD;

    *evacuation = (OwEvacuation){.way = ow_bytes_new(network->n_roads, OW_CLOSED),
                                 .may_be_source = ow_bytes_new(network->n_nodes, TRUE)};
    for (guint r = 0; r < network->n_roads; r++) {
        ends[ow_edge_arc(r, as_drawn)] = network->roads[r].from;
        ends[ow_edge_arc(r, ow_direction_reverse(as_drawn))] = network->roads[r].to;
        if (ow_network_directs(network, r))
            evacuation->way[r] = network->roads[r].lock;
    }
    evacuation->graph = ow_graph_new(network->n_nodes, network->n_roads, ends);

    for (guint v = 0; v < network->n_nodes; v++)
        evacuation->is_limited |= is_place[v] && network->nodes[v].terminal;
    for (guint v = 0; evacuation->is_limited && v < network->n_nodes; v++)
        evacuation->may_be_source[v] =
            !is_place[v] || (only == OW_NONE ? network->nodes[v].terminal : v == only);
    evacuation->is_exact = evacuation->is_limited && network->properties.goal.rule != OW_RULE_SOME;
}

void
ow_evacuation_clear(OwEvacuation *evacuation)
{
    ow_graph_free(evacuation->graph);
    g_free(evacuation->way);
    g_free(evacuation->may_be_source);
}

/* Walks within a strong component of the locked roads until the walk meets itself. */
static OwObstacle *
find_locked_cycle(const OwEvacuation *evacuation)
{
    const OwGraph *graph = evacuation->graph;
    g_autofree guint8 *locked = ow_bytes_new(graph->n_edges, OW_CLOSED);
    g_autofree guint *component = ow_indices_new(graph->n_nodes, 0);
    g_autofree guint *onward = ow_indices_new(graph->n_nodes, OW_NONE);
    g_autofree guint8 *seen = ow_bytes_new(graph->n_nodes, FALSE);
    guint node = OW_NONE;

    for (guint e = 0; e < graph->n_edges; e++)
        locked[e] = evacuation->way[e] == OW_OPEN ? OW_CLOSED : evacuation->way[e];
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
        guint road = ow_arc_edge(onward[node]);

        seen[node] = FALSE;
        g_array_append_val(obstacle->roads, road);
    }
    return obstacle;
}

static OwObstacle *
direct_outwards(OwEvacuation *evacuation)
{
    const OwGraph *graph = evacuation->graph;

    for (guint arc = 0; arc < 2 * graph->n_edges; arc++) {
        guint road = ow_arc_edge(arc), ends[] = {graph->tail[arc], ow_graph_head(graph, arc)};

        if (evacuation->way[road] == OW_CLOSED || !evacuation->may_be_source[ends[0]])
            continue;

        gboolean are_adjacent = evacuation->may_be_source[ends[1]];
        if (are_adjacent || !ow_arc_is_usable(evacuation->way, arc)) {
            OwObstacle *obstacle = ow_obstacle_new(are_adjacent ? OW_OBSTACLE_ADJACENT_TERMINALS
                                                                : OW_OBSTACLE_LOCKED_TERMINAL);

            if (are_adjacent && ends[0] > ends[1])
                OW_SWAP(guint, ends[0], ends[1]);
            g_array_append_val(obstacle->roads, road);
            g_array_append_vals(obstacle->nodes, ends, 1 + are_adjacent);
            return obstacle;
        }
        evacuation->way[road] = ow_arc_direction(arc);
    }
    return NULL;
}

/* The nodes without a rank, and the locks that hold back the first of them that could have one. */
static OwObstacle *
find_unreached(const OwEvacuation *evacuation, const guint *rank)
{
    const OwGraph *graph = evacuation->graph;
    OwObstacle *obstacle = ow_obstacle_new(OW_OBSTACLE_UNREACHABLE);

    for (guint v = 0; v < graph->n_nodes; v++) {
        gboolean is_next = evacuation->may_be_source[v];

        if (rank[v] != OW_NONE)
            continue;
        g_array_append_val(obstacle->nodes, v);
        OW_FOR_ARCS (graph, v, arc)
            is_next |= evacuation->way[ow_arc_edge(arc)] != OW_CLOSED &&
                       rank[ow_graph_head(graph, arc)] != OW_NONE;
        if (!is_next || obstacle->roads->len > 0)
            continue;
        OW_FOR_ARCS (graph, v, arc) {
            guint road = ow_arc_edge(arc);

            if (evacuation->way[road] == ow_direction_reverse(ow_arc_direction(arc)) &&
                rank[ow_graph_head(graph, arc)] == OW_NONE)
                g_array_append_val(obstacle->roads, road);
        }
    }
    return obstacle;
}

guint *
ow_evacuation_rank(OwEvacuation *evacuation, OwObstacle **obstacle)
{
    guint n = evacuation->graph->n_nodes;
    g_autofree guint *rank = ow_indices_new(n, 0);
    g_autofree guint *scratch = ow_indices_new(2 * n, 0);

    *obstacle = find_locked_cycle(evacuation);
    if (!*obstacle && evacuation->is_exact)
        *obstacle = direct_outwards(evacuation);
    if (!*obstacle && ow_rank_from_sources(evacuation->graph, evacuation->way,
                                           evacuation->may_be_source, rank, scratch) < n)
        *obstacle = find_unreached(evacuation, rank);
    return *obstacle ? NULL : g_steal_pointer(&rank);
}

/* A node that a lock leads into is no source. Of two neighbours that no lock leads into, each can
 * follow the other at once, so both can be the only source or neither can. Returns the sets of such
 * neighbours, and flags the other nodes in @is_entered. */
static guint *
group_possible_sources(const OwEvacuation *evacuation, guint8 *is_entered)
{
    const OwGraph *graph = evacuation->graph;
    guint *sets = ow_sets_new(graph->n_nodes);

    for (guint e = 0; e < graph->n_edges; e++)
        if (ow_way_is_directed(evacuation->way[e]))
            is_entered[ow_graph_head(graph, ow_edge_arc(e, evacuation->way[e]))] = TRUE;
    for (guint e = 0; e < graph->n_edges; e++) {
        guint start = ow_edge_start(graph, e), end = ow_edge_end(graph, e);

        if (evacuation->way[e] == OW_OPEN && !is_entered[start] && !is_entered[end])
            ow_sets_join(sets, start, end);
    }
    return sets;
}

GArray *
ow_evacuation_find_single_sources(const OwNetwork *network, guint *first_marked,
                                  OwProgress *progress)
{
    enum { UNTRIED, WORKS, FAILS };
    guint n = network->n_nodes;
    GArray *sources = g_array_new(FALSE, FALSE, sizeof(guint));
    g_autofree guint8 *is_place = ow_network_find_places(network);
    g_autofree guint8 *is_entered = ow_bytes_new(n, FALSE), *verdicts = ow_bytes_new(n, UNTRIED);
    g_autofree guint *rank = ow_indices_new(n, 0), *scratch = ow_indices_new(2 * n, 0);
    g_auto(OwEvacuation) evacuation;

    ow_evacuation_init(&evacuation, network, OW_NONE);
    for (guint v = 0; v < n; v++)
        evacuation.may_be_source[v] = !is_place[v];

    g_autofree guint *sets = group_possible_sources(&evacuation, is_entered);

    *first_marked = OW_NONE;
    for (guint v = 0; v < n; v++) {
        guint8 *verdict = &verdicts[ow_sets_find(sets, v)];

        if (!is_place[v] || !network->nodes[v].terminal)
            continue;
        *first_marked = MIN(*first_marked, v);
        if (*verdict == UNTRIED && !is_entered[v] && !ow_progress_is_cancelled(progress)) {
            evacuation.may_be_source[v] = TRUE;
            guint n_ranked = ow_rank_from_sources(evacuation.graph, evacuation.way,
                                                  evacuation.may_be_source, rank, scratch);
            evacuation.may_be_source[v] = FALSE;
            *verdict = n_ranked == n ? WORKS : FAILS;
        }
        if (*verdict == WORKS)
            g_array_append_val(sources, v);
    }
    return sources;
}
