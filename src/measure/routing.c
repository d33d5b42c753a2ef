#include "measure/routing.h"

#include "graph/components.h"
#include "model/bans.h"

typedef struct {
    const OwNetwork *network;
    const OwGraph *roads;
    guint n_nodes;
    GArray *ends, *length, *road_arc;
    guint8 *is_linked; /* whether each node of the network is joined to the outside */
    guint outside;
    guint *arrival;
    guint *landing; /* the node to which each arc of a road leads: its head, or its port */
} Builder;

static void
add_edge(Builder *self, guint tail, guint head, double length, guint road_arc)
{
    g_array_append_val(self->ends, tail);
    g_array_append_val(self->ends, head);
    g_array_append_val(self->length, length);
    g_array_append_val(self->road_arc, road_arc);
}

static OwGraph *
graph_so_far(const Builder *self)
{
    guint *ends = ow_indices_new(self->ends->len, 0);

    for (guint i = 0; i < self->ends->len; i++)
        ends[i] = g_array_index(self->ends, guint, i);
    return ow_graph_new(self->n_nodes, self->length->len, ends);
}

static void
add_links(Builder *self)
{
    const OwNetwork *network = self->network;
    g_autofree guint8 *is_place = ow_network_find_places(network);
    double length = ow_network_gate_length(network);

    for (guint v = 0; v < network->n_nodes; v++) {
        if (!network->nodes[v].is_gate || !is_place[v])
            continue;
        if (self->outside == OW_NONE)
            self->outside = self->n_nodes++;
        self->is_linked[v] = TRUE;
        add_edge(self, v, self->outside, length, OW_NONE);
    }
}

static void
add_ports(Builder *self, const GArray *bans)
{
    double link_length = ow_network_gate_length(self->network);

    for (guint i = 0; i < bans->len; i++) {
        OwTurn ban = g_array_index(bans, OwTurn, i);

        if (self->arrival[ban.at] == ban.at) {
            self->arrival[ban.at] = self->n_nodes++;
            add_edge(self, ban.at, self->arrival[ban.at], 0, OW_NONE);
        }
        for (OwWay direction = OW_FORWARD; direction <= OW_BACKWARD; direction++) {
            guint arc = ow_edge_arc(ban.from, direction);

            if (self->landing[arc] != ban.at)
                continue;
            self->landing[arc] = self->n_nodes++;
            add_edge(self, self->landing[arc], self->arrival[ban.at], 0, OW_NONE);
            if (self->is_linked[ban.at])
                add_edge(self, self->landing[arc], self->outside, link_length, OW_NONE);
        }
    }
}

static void
add_copy(Builder *self, guint tail, guint arc)
{
    add_edge(self, tail, self->landing[arc], g_array_index(self->length, double, ow_arc_edge(arc)),
             arc);
}

/* The road's own edge keeps its number, as a loop on a node that nothing leads to. */
static void
replace_roads_at_bans(Builder *self)
{
    guint nowhere = self->n_nodes++;

    for (guint arc = 0; arc < 2 * self->roads->n_edges; arc++) {
        guint tail = self->roads->tail[arc], head = ow_graph_head(self->roads, arc);

        if (self->arrival[tail] != tail || self->arrival[head] != head) {
            g_array_index(self->ends, guint, arc) = nowhere;
            add_copy(self, tail, arc);
        }
    }
}

static void
add_turns_from_ports(Builder *self, const GArray *bans)
{
    const OwGraph *roads = self->roads;
    g_autofree guint *from = ow_indices_new(bans->len, 0);
    g_autofree guint *barred_to = ow_indices_new(roads->n_edges, OW_NONE); /* the latest arc */
    g_auto(OwGroups) bans_from = {0};

    for (guint i = 0; i < bans->len; i++)
        from[i] = g_array_index(bans, OwTurn, i).from;
    ow_groups_init(&bans_from, from, bans->len, roads->n_edges);
    for (guint arc = 0; arc < 2 * roads->n_edges; arc++) {
        guint road = ow_arc_edge(arc), at = ow_graph_head(roads, arc);

        if (self->landing[arc] == at)
            continue;
        for (guint i = bans_from.first[road]; i < bans_from.first[road + 1]; i++) {
            OwTurn ban = g_array_index(bans, OwTurn, bans_from.items[i]);

            if (ban.at == at)
                barred_to[ban.to] = arc;
        }
        OW_FOR_ARCS (roads, at, next)
            if (barred_to[ow_arc_edge(next)] != arc)
                add_copy(self, self->landing[arc], next);
    }
}

static void
expand_bans(Builder *self)
{
    g_autoptr(GArray) bans = ow_network_list_bans(self->network);
    g_autofree guint *landing = self->landing = ow_indices_new(2 * self->roads->n_edges, 0);

    for (guint arc = 0; arc < 2 * self->roads->n_edges; arc++)
        landing[arc] = ow_graph_head(self->roads, arc);
    add_ports(self, bans);
    replace_roads_at_bans(self);
    add_turns_from_ports(self, bans);
}

static void
group_copies(OwRouting *self)
{
    g_autofree guint *copied = ow_indices_new(self->graph->n_edges, OW_NONE);

    for (guint e = self->n_roads; e < self->graph->n_edges; e++)
        copied[e] = self->road_arc[e];
    ow_groups_init(&self->copies, copied, self->graph->n_edges, 2 * self->n_roads);
}

OwRouting *
ow_routing_new(const OwNetwork *network)
{
    g_return_val_if_fail(network, NULL);

    OwRouting *self = g_new0(OwRouting, 1);
    g_autofree guint8 *is_linked = ow_bytes_new(network->n_nodes, FALSE);
    g_autoptr(GArray) ends = g_array_new(FALSE, FALSE, sizeof(guint));
    g_autoptr(OwGraph) roads = ow_network_to_graph(network);
    Builder builder = {.network = network,
                       .roads = roads,
                       .n_nodes = network->n_nodes,
                       .ends = ends,
                       .length = g_array_new(TRUE, FALSE, sizeof(double)),
                       .road_arc = g_array_new(TRUE, FALSE, sizeof(guint)),
                       .is_linked = is_linked,
                       .outside = OW_NONE,
                       .arrival = ow_indices_new(network->n_nodes, 0)};

    self->n_roads = network->n_roads;
    self->has_bans = ow_network_has_bans(network);
    self->is_cyclic = network->properties.goal.kind == OW_GOAL_CYCLIC;
    self->arrival = builder.arrival;
    for (guint v = 0; v < network->n_nodes; v++)
        self->arrival[v] = v;
    for (guint r = 0; r < network->n_roads; r++)
        add_edge(&builder, network->roads[r].from, network->roads[r].to,
                 ow_network_road_length(network, r), ow_edge_arc(r, OW_FORWARD));
    if (ow_network_has_gates(network))
        add_links(&builder);
    self->graph = self->unbanned = graph_so_far(&builder);
    if (self->has_bans) {
        expand_bans(&builder);
        self->graph = graph_so_far(&builder);
    }
    self->length = (gpointer)g_array_free(builder.length, FALSE);
    self->road_arc = (gpointer)g_array_free(builder.road_arc, FALSE);
    group_copies(self);
    return self;
}

void
ow_routing_free(OwRouting *routing)
{
    if (routing->graph != routing->unbanned)
        ow_graph_free(routing->graph);
    ow_graph_free(routing->unbanned);
    ow_groups_clear(&routing->copies);
    g_free(routing->length);
    g_free(routing->road_arc);
    g_free(routing->arrival);
    g_free(routing);
}

guint8 *
ow_routing_dup_ways(const OwRouting *routing, const OwLayout *layout)
{
    guint8 *ways = ow_bytes_new(routing->graph->n_edges, OW_BOTH);

    memcpy(ways, layout->way, routing->n_roads);
    for (guint e = routing->unbanned->n_edges; e < routing->graph->n_edges; e++) {
        guint arc = routing->road_arc[e];

        ways[e] = arc == OW_NONE || ow_arc_is_usable(ways, arc) ? OW_FORWARD : OW_CLOSED;
    }
    return ways;
}

void
ow_routing_set_way(const OwRouting *routing, guint8 *ways, guint road, OwWay way)
{
    const OwGroups *copies = &routing->copies;

    ways[road] = way;
    for (guint i = copies->first[ow_edge_arc(road, OW_FORWARD)];
         i < copies->first[ow_edge_arc(road, OW_BACKWARD) + 1]; i++)
        ways[copies->items[i]] =
            ow_arc_is_usable(ways, routing->road_arc[copies->items[i]]) ? OW_FORWARD : OW_CLOSED;
}

guint *
ow_routing_label_circuits(const OwRouting *routing, const guint8 *ways)
{
    const OwGraph *graph = routing->graph;
    g_autofree guint *component = ow_indices_new(graph->n_nodes, 0);
    guint *labels = ow_indices_new(2 * routing->n_roads, OW_NONE);

    ow_find_strong_components(graph, ways, component);
    for (guint arc = 0; arc < 2 * graph->n_edges; arc++) {
        guint edge = ow_arc_edge(arc), label = component[graph->tail[arc]];
        gboolean is_replaced = edge < routing->n_roads && ow_groups_size(&routing->copies, arc) > 0;

        if (routing->road_arc[edge] != OW_NONE && !is_replaced && ow_arc_is_usable(ways, arc) &&
            label == component[ow_graph_head(graph, arc)])
            labels[ow_arc_reverse_if(routing->road_arc[edge], ow_arc_direction(arc))] = label;
    }
    return labels;
}

gboolean
ow_routing_is_drivable(const OwRouting *routing, const guint8 *ways)
{
    g_autofree guint *labels = ow_routing_label_circuits(routing, ways);
    guint common = OW_NONE;

    for (guint arc = 0; arc < 2 * routing->n_roads; arc++) {
        if (!ow_arc_is_usable(ways, arc) ||
            (routing->is_cyclic && ways[ow_arc_edge(arc)] == OW_BOTH))
            continue;
        if (common == OW_NONE || routing->is_cyclic)
            common = labels[arc];
        if (labels[arc] == OW_NONE || labels[arc] != common)
            return FALSE;
    }
    return TRUE;
}
