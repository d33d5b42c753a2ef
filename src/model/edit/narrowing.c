/* Routes are paths in a graph of moves. Its first edges are the arcs of the network. At a node with
 * a ban, each arc ends at a port of its own, and further edges join the ports as turns allow. */
#include "model/edit/narrowing.h"

#include "graph/paths.h"
#include "model/bans.h"

struct OwNarrowing {
    guint8 *way; /* of each road */
    OwGraph *moves;
    guint8 *move_way; /* OW_FORWARD or OW_CLOSED */
    OwPathFinder *finder;
    guint first_port;
    GArray *port_arcs;       /* the arc that starts or ends at each port */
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

static guint
add_port(OwNarrowing *self, guint arc)
{
    g_array_append_val(self->port_arcs, arc);
    return self->first_port + self->port_arcs->len - 1;
}

/* @ends has the start and the end of each move, and so far those of the arcs. */
static void
add_turns(GArray *ends, const OwGraph *graph, const GArray *bans, const OwGroups *bans_at,
          guint node)
{
    OW_FOR_ARCS (graph, node, back) {
        OW_FOR_ARCS (graph, node, onward) {
            guint turn[] = {g_array_index(ends, guint, 2 * ow_arc_reverse(back) + 1),
                            g_array_index(ends, guint, 2 * onward)};
            gboolean is_banned = FALSE;

            for (guint i = bans_at->first[node]; i < bans_at->first[node + 1]; i++) {
                const OwTurn *ban = &g_array_index(bans, OwTurn, bans_at->items[i]);

                is_banned |= ban->from == ow_arc_edge(back) && ban->to == ow_arc_edge(onward);
            }
            if (!is_banned)
                g_array_append_vals(ends, turn, 2);
        }
    }
}

static OwGraph *
make_moves(OwNarrowing *self, const OwNetwork *network)
{
    g_autoptr(OwGraph) graph = ow_network_to_gated_graph(network);
    g_autoptr(GArray) bans = ow_network_list_bans(network);
    g_autofree guint *ban_node = ow_indices_new(bans->len, 0);
    g_auto(OwGroups) bans_at;
    GArray *ends = g_array_sized_new(FALSE, FALSE, sizeof(guint), 4 * network->n_roads + 1);

    /* In that graph a gate's own node has no arcs, so its bans come to nothing. */
    for (guint i = 0; i < bans->len; i++)
        ban_node[i] = g_array_index(bans, OwTurn, i).at;
    ow_groups_init(&bans_at, ban_node, bans->len, graph->n_nodes);

    self->first_port = graph->n_nodes;
    for (guint arc = 0; arc < 2 * network->n_roads; arc++) {
        guint nodes[] = {graph->tail[arc], ow_graph_head(graph, arc)};

        for (guint i = 0; i < 2; i++)
            if (ow_groups_size(&bans_at, nodes[i]) > 0)
                nodes[i] = add_port(self, arc);
        g_array_append_vals(ends, nodes, 2);
    }
    for (guint v = 0; v < graph->n_nodes; v++)
        if (ow_groups_size(&bans_at, v) > 0)
            add_turns(ends, graph, bans, &bans_at, v);

    guint n_moves = ends->len / 2;
    return ow_graph_new(self->first_port + self->port_arcs->len, n_moves,
                        (guint *)g_array_free(ends, FALSE));
}

OwNarrowing *
ow_narrowing_new(const OwNetwork *network, guint8 *way)
{
    OwNarrowing *self = g_new(OwNarrowing, 1);

    self->way = way;
    self->port_arcs = g_array_new(FALSE, FALSE, sizeof(guint));
    self->entries = g_array_new(FALSE, FALSE, sizeof(guint));
    self->exits = g_array_new(FALSE, FALSE, sizeof(guint));
    self->moves = make_moves(self, network);
    self->finder = ow_path_finder_new(self->moves);
    self->move_way = ow_bytes_new(self->moves->n_edges, OW_FORWARD);
    for (guint arc = 0; arc < 2 * network->n_roads; arc++)
        if (!ow_arc_is_usable(way, arc))
            self->move_way[arc] = OW_CLOSED;
    return self;
}

void
ow_narrowing_free(OwNarrowing *narrowing)
{
    ow_path_finder_free(narrowing->finder);
    ow_graph_free(narrowing->moves);
    g_array_unref(narrowing->port_arcs);
    g_array_unref(narrowing->entries);
    g_array_unref(narrowing->exits);
    g_free(narrowing->move_way);
    g_free(narrowing);
}

/* Where routes that used a closed arc come from or go on to, given its start or its @end: that node
 * itself or, for a port, those of the open arcs that turn into it or out of it. */
static void
list_neighbours(const OwNarrowing *self, guint end, GArray *nodes)
{
    g_array_set_size(nodes, 0);
    if (end < self->first_port) {
        g_array_append_val(nodes, end);
        return;
    }
    OW_FOR_ARCS (self->moves, end, move) {
        guint port = ow_graph_head(self->moves, move);

        if (port >= self->first_port &&
            self->move_way[g_array_index(self->port_arcs, guint, port - self->first_port)] !=
                OW_CLOSED &&
            self->move_way[ow_arc_edge(move)] != OW_CLOSED)
            g_array_append_val(nodes, port);
    }
}

static gboolean
leads(OwNarrowing *self, guint from, guint to)
{
    return from == to ||
           ow_path_exists(self->finder, self->move_way, OW_AVOID_OPEN, from, to, NULL);
}

static gboolean
has_ways_round(OwNarrowing *self, guint closed_arc)
{
    list_neighbours(self, ow_edge_start(self->moves, closed_arc), self->entries);
    list_neighbours(self, ow_edge_end(self->moves, closed_arc), self->exits);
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
    const OwGraph *moves = narrowing->moves;
    guint kept = ow_edge_arc(road, direction), lost = ow_arc_reverse(kept);

    narrowing->way[road] = direction;
    narrowing->move_way[lost] = OW_CLOSED;
    if (has_ways_round(narrowing, lost) &&
        leads(narrowing, ow_edge_end(moves, kept), ow_edge_start(moves, kept)))
        return TRUE;
    ow_narrowing_undo(narrowing, road);
    return FALSE;
}

void
ow_narrowing_widen(OwNarrowing *narrowing, guint road)
{
    const OwGraph *moves = narrowing->moves;
    guint kept = ow_edge_arc(road, narrowing->way[road]), gained = ow_arc_reverse(kept);

    if (leads(narrowing, ow_edge_end(moves, kept), ow_edge_start(moves, gained)) &&
        leads(narrowing, ow_edge_end(moves, gained), ow_edge_start(moves, kept)))
        ow_narrowing_undo(narrowing, road);
}

void
ow_narrowing_undo(OwNarrowing *narrowing, guint road)
{
    narrowing->way[road] = OW_BOTH;
    narrowing->move_way[ow_edge_arc(road, OW_FORWARD)] = OW_FORWARD;
    narrowing->move_way[ow_edge_arc(road, OW_BACKWARD)] = OW_FORWARD;
}
