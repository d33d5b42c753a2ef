#include "model/plan/plan.h"

#include "model/area.h"
#include "model/edit/edit.h"
#include "model/plan/changes.h"
#include "model/street.h"

OwPlanChange *
ow_plan_change_new(OwPlanChangeKind kind, const OwRoadWay *ways, guint n_ways, const OwTurn *bans,
                   guint n_bans)
{
    g_return_val_if_fail(kind == OW_PLAN_BANS ? n_ways == 0 && n_bans > 0 : n_ways > 0, NULL);

    OwPlanChange *change =
        g_atomic_rc_box_alloc(sizeof *change + n_ways * sizeof *ways + n_bans * sizeof *bans);

    *change = (OwPlanChange){kind, n_ways, n_bans, (gpointer)(change->ways + n_ways)};
    for (guint i = 0; i < n_ways; i++)
        change->ways[i] = ways[i];
    for (guint i = 0; i < n_bans; i++)
        change->bans[i] = bans[i];
    return change;
}

void
ow_plan_change_unref(OwPlanChange *change)
{
    g_atomic_rc_box_release(change);
}

static guint
get_rank(const OwPlanChange *change)
{
    return change->n_ways > 0 ? change->ways[0].road * (OW_OPEN + 1) + change->ways[0].way
                              : change->bans[0].from * (OW_OPEN + 1) + OW_OPEN;
}

int
ow_compare_plan_changes(const void *a, const void *b)
{
    return (int)get_rank(*(OwPlanChange *const *)a) - (int)get_rank(*(OwPlanChange *const *)b);
}

OwPlan *
ow_plan_new(const OwLayout *start, const OwPlanChange *const *changes, guint n_changes)
{
    OwPlan *plan = g_atomic_rc_box_alloc(sizeof *plan + n_changes * sizeof(gpointer));

    *plan = (OwPlan){ow_layout_ref(start), ow_layout_copy(start), n_changes};
    for (guint i = 0; i < n_changes; i++) {
        plan->changes[i] = g_atomic_rc_box_acquire((gpointer)changes[i]);
        OW_FOR_WAYS (changes[i], it)
            plan->layout->way[it->road] = it->way;
    }
    qsort(plan->changes, n_changes, sizeof(gpointer), ow_compare_plan_changes);
    return plan;
}

static void
clear_plan(gpointer data)
{
    OwPlan *plan = data;

    for (guint i = 0; i < plan->n_changes; i++)
        ow_plan_change_unref(plan->changes[i]);
    ow_layout_unref(plan->start);
    ow_layout_unref(plan->layout);
}

OW_DEFINE_SHARED(OwPlan, plan, clear_plan)

/* Whether the road's kind and lock let it run this @way. */
static gboolean
admits(const OwRoad *road, OwWay way)
{
    if (ow_way_is_directed(way))
        return road->kind == OW_ROAD_ONE_WAY && road->lock != ow_direction_reverse(way);
    return way == OW_OPEN || road->kind == (way == OW_BOTH ? OW_ROAD_TWO_WAY : OW_ROAD_CLOSED);
}

static void
impose(OwRoad *road, OwWay way)
{
    if (way == OW_CLOSED) {
        ow_road_propose_kind(road, OW_ROAD_CLOSED);
        road->is_filter = road->today != OW_CLOSED;
    } else if (way == OW_BOTH) {
        ow_road_propose_kind(road, OW_ROAD_TWO_WAY);
    } else {
        ow_road_propose_kind(road, OW_ROAD_ONE_WAY);
        road->lock = way;
    }
}

/* Starts a new street wherever @plan turns against the one-way road before. Returns whether any. */
static gboolean
cut_streets(OwNetwork *network, const OwLayout *plan)
{
    g_auto(OwStreetList) list;
    gboolean has_cut = FALSE;

    ow_street_list_init(&list, network);
    for (guint s = 0; s < list.n_streets; s++) {
        const guint *legs = list.legs.items + list.legs.first[s];
        const OwStreet *street = network->roads[legs[0]].street;
        OwWay traffic = OW_OPEN; /* so far: forward is along the street */

        for (guint i = 0; i < ow_groups_size(&list.legs, s); i++) {
            OwRoad *road = &network->roads[legs[i]];
            OwWay way = plan->way[legs[i]];

            if (way == OW_CLOSED) {
                traffic = OW_OPEN;
            } else if (ow_way_is_directed(way)) {
                OwWay along = way == road->runs ? OW_FORWARD : OW_BACKWARD;

                if (traffic != OW_OPEN && along != traffic) {
                    street = ow_network_new_street(network, street->name);
                    has_cut = TRUE;
                }
                traffic = along;
            }
            road->street = street;
        }
    }
    return has_cut;
}

/* Makes @plan a layout of the network. Roads that run otherwise in @start, which may be NULL, are
 * locked even if they need not be. Returns whether anything changed. */
static gboolean
make_room_for(OwNetwork *network, const OwLayout *start, const OwLayout *plan)
{
    gboolean has_changed = FALSE;

    for (guint r = 0; r < network->n_roads; r++) {
        OwWay way = plan->way[r];

        if (!admits(&network->roads[r], way) ||
            (start && ow_way_is_directed(way) && way != start->way[r])) {
            impose(&network->roads[r], way);
            has_changed = TRUE;
        }
    }
    if (!network->properties.goal.split_streets)
        has_changed |= cut_streets(network, plan);
    return has_changed;
}

OwNetwork *
ow_network_carry_out(const OwNetwork *network, const OwLayout *start, const OwLayout *plan)
{
    g_return_val_if_fail(start->n_roads == network->n_roads, NULL);
    g_return_val_if_fail(plan->n_roads == network->n_roads, NULL);

    OwNetwork *changed = ow_network_copy(network);

    ow_network_pin_chosen(changed);
    if (!make_room_for(changed, start, plan))
        changed->properties.chosen = network->properties.chosen;
    return changed;
}

OwNetwork *
ow_plan_carry_out(const OwPlan *plan, const OwNetwork *network)
{
    OwNetwork *changed = ow_network_carry_out(network, plan->start, plan->layout);

    for (guint i = 0; i < plan->n_changes; i++)
        for (guint k = 0; k < plan->changes[i]->n_bans; k++)
            ow_network_set_banned(changed, plan->changes[i]->bans[k], TRUE);
    return changed;
}

gboolean
ow_network_holds_plan(const OwNetwork *network)
{
    gboolean has_change = FALSE;

    for (const OwRoad *road = network->roads; road < network->roads + network->n_roads; road++) {
        OwWay imposed = road->is_filter ? OW_CLOSED : road->lock;

        has_change |= imposed != OW_OPEN && imposed != ow_road_get_today(road);
    }
    return has_change && network->properties.goal.kind != OW_GOAL_ACYCLIC &&
           ow_network_has_main_roads(network);
}

void
ow_network_add_chosen_plan(OwNetwork *network, const char *name, const OwLayout *plan)
{
    g_return_if_fail(plan->n_roads == network->n_roads);

    OwChosen *list = ow_network_edit_chosen(network); /* which has room for one more */

    list[network->properties.n_chosen++] = ow_network_make_chosen(network, name, plan, TRUE);
}

/* A road without a run is as today. One that came later and is open stays so, as in a layout. */
static OwLayout *
dup_plan(const OwNetwork *network, guint index)
{
    OwLayout *plan = ow_network_dup_runs(network, index);

    for (guint r = 0; r < network->n_roads; r++) {
        const OwRoad *road = &network->roads[r];
        OwWay today = ow_road_get_today(road);
        gboolean is_open = road->kind == OW_ROAD_ONE_WAY && road->lock == OW_OPEN;

        if (plan->way[r] == OW_OPEN && !(is_open && ow_way_is_directed(today)))
            plan->way[r] = today;
    }
    return plan;
}

gboolean
ow_network_take_up_chosen(OwNetwork *network, guint index)
{
    g_return_val_if_fail(index < network->properties.n_chosen, FALSE);

    g_autoptr(OwLayout) plan =
        network->properties.chosen[index].is_plan ? dup_plan(network, index) : NULL;

    return plan && make_room_for(network, NULL, plan);
}

/* Such directions are for an evacuation's contraflow, and must not make the roads one-way. */
static gboolean
directs_two_way_roads(const OwNetwork *network, guint index)
{
    g_autoptr(OwLayout) runs = ow_network_dup_runs(network, index);

    for (guint r = 0; r < network->n_roads; r++)
        if (network->roads[r].kind == OW_ROAD_TWO_WAY && runs->way[r] != OW_OPEN)
            return TRUE;
    return FALSE;
}

void
ow_network_pin_chosen(OwNetwork *network)
{
    for (guint i = 0; i < network->properties.n_chosen; i++) {
        const OwChosen *chosen = &network->properties.chosen[i];

        if (chosen->is_plan || directs_two_way_roads(network, i))
            continue;

        g_autoptr(OwLayout) layout = ow_network_dup_chosen(network, i);
        ow_network_edit_chosen(network)[i] =
            ow_network_make_chosen(network, chosen->name, layout, TRUE);
    }
}

void
ow_network_adopt_as_today(OwNetwork *network, const OwLayout *layout)
{
    g_return_if_fail(layout->n_roads == network->n_roads);

    g_autoptr(OwNetwork) before = ow_network_copy(network);

    for (guint r = 0; r < network->n_roads; r++)
        ow_road_set_today(&network->roads[r], layout->way[r]);
    for (guint i = 0; i < network->properties.n_chosen; i++) {
        g_autoptr(OwLayout) plan =
            network->properties.chosen[i].is_plan ? dup_plan(before, i) : NULL;

        if (plan)
            ow_network_replace_chosen(network, i, plan);
    }
}
