/* Random networks on which every measure gets its turn, and their sets of layouts. */
#pragma once

#include "sift/layout-set.h"
#include "support/networks.h"

/* NULL if the network has no layout. The caller unrefs the set. */
static inline OwLayoutSet *
ow_test_sift(const OwNetwork *network, double seconds)
{
    const gsize budget = 1 << 26;
    g_autoptr(OwProblem) problem = ow_problem_new(network, NULL);

    if (ow_problem_get_obstacle(problem))
        return NULL;

    g_autoptr(OwLayoutOrder) order = ow_layout_order_new(problem, NULL);
    g_autoptr(OwIndex) index = ow_index_new(order, budget, NULL);

    return ow_layout_set_new(network, order, index,
                             &(OwSiftOptions){.budget = budget, .seconds = seconds}, NULL);
}

/* Lengths and costs are whole in some, so that there are ties, and have fractions in others. */
static inline void
ow_test_vary_roads(OwNetwork *network, GRand *rand)
{
    double unit = g_rand_boolean(rand) ? 1 : 0.1;

    for (guint r = 0; r < network->n_roads; r++) {
        OwRoad *road = &network->roads[r];

        road->length = 100 * unit * unit * g_rand_int_range(rand, 0, 9) * (1 + unit);
        road->cost[OW_FORWARD] = unit * g_rand_int_range(rand, -3, 9);
        road->cost[OW_BACKWARD] = unit * g_rand_int_range(rand, -3, 9);
    }
}

/* By turns: plain, with bans and gates, with main roads, an evacuation, and with demand. */
static inline OwNetwork *
ow_test_measured_network(GRand *rand, guint turn)
{
    OwRecipe recipe = OW_SMALL_RECIPE;

    recipe.streets = g_rand_boolean(rand);

    OwNetwork *network = ow_test_random_network(rand, recipe);
    guint kind = turn % 5;

    ow_test_vary_roads(network, rand);
    if (kind == 1)
        ow_test_add_rules(network, rand, 0.08, 0.3);
    for (guint r = 0; r < network->n_roads; r++)
        network->roads[r].is_main = (kind == 2 || turn % 10 == 4) && g_rand_double(rand) < 0.4;
    if (kind == 3) {
        network->properties.goal = (OwGoal){.kind = OW_GOAL_ACYCLIC, .sinks = g_rand_boolean(rand)};
        for (guint v = 0; v < network->n_nodes; v++)
            network->nodes[v].terminal = g_rand_double(rand) < 0.3;
    }
    if (kind == 4)
        ow_test_add_demand(network, rand);
    return network;
}

static inline gboolean
ow_test_is_near(double value, double wanted)
{
    return value == wanted || fabs(value - wanted) <= 1e-11 * fabs(wanted);
}
