#include "model/plan/changes.h"

#include "model/edit/edit.h"

OwChange
ow_road_get_change_from(const OwRoad *road, OwWay before, OwWay way)
{
    if (way == before)
        return OW_CHANGE_NONE;
    if (way == OW_OPEN)
        return OW_CHANGE_UNDECIDED;
    if (way == OW_CLOSED)
        return road->is_filter || road->kind != OW_ROAD_CLOSED ? OW_CHANGE_FILTERED
                                                               : OW_CHANGE_CLOSED;
    if (before == OW_CLOSED)
        return OW_CHANGE_OPENED;
    if (way == OW_BOTH)
        return OW_CHANGE_TWO_WAY;
    return before == OW_BOTH ? OW_CHANGE_ONE_WAY : OW_CHANGE_REVERSED;
}

OwChange
ow_road_get_change(const OwRoad *road, OwWay way)
{
    return ow_road_get_change_from(road, ow_road_get_today(road), way);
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
ow_list_changes(OwStretchList *list, const OwNetwork *network, const OwGraph *graph,
                const OwLayout *layout)
{
    g_autofree guint8 *change = ow_bytes_new(network->n_roads, OW_CHANGE_NONE);

    for (guint r = 0; r < network->n_roads; r++)
        change[r] = ow_road_get_change(&network->roads[r], layout->way[r]);
    ow_stretch_list_init(list, network, graph, change, OW_CHANGE_FILTERED, layout->way);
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

gboolean
ow_network_has_today(const OwNetwork *network)
{
    guint n_stated = 0, n_by_lock[OW_OPEN + 1] = {0};

    for (const OwRoad *road = network->roads; road < network->roads + network->n_roads; road++) {
        gboolean is_one_way = road->kind == OW_ROAD_ONE_WAY;

        if (road->is_fixed)
            continue;

        /* Closing a road, or making it two-way, records its direction even if that was a guess. */
        if (road->today != OW_OPEN)
            n_stated += is_one_way || road->today == OW_BOTH;
        else if (is_one_way)
            n_by_lock[road->lock]++;
    }
    if (n_stated > 0 && n_stated >= n_by_lock[OW_OPEN])
        return TRUE;

    /* A town may also be written down by locking its roads forward, a few of them since turned. */
    return !network->properties.is_plain && n_by_lock[OW_OPEN] == 0 &&
           n_by_lock[OW_FORWARD] >= n_by_lock[OW_BACKWARD];
}
