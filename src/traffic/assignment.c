#include "traffic/assignment.h"

static gsize
count_flows(const OwTrafficGraph *graph)
{
    return (gsize)graph->n_origins * graph->n_links;
}

static gsize
count_orders(const OwTrafficGraph *graph)
{
    return (gsize)graph->n_origins * (graph->n_nodes + 1);
}

void
ow_assignment_renew_costs(OwAssignment *self)
{
    for (guint link = 0; link < self->graph->n_links; link++)
        self->cost[link] = ow_traffic_link_set_flow(&self->links[link], self->links[link].flow);
}

static void
set_supply(OwAssignment *self, guint link, OwSupply supply, gboolean is_open)
{
    const OwProperties *properties = &self->graph->network->properties;
    OwTrafficLink *state = &self->links[link];

    /* With a power of 0 the delay is the same at any flow. */
    state->free_time = supply.free_time * (supply.power == 0 ? 1 + supply.b : 1);
    state->weight = supply.power == 0 ? 0 : supply.free_time * supply.b;
    state->capacity = supply.capacity;
    state->power = supply.power;
    state->free_cost = !is_open ? INFINITY
                                : state->free_time + properties->toll_factor * supply.toll +
                                      properties->distance_factor * supply.distance;
    self->cost[link] = ow_traffic_link_set_flow(state, state->flow);
}

void
ow_assignment_set_way(OwAssignment *self, guint road, OwWay way)
{
    const OwNetwork *network = self->graph->network;
    const guint8 ways[] = {way};

    for (OwWay direction = OW_FORWARD; direction <= OW_BACKWARD; direction++) {
        OwSupply supply = ow_network_get_supply(network, road, direction);

        if (way == direction)
            supply.capacity = ow_road_get_one_way_capacity(&network->roads[road]);
        set_supply(self, self->graph->arc_link[ow_edge_arc(road, direction)], supply,
                   ow_arc_is_usable(ways, ow_edge_arc(0, direction)));
    }
}

void
ow_assignment_init(OwAssignment *self, const OwTrafficGraph *graph)
{
    *self = (OwAssignment){.graph = ow_traffic_graph_ref(graph),
                           .links = g_new0(OwTrafficLink, graph->n_links + 1),
                           .cost = g_new0(double, graph->n_links + 1),
                           .flows = g_new0(double, count_flows(graph) + 1),
                           .waiting = g_new(double, graph->n_destinations + 1),
                           .orders = g_new(guint, count_orders(graph) + 1),
                           .distances = g_new0(float, count_orders(graph) + 1)};
    for (guint arc = 0; arc < 2 * graph->network->n_roads; arc++)
        self->cost[graph->arc_link[arc]] = self->links[graph->arc_link[arc]].free_cost = INFINITY;
    for (guint i = 0; i < graph->demand->n_connectors; i++)
        set_supply(self, graph->connector_link[i], graph->demand->connectors[i].supply, TRUE);
    for (guint i = 0; i < graph->n_destinations; i++)
        self->waiting[i] = graph->destinations[i].count;
    for (guint origin = 0; origin < graph->n_origins; origin++)
        ow_assignment_get_order(self, origin)[0] = OW_NONE;
}

void
ow_assignment_clear(OwAssignment *self)
{
    ow_traffic_graph_unref(self->graph);
    g_free(self->links);
    g_free(self->cost);
    g_free(self->flows);
    g_free(self->waiting);
    g_free(self->orders);
    g_free(self->distances);
}

void
ow_assignment_copy_from(OwAssignment *self, const OwAssignment *source)
{
    const OwTrafficGraph *graph = self->graph;

    g_return_if_fail(source->graph == graph);

    memcpy(self->links, source->links, graph->n_links * sizeof *self->links);
    memcpy(self->cost, source->cost, graph->n_links * sizeof *self->cost);
    memcpy(self->flows, source->flows, count_flows(graph) * sizeof *self->flows);
    memcpy(self->waiting, source->waiting, graph->n_destinations * sizeof *self->waiting);
    memcpy(self->orders, source->orders, count_orders(graph) * sizeof *self->orders);
    memcpy(self->distances, source->distances, count_orders(graph) * sizeof *self->distances);
}
