#include "model/changes.h"

#include "model/edit.h"

OwChange
ow_road_get_change(const OwRoad *road, OwWay way)
{
    OwWay today = ow_road_get_today(road);

    if (way == today)
        return OW_CHANGE_NONE;
    if (way == OW_OPEN)
        return OW_CHANGE_UNDECIDED;
    if (way == OW_CLOSED)
        return OW_CHANGE_CLOSED;
    if (today == OW_CLOSED)
        return OW_CHANGE_OPENED;
    if (way == OW_BOTH)
        return OW_CHANGE_TWO_WAY;
    return today == OW_BOTH ? OW_CHANGE_ONE_WAY : OW_CHANGE_REVERSED;
}

guint
ow_count_changes(const OwNetwork *network, const OwLayout *layout)
{
    guint n = 0;

    for (guint r = 0; r < network->n_roads; r++)
        n += ow_road_get_change(&network->roads[r], layout->way[r]) != OW_CHANGE_NONE;
    return n;
}

void
ow_road_propose_kind(OwRoad *road, OwRoadKind kind)
{
    if (kind == road->kind)
        return;
    road->today = ow_road_get_today(road);

    /* Neither direction is a reversal of a road that has none today. */
    if (kind == OW_ROAD_ONE_WAY && !ow_way_is_directed(road->today) &&
        road->cost[OW_FORWARD] == 0 && road->cost[OW_BACKWARD] == 1)
        road->cost[OW_BACKWARD] = 0;
    ow_road_set_kind(road, kind);
}
