#include "model/supply.h"

static double
usual_capacity(const OwRoad *road)
{
    return road->is_main ? OW_MAIN_CAPACITY : OW_LOCAL_CAPACITY;
}

OwSupply
ow_network_get_supply(const OwNetwork *network, guint road, OwWay direction)
{
    const OwRoad *record = &network->roads[road];
    OwSupply supply = ow_supply_of_capacity(usual_capacity(record));

    if (record->supply)
        supply =
            record
                ->supply[record->supply[direction].capacity > 0 ? direction
                                                                : ow_direction_reverse(direction)];
    if (isnan(supply.free_time))
        supply.free_time = ow_network_road_time(network, road) / 60;
    if (isnan(supply.distance))
        supply.distance = ow_network_road_length(network, road) / 1000;
    return supply;
}

double
ow_road_get_one_way_capacity(const OwRoad *road)
{
    return road->supply ? road->supply[OW_FORWARD].capacity + road->supply[OW_BACKWARD].capacity
                        : 2 * usual_capacity(road);
}

void
ow_network_set_supply(OwNetwork *network, guint road, const OwSupply *supply)
{
    g_return_if_fail(road < network->n_roads);
    g_return_if_fail(!supply || supply[OW_FORWARD].capacity + supply[OW_BACKWARD].capacity > 0);

    network->roads[road].supply =
        supply ? ow_arena_copy(network->arena, supply, 2 * sizeof *supply) : NULL;
}
