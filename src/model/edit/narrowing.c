#include "model/edit/narrowing.h"

#include "graph/paths.h"
#include "model/turn-graph.h"

struct OwNarrowing {
    guint8 *way; /* of each road */
    OwTurnGraph turns;
    guint8 *edge_way; /* in the graph of turns: OW_FORWARD or OW_CLOSED */
    OwPathFinder *finder;
    GArray *entries, *exits; /* room for the nodes before and after an arc */
};

OwGraph *
ow_network_to_gated_graph(const OwNetwork *network)
{
    guint *ends = ow_indices_new(2 * network->n_roads, 0);

    for (guint arc = 0; arc < 2 * network->n_roads; arc++) {
        guint node = ow_road_start(&network->roads[ow_arc_edge(arc)], ow_arc_direction(arc));

        ends[arc] = network->nodes[node].is_gate ? network->n_nodes : node;
    }
    return ow_graph_new(network->n_nodes + 1, network->n_roads, ends);
}

OwNarrowing *
ow_narrowing_new(const OwNetwork *network, guint8 *way)
{
    OwNarrowing *self = g_new(OwNarrowing, 1);
    g_autoptr(OwGraph) roads = ow_network_to_gated_graph(network);
    g_autoptr(GArray) bans = ow_network_list_bans(network);
    g_autofree guint8 *has_ban = ow_bytes_new(roads->n_nodes, FALSE);

    /* At a ban, each arc needs ports to tell its routes from the others'. A gate's own node has no
     * arcs, so its bans come to nothing. */
    for (guint i = 0; i < bans->len; i++)
        has_ban[g_array_index(bans, OwTurn, i).at] = TRUE;
    ow_turn_graph_init(&self->turns, roads, bans, has_ban);
    self->way = way;
    self->entries = g_array_new(FALSE, FALSE, sizeof(guint));
    self->exits = g_array_new(FALSE, FALSE, sizeof(guint));
    self->finder = ow_path_finder_new(self->turns.graph);
    self->edge_way = ow_bytes_new(self->turns.graph->n_edges, OW_FORWARD);
    for (guint arc = 0; arc < 2 * network->n_roads; arc++)
        if (!ow_arc_is_usable(way, arc))
            self->edge_way[arc] = OW_CLOSED;
    return self;
}

void
ow_narrowing_free(OwNarrowing *narrowing)
{
    ow_path_finder_free(narrowing->finder);
    ow_turn_graph_clear(&narrowing->turns);
    g_array_unref(narrowing->entries);
    g_array_unref(narrowing->exits);
    g_free(narrowing->edge_way);
    g_free(narrowing);
}

/* Where routes that used a closed arc come from or go on to, given its start or its @end: that node
 * itself or, for a port, those of the open arcs that turn into it or out of it. */
static void
list_neighbours(const OwNarrowing *self, guint end, GArray *nodes)
{
    g_array_set_size(nodes, 0);
    if (self->turns.port_arc[end] == OW_NONE) {
        g_array_append_val(nodes, end);
        return;
    }
    OW_FOR_ARCS (self->turns.graph, end, turn) {
        guint port = ow_graph_head(self->turns.graph, turn), arc = self->turns.port_arc[port];

        if (arc != OW_NONE && self->edge_way[arc] != OW_CLOSED)
            g_array_append_val(nodes, port);
    }
}

static gboolean
leads(OwNarrowing *self, guint from, guint to)
{
    return from == to ||
           ow_path_exists(self->finder, self->edge_way, OW_AVOID_OPEN, from, to, NULL);
}

static gboolean
has_ways_round(OwNarrowing *self, guint closed_arc)
{
    list_neighbours(self, ow_edge_start(self->turns.graph, closed_arc), self->entries);
    list_neighbours(self, ow_edge_end(self->turns.graph, closed_arc), self->exits);
    for (guint i = 0; i < self->entries->len; i++)
        for (guint k = 0; k < self->exits->len; k++)
            if (!leads(self, g_array_index(self->entries, guint, i),
                       g_array_index(self->exits, guint, k)))
                return FALSE;
    return TRUE;
}

gboolean
ow_narrowing_try(OwNarrowing *narrowing, guint road, OwWay direction)
{
    const OwGraph *graph = narrowing->turns.graph;
    guint kept = ow_edge_arc(road, direction), lost = ow_arc_reverse(kept);

    narrowing->way[road] = direction;
    narrowing->edge_way[lost] = OW_CLOSED;
    if (has_ways_round(narrowing, lost) &&
        leads(narrowing, ow_edge_end(graph, kept), ow_edge_start(graph, kept)))
        return TRUE;
    ow_narrowing_undo(narrowing, road);
    return FALSE;
}

void
ow_narrowing_widen(OwNarrowing *narrowing, guint road)
{
    const OwGraph *graph = narrowing->turns.graph;
    guint kept = ow_edge_arc(road, narrowing->way[road]), gained = ow_arc_reverse(kept);

    if (leads(narrowing, ow_edge_end(graph, kept), ow_edge_start(graph, gained)) &&
        leads(narrowing, ow_edge_end(graph, gained), ow_edge_start(graph, kept)))
        ow_narrowing_undo(narrowing, road);
}

void
ow_narrowing_undo(OwNarrowing *narrowing, guint road)
{
    narrowing->way[road] = OW_BOTH;
    narrowing->edge_way[ow_edge_arc(road, OW_FORWARD)] = OW_FORWARD;
    narrowing->edge_way[ow_edge_arc(road, OW_BACKWARD)] = OW_FORWARD;
}
