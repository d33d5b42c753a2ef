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
        return road->is_filter ? OW_CHANGE_FILTERED : OW_CHANGE_CLOSED;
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
ow_list_changes(OwStretchList *list, const OwDescriber *describer, const OwLayout *layout)
{
    const OwNetwork *network = describer->network;
    g_autofree guint8 *change = ow_bytes_new(network->n_roads, OW_CHANGE_NONE);

    for (guint r = 0; r < network->n_roads; r++)
        change[r] = ow_road_get_change(&network->roads[r], layout->way[r]);
    ow_stretch_list_init(list, network, describer->graph, change, layout->way);
}

char *
ow_describe_change(const OwDescriber *describer, const OwLayout *layout, const OwStretch *stretch)
{
    guint road = stretch->roads[0];
    const char *start = ow_describer_find_corner(describer, road, stretch->start);
    const char *end = ow_describer_find_corner(describer, road, stretch->end);
    const char *towards = g_strcmp0(start, end) != 0 ? end : NULL;

    switch (ow_road_get_change(&describer->network->roads[road], layout->way[road])) {
    case OW_CHANGE_REVERSED:
        return towards ? g_strdup_printf(_("Reversed, now towards %s"), towards)
                       : g_strdup(_("Reversed"));
    case OW_CHANGE_ONE_WAY:
        return towards ? g_strdup_printf(_("Now one-way towards %s"), towards)
                       : g_strdup(_("Now one-way"));
    case OW_CHANGE_TWO_WAY:
        return g_strdup(_("Now two-way"));
    case OW_CHANGE_CLOSED:
        return g_strdup(_("Now closed"));
    case OW_CHANGE_FILTERED:
        return g_strdup(_("New filter, no way through for cars"));
    case OW_CHANGE_OPENED:
        if (layout->way[road] == OW_BOTH)
            return g_strdup(_("Opened, two-way"));
        return towards ? g_strdup_printf(_("Opened, one-way towards %s"), towards)
                       : g_strdup(_("Opened, one-way"));
    case OW_CHANGE_UNDECIDED:
        return g_strdup(_("Direction not decided"));
    case OW_CHANGE_NONE:
        break;
    }
    g_return_val_if_reached(NULL);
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
