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

/* Made-up trips also go by where things are, and by how the roads run today. */