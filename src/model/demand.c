#include "model/demand.h"

void
ow_network_set_demand(OwNetwork *network, const OwDemand *demand)
{
    OwArena *arena = network->arena;

    network->properties.demand = NULL;
    if (!demand)
        return;

    OwDemand kept = *demand;
    kept.zones = ow_arena_copy(arena, kept.zones, kept.n_zones * sizeof(OwZone));
    kept.connectors =
        ow_arena_copy(arena, kept.connectors, kept.n_connectors * sizeof(OwConnector));
    kept.trips = ow_arena_copy(arena, kept.trips, kept.n_trips * sizeof(OwTrips));
    network->properties.demand = ow_arena_copy(arena, &kept, sizeof kept);
}

gboolean
ow_network_has_demand(const OwNetwork *network)
{
    return ow_network_has_trip_table(network) || ow_network_has_made_up_demand(network);
}

static gboolean
carry_alike(const OwNetwork *a, const OwNetwork *b, guint road)
{
    const OwRoad *ours = &a->roads[road], *theirs = &b->roads[road];

    return ours->from == theirs->from && ours->to == theirs->to && ours->id == theirs->id &&
           ours->supply == theirs->supply && ours->is_main == theirs->is_main &&
           ours->speed == theirs->speed &&
           ow_network_road_length(a, road) == ow_network_road_length(b, road);
}

/* Made-up trips also go by where things are, and by how the roads run today. */
static gboolean
make_up_alike(const OwNetwork *a, const OwNetwork *b)
{
    for (guint v = 0; v < a->n_nodes; v++)
        if (!ow_point_equal(a->nodes[v].at, b->nodes[v].at))
            return FALSE;
    for (guint r = 0; r < a->n_roads; r++)
        if (ow_road_get_today(&a->roads[r]) != ow_road_get_today(&b->roads[r]) ||
            a->roads[r].bends != b->roads[r].bends)
            return FALSE;
    return TRUE;
}

gboolean
ow_networks_have_same_traffic(const OwNetwork *a, const OwNetwork *b)
{
    const OwProperties *ours = &a->properties, *theirs = &b->properties;

    if (!ow_network_has_demand(a) && !ow_network_has_demand(b))
        return TRUE;
    if (a->n_nodes != b->n_nodes || a->n_roads != b->n_roads || ours->demand != theirs->demand ||
        ours->demand_scale != theirs->demand_scale || ours->toll_factor != theirs->toll_factor ||
        ours->distance_factor != theirs->distance_factor || ours->bans != theirs->bans ||
        ours->n_bans != theirs->n_bans || ours->goal.kind != theirs->goal.kind)
        return FALSE;
    for (guint v = 0; v < a->n_nodes; v++)
        if (a->nodes[v].id != b->nodes[v].id || a->nodes[v].is_gate != b->nodes[v].is_gate)
            return FALSE;
    for (guint r = 0; r < a->n_roads; r++)
        if (!carry_alike(a, b, r))
            return FALSE;
    return ow_network_has_trip_table(a) || make_up_alike(a, b);
}
