#include "support/conditions.h"

#include "model/bans.h"
#include "support/oracle.h"

static const char *const measure_words[] = {"reversals",       "cost",   "mean-trip",
                                            "longest-trip",    "radius", "mean-distance",
                                            "longest-distance"};

static double
add_up_roads(const OwNetwork *network, const OwLayout *layout, gboolean counts_reversals)
{
    double sum = 0;

    for (guint r = 0; r < network->n_roads; r++) {
        const OwRoad *road = &network->roads[r];
        OwWay way = layout->way[r];

        if (way <= OW_BACKWARD && counts_reversals)
            sum += ow_road_get_today(road) == ow_direction_reverse(way);
        else if (way <= OW_BACKWARD && road->kind == OW_ROAD_ONE_WAY)
            sum += road->cost[way];
    }
    return sum;
}

static double
measure_trips(const OwNetwork *network, const OwLayout *layout, const char *word)
{
    g_autofree double *far = ow_oracle_distances(network, layout);
    g_autofree guint8 *is_place = ow_network_find_places(network);
    guint n = network->n_nodes, n_trips = 0;
    double total = 0, longest = 0, radius = INFINITY;

    for (guint u = 0; u < n; u++) {
        double farthest = 0;

        for (guint v = 0; v < n; v++) {
            if (is_place[u] && is_place[v] && u != v) {
                n_trips++;
                total += far[u * n + v];
                farthest = fmax(farthest, fmax(far[u * n + v], far[v * n + u]));
            }
        }
        longest = fmax(longest, farthest);
        radius = is_place[u] ? fmin(radius, farthest) : radius;
    }
    if (g_str_equal(word, "mean-trip"))
        return total / MAX(n_trips, 1);
    return g_str_equal(word, "radius") ? fmin(radius, longest) : longest;
}

static double
measure_evacuation(const OwNetwork *network, const OwLayout *layout, gboolean wants_mean)
{
    g_autofree double *far = ow_oracle_distances(network, layout);
    g_autofree guint8 *is_place = ow_network_find_places(network);
    OwGoal goal = network->properties.goal;
    guint n = network->n_nodes, n_places = 0, n_terminals = 0;
    double total = 0, longest = 0;

    for (guint v = 0; v < n; v++) {
        double nearest = INFINITY, farthest = 0;

        if (!is_place[v])
            continue;
        for (guint t = 0; t < n; t++)
            if (is_place[t] && network->nodes[t].terminal)
                nearest = fmin(nearest, goal.sinks ? far[v * n + t] : far[t * n + v]);

        /* Under the rule "one", the terminal in use is that which reaches every place. */
        if (goal.rule == OW_RULE_ONE) {
            for (guint t = 0; t < n; t++) {
                farthest = is_place[t] && network->nodes[t].terminal ? 0 : INFINITY;
                for (guint u = 0; u < n; u++)
                    if (is_place[u])
                        farthest = fmax(farthest, goal.sinks ? far[u * n + t] : far[t * n + u]);
                if (isfinite(farthest))
                    nearest = goal.sinks ? far[v * n + t] : far[t * n + v];
            }
        }
        n_places++;
        n_terminals += network->nodes[v].terminal;
        total += nearest;
        longest = fmax(longest, nearest);
    }
    if (n_terminals == 0)
        return NAN;
    n_places -= goal.rule == OW_RULE_ONE ? 1 : n_terminals;
    return wants_mean ? total / MAX(n_places, 1) : longest;
}

double
ow_oracle_measure(const OwNetwork *network, const OwLayout *layout, const char *word)
{
    OwGoalKind goal = network->properties.goal.kind;

    g_assert(word);
    if (g_str_equal(word, "reversals") || g_str_equal(word, "cost"))
        return add_up_roads(network, layout, g_str_equal(word, "reversals"));
    if (g_str_has_suffix(word, "-distance"))
        return goal == OW_GOAL_ACYCLIC
                   ? measure_evacuation(network, layout, g_str_has_prefix(word, "mean"))
                   : NAN;
    g_assert_true(
        g_strv_contains((const char *const[]){"mean-trip", "longest-trip", "radius", NULL}, word));
    return goal == OW_GOAL_STRONG ? measure_trips(network, layout, word) : NAN;
}

static guint
count_inflow(const OwNetwork *network, const OwLayout *layout, guint node)
{
    guint n = 0;

    for (guint r = 0; r < network->n_roads; r++) {
        const OwRoad *road = &network->roads[r];

        n += road->from != road->to && ((layout->way[r] == OW_FORWARD && road->to == node) ||
                                        (layout->way[r] == OW_BACKWARD && road->from == node));
    }
    return n;
}

/* The distance in a copy without gates, where no road leads into an avoided node. */
static double
measure_trip(const OwNetwork *network, const OwLayout *layout, const OwCondition *trip)
{
    g_autoptr(OwNetwork) inland = ow_network_copy(network);
    g_autoptr(OwLayout) left = ow_layout_copy(layout);

    for (guint v = 0; v < network->n_nodes; v++)
        inland->nodes[v].is_gate = FALSE;
    for (guint r = 0; r < network->n_roads; r++) {
        gboolean forward = layout->way[r] == OW_FORWARD || layout->way[r] == OW_BOTH;
        gboolean backward = layout->way[r] == OW_BACKWARD || layout->way[r] == OW_BOTH;

        for (guint i = OW_TRIP_AVOIDED; i < trip->n_nodes; i++) {
            forward &= network->roads[r].to != trip->nodes[i];
            backward &= network->roads[r].from != trip->nodes[i];
        }
        left->way[r] =
            forward ? (backward ? OW_BOTH : OW_FORWARD) : (backward ? OW_BACKWARD : OW_CLOSED);
    }

    g_autofree double *far = ow_oracle_distances(inland, left);

    return far[trip->nodes[OW_TRIP_FROM] * network->n_nodes + trip->nodes[OW_TRIP_TO]];
}

double
ow_oracle_measure_condition(const OwNetwork *network, const OwLayout *layout,
                            const OwCondition *condition)
{
    guint n_along = 0;
    double most = 0;

    for (guint i = 0; i < condition->n_arcs; i++)
        n_along +=
            layout->way[ow_arc_edge(condition->arcs[i])] == ow_arc_direction(condition->arcs[i]);
    switch (condition->kind) {
    case OW_CONDITION_TOGETHER:
        return n_along == 1;
    case OW_CONDITION_EITHER:
        return n_along == 0;
    case OW_CONDITION_INFLOW:
        for (guint v = 0; v < network->n_nodes; v++)
            if (condition->n_nodes == 0 || v == condition->nodes[0])
                most = fmax(most, count_inflow(network, layout, v));
        return most;
    case OW_CONDITION_TRIP:
        return measure_trip(network, layout, condition);
    default:
        return ow_oracle_measure(network, layout, condition->measure);
    }
}

gboolean
ow_oracle_meets(const OwNetwork *network, const OwLayout *layout, const OwCondition *condition)
{
    double value = ow_oracle_measure_condition(network, layout, condition);

    return isfinite(value) && value - condition->limit <= fabs(condition->limit) / 1e9;
}

gboolean
ow_oracle_meets_all(const OwNetwork *network, const OwLayout *layout)
{
    const OwCondition *conditions = network->properties.conditions;

    for (guint i = 0; i < network->properties.n_conditions; i++)
        if (!conditions[i].is_off && !ow_oracle_meets(network, layout, &conditions[i]))
            return FALSE;
    return TRUE;
}

GPtrArray *
ow_oracle_sift(const OwNetwork *network, const GPtrArray *layouts)
{
    GPtrArray *kept = g_ptr_array_new_with_free_func(g_free);

    for (guint i = 0; i < layouts->len; i++) {
        g_autoptr(OwLayout) layout = ow_layout_from_digits(network, layouts->pdata[i], NULL);

        if (ow_oracle_meets_all(network, layout))
            g_ptr_array_add(kept, g_strdup(layouts->pdata[i]));
    }
    return kept;
}

static guint
pick(GRand *rand, guint n)
{
    return g_rand_int_range(rand, 0, n);
}

/* Of roads that take a direction; the same one may come twice. Returns FALSE if there is none. */
static gboolean
pick_arcs(const OwNetwork *network, GRand *rand, guint *arcs, guint n)
{
    g_autoptr(GArray) roads = g_array_new(FALSE, FALSE, sizeof(guint));

    for (guint r = 0; r < network->n_roads; r++)
        if (ow_network_directs(network, r))
            g_array_append_val(roads, r);
    for (guint i = 0; i < n && roads->len > 0; i++)
        arcs[i] = ow_edge_arc(g_array_index(roads, guint, pick(rand, roads->len)), pick(rand, 2));
    return n == 0 || roads->len > 0;
}

guint
ow_test_add_condition_of_kind(OwNetwork *network, GRand *rand, const GPtrArray *layouts,
                              OwConditionKind kind)
{
    g_autoptr(OwLayout) model =
        ow_layout_from_digits(network, layouts->pdata[pick(rand, layouts->len)], NULL);
    guint arcs[3], nodes[OW_TRIP_AVOIDED + 2] = {0};
    OwCondition condition = {.kind = kind, .arcs = arcs, .nodes = nodes};

    if (kind == OW_CONDITION_LIMIT) {
        do
            condition.measure = measure_words[pick(rand, G_N_ELEMENTS(measure_words))];
        while (isnan(ow_oracle_measure(network, model, condition.measure)));
    } else if (kind == OW_CONDITION_INFLOW) {
        condition.n_nodes = pick(rand, 2);
    } else if (kind == OW_CONDITION_TRIP) {
        condition.n_nodes = OW_TRIP_AVOIDED + pick(rand, 5) / 2;
    } else {
        condition.n_arcs = kind == OW_CONDITION_TOGETHER ? 2 : 1 + pick(rand, 3);
    }
    if (!pick_arcs(network, rand, arcs, condition.n_arcs) ||
        (condition.n_nodes > 0 && network->n_nodes == 0))
        return OW_NONE;
    for (guint i = 0; i < condition.n_nodes; i++)
        nodes[i] = pick(rand, network->n_nodes);
    if (kind == OW_CONDITION_TRIP && pick(rand, 4) == 0)
        condition.limit = INFINITY;
    else if (condition.n_arcs == 0)
        condition.limit = ow_oracle_measure_condition(network, model, &condition);
    return ow_network_add_condition(network, &condition);
}

guint
ow_test_add_condition(OwNetwork *network, GRand *rand, const GPtrArray *layouts)
{
    guint index = OW_NONE;

    while (index == OW_NONE)
        index = ow_test_add_condition_of_kind(network, rand, layouts,
                                              pick(rand, OW_CONDITION_TRIP + 1));
    return index;
}
