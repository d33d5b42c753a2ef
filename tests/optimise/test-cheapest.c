/* Proofs of least cost, against brute force in rational numbers, and what a deadline leaves. */
#include "optimise/best.h"
#include "optimise/cost/cheapest.h"
#include "optimise/cost/orient-near.h"
#include "solve/diagram/index.h"
#include "solve/reduce/problem-private.h"
#include "support/networks.h"
#include "support/oracle.h"

#include <gmp.h>
#include <math.h>

typedef enum { DECIMAL, SHARES, WIDE, NEARLY_EQUAL, BEYOND_ANY_SCALE, N_KINDS } CostKind;

static double
draw_cost(GRand *rand, CostKind kind)
{
    double small = g_rand_int_range(rand, -9, 10), sign = g_rand_boolean(rand) ? 1 : -1;

    switch (kind) {
    case DECIMAL:
        return g_rand_int_range(rand, -6, 48) / 20.0;
    case SHARES:
        return small - round(small * g_rand_double(rand) * 100) / 100;
    case WIDE:
        return g_rand_double(rand) < 0.25 ? sign * 1e15 : small / 100;
    case NEARLY_EQUAL:
        return g_rand_boolean(rand) ? sign * (9e14 + small / 8) : small / 10;
    default:
        return small * pow(10, 14 - 40 * g_rand_int_range(rand, 0, 3));
    }
}

static void
add_up(mpq_t sum, const OwNetwork *network, const OwLayout *layout)
{
    mpq_t term;

    mpq_init(term);
    mpq_set_ui(sum, 0, 1);
    for (guint r = 0; r < network->n_roads; r++) {
        if (network->roads[r].kind == OW_ROAD_ONE_WAY && ow_way_is_directed(layout->way[r])) {
            mpq_set_d(term, network->roads[r].cost[layout->way[r]]);
            mpq_add(sum, sum, term);
        }
    }
    mpq_clear(term);
}

/* No layout is cheaper, and the value is one of the two doubles beside its cost. */
static void
assert_is_cheapest(const OwNetwork *network, const OwRankedLayout *best)
{
    g_autoptr(GPtrArray) all = ow_oracle_list(network);
    mpq_t least, other;

    mpq_inits(least, other, NULL);
    add_up(least, network, best->layout);
    for (guint i = 0; i < all->len; i++) {
        g_autoptr(OwLayout) layout = ow_layout_from_digits(network, all->pdata[i], NULL);

        add_up(other, network, layout);
        g_assert_cmpint(mpq_cmp(least, other), <=, 0);
    }
    mpq_set_d(other, nextafter(best->value, -INFINITY));
    g_assert_cmpint(mpq_cmp(other, least), <, 0);
    mpq_set_d(other, nextafter(best->value, INFINITY));
    g_assert_cmpint(mpq_cmp(other, least), >, 0);
    mpq_clears(least, other, NULL);
}

static OwProblem *
draw_problem(GRand *rand, CostKind kind)
{
    OwRecipe recipe = OW_SMALL_RECIPE;
    OwGoalKind goal = g_rand_int_range(rand, 0, 3);

    recipe.streets = g_rand_boolean(rand);
    for (;;) {
        g_autoptr(OwNetwork) network = ow_test_random_network(rand, recipe);

        network->properties.goal = (OwGoal){.kind = goal, .rule = g_rand_int_range(rand, 0, 3)};
        network->nodes[0].terminal = network->nodes[network->n_nodes / 2].terminal = TRUE;
        for (guint r = 0; r < network->n_roads; r++)
            for (OwWay way = OW_FORWARD; way <= OW_BACKWARD; way++)
                network->roads[r].cost[way] = draw_cost(rand, kind);

        g_autoptr(OwProblem) problem = ow_problem_new(network, NULL);
        if (!ow_problem_get_obstacle(problem))
            return g_steal_pointer(&problem);
    }
}

static void
test_proofs(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    guint n_unproven = 0;

    for (guint trial = 0; trial < 2500; trial++) {
        CostKind kind = trial % N_KINDS;
        gboolean has_runners_up = trial % 7 == 0;
        g_autoptr(OwProblem) problem = draw_problem(rand, kind);
        g_autoptr(OwRanking) ranking = ow_ranking_new(has_runners_up ? 2 : 1);

        ow_find_best(problem,
                     &(OwSearchOptions){.measure = OW_MEASURE_COST,
                                        .seconds = has_runners_up ? 60 : 0,
                                        .budget = OW_DEFAULT_BUDGET},
                     ranking, NULL);

        g_autoptr(GArray) layouts = ow_ranking_dup_layouts(ranking);
        const OwRankedLayout *best = &g_array_index(layouts, OwRankedLayout, 0);

        g_assert_true(ow_oracle_is_feasible(problem->network, best->layout));
        g_assert_true(best->is_proven || kind == BEYOND_ANY_SCALE);
        if (best->is_proven)
            assert_is_cheapest(problem->network, best);
        n_unproven += !best->is_proven;
    }
    g_assert_cmpuint(n_unproven, >, 0);
}

static void
test_deadline_already_past(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(2);

    for (guint trial = 0; trial < 1000; trial++) {
        g_autoptr(OwProblem) problem = draw_problem(rand, DECIMAL);
        const OwReduction *first = problem->first;
        g_autofree double *costs = g_new0(double, problem->network->n_roads + 1);
        OwProgress past = ow_progress_within(NULL, 0);
        OwPrices prices = {
            .costs = costs, .budget = OW_DEFAULT_BUDGET, .seconds = 60, .timed = &past};
        gboolean is_proven;

        for (guint r = 0; r < problem->network->n_roads; r++)
            costs[r] = draw_cost(rand, WIDE);

        g_autoptr(OwLayout) layout = ow_find_cheapest(problem, &prices, &is_proven, NULL);
        g_assert_true(ow_oracle_is_feasible(problem->network, layout));
        g_assert_true(!is_proven || first->parts->len == 0);
    }
}

static guint
count_backward(const OwLayout *layout)
{
    guint n = 0;

    for (guint r = 0; r < layout->n_roads; r++)
        n += layout->way[r] == OW_BACKWARD;
    return n;
}

/* Wherever the clock stops it, the layout works, and only the optimum is called proven. */
static void
test_deadline_midway(void)
{
    g_autoptr(OwNetwork) network = ow_test_grid(30, 30);
    g_autoptr(OwProblem) problem = ow_problem_new(network, NULL);
    g_autofree double *costs = g_new(double, network->n_roads);
    gboolean is_proven;

    for (guint r = 0; r < network->n_roads; r++)
        costs[r] = 1;

    g_autoptr(OwLayout) best =
        ow_find_cheapest(problem, &(OwPrices){.costs = costs}, &is_proven, NULL);
    g_assert_true(is_proven);
    for (gint64 microseconds = 100; microseconds < 100000; microseconds *= 2) {
        OwProgress timed = ow_progress_within(NULL, microseconds / 1e6);
        OwPrices prices = {.costs = costs, .timed = &timed};
        g_autoptr(OwLayout) layout = ow_find_cheapest(problem, &prices, &is_proven, NULL);

        g_assert_true(ow_layout_is_feasible(layout, network));
        g_assert_true(!is_proven || count_backward(layout) == count_backward(best));
    }
}

/* With no time at all, a grid drawn one way still turns just one path back, which is the optimum.
 */
static void
test_hurried_layout_is_good(void)
{
    g_autoptr(OwNetwork) network = ow_test_grid(12, 12);
    g_autoptr(OwGraph) graph = ow_network_to_graph(network);
    g_autoptr(OwLayout) layout = ow_layout_new(network);
    g_autofree guint8 *wanted = ow_bytes_new(network->n_roads, OW_FORWARD);

    ow_orient_near(graph, layout->way, wanted);
    g_assert_true(ow_layout_is_feasible(layout, network));
    g_assert_cmpuint(count_backward(layout), ==, 22);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/cheapest/proofs", test_proofs);
    g_test_add_func("/cheapest/deadline-already-past", test_deadline_already_past);
    g_test_add_func("/cheapest/deadline-midway", test_deadline_midway);
    g_test_add_func("/cheapest/hurried-layout-is-good", test_hurried_layout_is_good);
    return g_test_run();
}
