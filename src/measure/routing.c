#include "measure/routing.h"

#include "graph/components.h"
#include "model/turn-graph.h"

typedef struct {
    const OwNetwork *network;
    const OwGraph *roads;
    guint n_nodes;
    GArray *ends, *length, *road_arc;
    guint8 *is_linked; /* whether each node of the network is joined to the outside */
    guint outside;
    const guint8 *is_closable;
    OwTurnGraph turns;
    guint *node; /* for each of the graph of turns; OW_NONE for a port that copies replace */
} Builder;

static void
add_edge(Builder *self, guint tail, guint head, double length, guint road_arc)
{
    g_array_append_vals(self->ends, (guint[]){tail, head}, 2);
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

/* Whether a @node of the graph of turns is a port at which an arc starts. */
static gboolean
is_way_out(const Builder *self, guint node)
{
    guint arc = self->turns.port_arc[node];

    return arc != OW_NONE && ow_edge_start(self->turns.graph, arc) == node;
}

static void
number_nodes(Builder *self)
{
    for (guint v = 0; v < self->turns.graph->n_nodes; v++) {
        if (v < self->roads->n_nodes)
            self->node[v] = v;
        else if (!is_way_out(self, v) ||
                 (self->is_closable &&
                  self->is_closable[self->roads->tail[self->turns.port_arc[v]]]))
            self->node[v] = self->n_nodes++;
    }
}

static void
add_arrivals(Builder *self)
{
    const OwGraph *turns = self->turns.graph;
    double link_length = ow_network_gate_length(self->network);

    for (guint e = 2 * self->roads->n_edges; e < turns->n_edges; e++) {
        guint start = ow_edge_start(turns, e), arc = self->turns.port_arc[start];

        if (is_way_out(self, ow_edge_end(turns, e)))
            continue;
        add_edge(self, self->node[start], self->node[ow_edge_end(turns, e)], 0, OW_NONE);
        if (arc != OW_NONE && self->is_linked[ow_graph_head(self->roads, arc)])
            add_edge(self, self->node[start], self->outside, link_length, OW_NONE);
    }
}

static void
add_copy(Builder *self, guint tail, guint arc)
{
    add_edge(self, tail, self->node[ow_edge_end(self->turns.graph, arc)],
             g_array_index(self->length, double, ow_arc_edge(arc)), arc);
}

/* The road's own edge keeps its number, as a loop on a node that nothing leads to. */
static void
replace_roads_at_bans(Builder *self)
{
    const guint *arrival = self->turns.arrival;
    guint nowhere = self->n_nodes++;

    for (guint arc = 0; arc < 2 * self->roads->n_edges; arc++) {
        guint tail = self->roads->tail[arc], head = ow_graph_head(self->roads, arc);
        guint start = self->node[ow_edge_start(self->turns.graph, arc)];

        if (arrival[tail] != tail || arrival[head] != head) {
            g_array_index(self->ends, guint, arc) = nowhere;
            add_copy(self, tail, arc);
        }
        if (start != tail && start != OW_NONE)
            add_copy(self, start, arc);
    }
}

static void
add_turns(Builder *self)
{
    const OwGraph *turns = self->turns.graph;

    for (guint e = 2 * self->roads->n_edges; e < turns->n_edges; e++) {
        guint start = ow_edge_start(turns, e), end = ow_edge_end(turns, e);

        if (self->turns.port_arc[start] == OW_NONE || !is_way_out(self, end))
            continue;
        if (self->node[end] == OW_NONE)
            add_copy(self, self->node[start], self->turns.port_arc[end]);
        else
            add_edge(self, self->node[start], self->node[end], 0, OW_NONE);
    }
}

static void
expand_bans(Builder *self, guint *arrival)
{
    const OwNetwork *network = self->network;
    g_autoptr(GArray) bans = ow_network_has_bans(network) ? ow_network_list_bans(network) : NULL;

    ow_turn_graph_init(&self->turns, self->roads, bans, self->is_closable);
    self->node = ow_indices_new(self->turns.graph->n_nodes, OW_NONE);
    number_nodes(self);
    add_arrivals(self);
    replace_roads_at_bans(self);
    add_turns(self);
    for (guint v = 0; v < network->n_nodes; v++)
        arrival[v] = self->node[self->turns.arrival[v]];
    g_free(self->node);
    ow_turn_graph_clear(&self->turns);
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
    return ow_routing_new_closable(network, NULL);
}

OwRouting *
ow_routing_new_closable(const OwNetwork *network, const guint8 *is_closable)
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
                       .is_closable = is_closable};

    self->n_roads = network->n_roads;
    self->has_bans = is_closable || ow_network_has_bans(network);
    self->is_cyclic = network->properties.goal.kind == OW_GOAL_CYCLIC;
    self->arrival = ow_indices_new(network->n_nodes, 0);
    for (guint v = 0; v < network->n_nodes; v++)
        self->arrival[v] = v;
    for (guint r = 0; r < network->n_roads; r++)
        add_edge(&builder, network->roads[r].from, network->roads[r].to,
                 ow_network_road_length(network, r), ow_edge_arc(r, OW_FORWARD));
    if (ow_network_has_gates(network))
        add_links(&builder);
    self->graph = self->unbanned = graph_so_far(&builder);
    if (self->has_bans) {
        expand_bans(&builder, self->arrival);
        self->graph = graph_so_far(&builder);
    }
    self->outside = builder.outside;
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

void
ow_routing_close_outside(const OwRouting *routing, guint8 *ways)
{
    if (routing->outside == OW_NONE)
        return;
    OW_FOR_ARCS (routing->graph, routing->outside, arc)
        ways[ow_arc_edge(arc)] = OW_CLOSED;
}

guint
ow_routing_find_turn(const OwRouting *routing, guint from_arc, guint to_arc)
{
    const OwGraph *graph = routing->graph;
    const OwGroups *copies = &routing->copies;

    /* All copies of an arc end at its port, and the last starts at the other. */
    guint from = ow_edge_end(graph, copies->items[copies->first[from_arc]]);
    guint to = ow_edge_start(graph, copies->items[copies->first[to_arc + 1] - 1]);

    OW_FOR_ARCS (graph, from, arc)
        if (ow_graph_head(graph, arc) == to && routing->road_arc[ow_arc_edge(arc)] == OW_NONE)
            return ow_arc_edge(arc);
    return OW_NONE;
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
