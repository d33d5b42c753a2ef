#include "model/differences.h"

#include "model/area.h"
#include "model/bans.h"
#include "model/demand.h"

static OwAspects
compare_properties(const OwProperties *a, const OwProperties *b)
{
    OwAspects found = 0;

    if (a->goal.kind != b->goal.kind)
        found |= OW_ASPECT_GOAL_KIND;
    if (a->goal.rule != b->goal.rule || a->goal.sinks != b->goal.sinks ||
        a->goal.split_streets != b->goal.split_streets)
        found |= OW_ASPECT_CHOICES;
    if (a->toll_factor != b->toll_factor || a->distance_factor != b->distance_factor)
        found |= OW_ASPECT_SUPPLY;
    if (a->demand != b->demand || a->demand_scale != b->demand_scale)
        found |= OW_ASPECT_DEMAND;
    if (a->conditions != b->conditions || a->n_conditions != b->n_conditions)
        found |= OW_ASPECT_CONDITIONS;
    return found;
}

/* Here and below, @of_map is what differs if the map that trips are made up from does. */
static OwAspects
compare_nodes(const OwNode *a, const OwNode *b, OwAspects of_map)
{
    return (a->id != b->id ? OW_ASPECT_NODE_IDS : 0) |
           (a->terminal != b->terminal ? OW_ASPECT_CHOICES : 0) |
           (a->is_gate != b->is_gate ? OW_ASPECT_TURNS : 0) |
           (ow_point_equal(a->at, b->at) ? 0 : of_map);
}

static OwAspects
compare_roads(const OwRoad *a, const OwRoad *b, OwAspects of_map)
{
    OwAspects found = 0;

    if (a->id != b->id)
        found |= OW_ASPECT_ROAD_IDS;
    if (a->from != b->from || a->to != b->to)
        found |= OW_ASPECT_ENDS;
    if (a->kind != b->kind || a->lock != b->lock || a->street != b->street || a->leg != b->leg ||
        a->runs != b->runs)
        found |= OW_ASPECT_CHOICES;
    if (a->cost[OW_FORWARD] != b->cost[OW_FORWARD] || a->cost[OW_BACKWARD] != b->cost[OW_BACKWARD])
        found |= OW_ASPECT_COSTS;
    if (a->today != b->today)
        found |= OW_ASPECT_TODAY;
    if (a->is_main != b->is_main || ow_road_get_speed(a) != ow_road_get_speed(b))
        found |= OW_ASPECT_SPEEDS;
    if (a->supply != b->supply)
        found |= OW_ASPECT_SUPPLY;
    if (a->is_fixed != b->is_fixed || a->is_filter != b->is_filter)
        found |= OW_ASPECT_KEPT_ROADS;
    if (of_map && (ow_road_get_today(a) != ow_road_get_today(b) || a->bends != b->bends))
        found |= of_map;
    return found;
}

static gboolean
lengths_differ(const OwNetwork *a, const OwNetwork *b)
{
    for (guint r = 0; r < a->n_roads; r++)
        if (ow_network_road_length(a, r) != ow_network_road_length(b, r))
            return TRUE;
    return FALSE;
}

static gboolean
bans_differ(const OwNetwork *a, const OwNetwork *b)
{
    g_autoptr(GArray) one = ow_network_list_bans(a);
    g_autoptr(GArray) other = ow_network_list_bans(b);

    return one->len != other->len ||
           (one->len > 0 && memcmp(one->data, other->data, one->len * sizeof(OwTurn)) != 0);
}

static gboolean
areas_differ(const OwNetwork *a, const OwNetwork *b)
{
    g_autoptr(OwArea) one = ow_area_new(a), other = ow_area_new(b);

    return memcmp(one->neighbourhood, other->neighbourhood, a->n_roads * sizeof(guint)) != 0;
}

OwAspects
ow_networks_differ(const OwNetwork *a, const OwNetwork *b, OwAspects asked)
{
    g_return_val_if_fail(a && b, asked);

    if (a->arena != b->arena || a->n_roads != b->n_roads)
        return asked;

    OwAspects of_map = ow_network_has_made_up_demand(a) ? asked & OW_ASPECT_DEMAND : 0;
    OwAspects found = compare_properties(&a->properties, &b->properties);

    for (guint r = 0; r < a->n_roads; r++)
        found |= compare_roads(&a->roads[r], &b->roads[r], of_map);
    if (a->n_nodes != b->n_nodes)
        return asked & (found | ~OW_ASPECT_ROAD_IDS);
    for (guint v = 0; v < a->n_nodes; v++)
        found |= compare_nodes(&a->nodes[v], &b->nodes[v], of_map);

    /* These cost more, and are looked at only if they could add something. */
    if (asked & ~found & OW_ASPECT_TURNS && bans_differ(a, b))
        found |= OW_ASPECT_TURNS;
    if (asked & OW_ASPECT_LENGTHS && lengths_differ(a, b))
        found |= OW_ASPECT_LENGTHS;
    if (asked & OW_ASPECT_OUTSIDE && ow_network_has_gates(a) &&
        ow_network_gate_length(a) != ow_network_gate_length(b))
        found |= OW_ASPECT_OUTSIDE;
    if (asked & OW_ASPECT_AREA && areas_differ(a, b))
        found |= OW_ASPECT_AREA;
    return asked & found;
}
