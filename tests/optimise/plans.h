/* What the tests of suggestions share. */
#pragma once

#include "measure/condition-checker.h"
#include "model/plan/plan.h"

/* A copy of @network in which each road that @plan changes from @start is closed or locked. NULL if
 * that leaves some place no place. */
static inline OwNetwork *
ow_test_carry_out(const OwNetwork *network, const OwLayout *start, const OwLayout *plan)
{
    g_autoptr(OwNetwork) after = ow_network_copy(network);

    for (guint r = 0; r < after->n_roads; r++) {
        if (plan->way[r] == start->way[r])
            continue;
        after->roads[r].kind = plan->way[r] == OW_CLOSED ? OW_ROAD_CLOSED : OW_ROAD_ONE_WAY;
        after->roads[r].lock = plan->way[r] == OW_CLOSED ? OW_OPEN : plan->way[r];
    }

    g_autofree guint8 *places = ow_network_find_places(network);
    g_autofree guint8 *places_after = ow_network_find_places(after);
    return memcmp(places, places_after, after->n_nodes) == 0 ? g_steal_pointer(&after) : NULL;
}

/* Adds a condition of this @kind that @start only just meets. Its roads may be two-way, so that it
 * waits for a plan to make them one-way. */
static inline void
ow_test_add_condition_for_plans(OwNetwork *network, const OwLayout *start, OwConditionKind kind,
                                GRand *rand)
{
    static const char *const measures[] = {"cost", "mean-trip", "longest-trip", "reversals"};
    guint arcs[2], nodes[2];
    OwCondition condition = {.kind = kind, .arcs = arcs, .nodes = nodes};

    for (guint r = 0; network->properties.n_conditions == 0 && r < network->n_roads; r++)
        network->roads[r].cost[g_rand_boolean(rand)] = g_rand_int_range(rand, 0, 3);
    for (guint i = 0; i < 2; i++) {
        guint road = g_rand_int_range(rand, 0, (gint32)network->n_roads);

        arcs[i] = ow_edge_arc(road, ow_way_is_directed(start->way[road]) ? start->way[road]
                                                                         : g_rand_boolean(rand));
        nodes[i] = network->roads[road].from;
    }
    if (kind == OW_CONDITION_LIMIT)
        condition.measure = measures[g_rand_int_range(rand, 0, G_N_ELEMENTS(measures))];
    condition.n_arcs = kind == OW_CONDITION_TOGETHER ? 2 : kind == OW_CONDITION_EITHER;
    condition.n_nodes = kind == OW_CONDITION_TRIP ? 2 : 0;

    g_autoptr(OwNetwork) before = ow_network_copy(network);
    g_autoptr(OwConditionChecker) checker = ow_condition_checker_new(before);

    if (condition.n_arcs == 0)
        condition.limit = ow_condition_checker_measure(checker, &condition, start, NULL);
    if (isfinite(condition.limit))
        ow_network_add_condition(network, &condition);
}

/* Whether @plan meets the conditions both before and after it is applied. */
static inline gboolean
ow_test_plan_meets_conditions(const OwNetwork *network, const OwLayout *start, const OwLayout *plan)
{
    if (network->properties.n_conditions == 0)
        return TRUE;

    g_autoptr(OwNetwork) applied = ow_network_carry_out(network, start, plan);
    g_autoptr(OwConditionChecker) before = ow_condition_checker_new(network);
    g_autoptr(OwConditionChecker) after = ow_condition_checker_new(applied);

    return ow_condition_checker_accepts(before, plan, NULL) &&
           ow_condition_checker_accepts(after, plan, NULL);
}
