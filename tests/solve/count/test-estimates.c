/* The intervals of estimates, against counts that are known. */
#include "solve/count/ceiling.h"
#include "solve/count/estimate.h"
#include "solve/diagram/folds.h"
#include "solve/list/layout-order-private.h"
#include "support/networks.h"

#include <math.h>

/* The first leaves a few dozen particles a run, and the second too few for a full round. */
#define STARVED 0.01
#define HOPELESS 1e-7

typedef struct {
    guint n_tried, n_missed, n_within_two;
} Coverage;

static OwLayoutOrder *
order_of(const OwNetwork *network)
{
    g_autoptr(OwProblem) problem = ow_problem_new(network, NULL);

    return ow_problem_get_obstacle(problem) ? NULL : ow_layout_order_new(problem, NULL);
}

static void
try_core(Coverage *coverage, const OwCore *core, mpz_srcptr truth, double effort)
{
    g_auto(OwCount) count = ow_estimate(core, coverage->n_tried++, effort, NULL, NULL);
    glong exponent;
    double mantissa = mpz_get_d_2exp(&exponent, truth);

    g_assert_cmpfloat(log2(mantissa) + (double)exponent, <=, ow_find_ceiling(core) + 1e-9);
    g_assert_cmpint(mpz_cmp(count.low.z, count.number.z), <=, 0);
    g_assert_cmpint(mpz_cmp(count.number.z, count.high.z), <=, 0);
    coverage->n_missed += mpz_cmp(truth, count.low.z) < 0 || mpz_cmp(truth, count.high.z) > 0;
    coverage->n_within_two += ow_integer_ratio(count.low.z, count.high.z) > 0.25;
}

/* Tries each part that has a small diagram. */
static void
try_network(Coverage *coverage, const OwNetwork *network, double effort)
{
    g_autoptr(OwLayoutOrder) order = order_of(network);
    mpz_t view;

    for (guint b = 0; order && b < order->n_branches; b++) {
        g_autoptr(OwBranch) branch = ow_layout_order_dup_branch(order, b);

        for (guint p = 0; p < branch->n_parts; p++) {
            const OwCore *part = branch->parts[p];
            g_autoptr(OwDiagram) diagram =
                part->n_variables >= 8 ? ow_diagram_new(part, 1 << 22, NULL) : NULL;

            if (diagram)
                try_core(coverage, part, ow_diagram_count(diagram, view), effort);
        }
    }
}

static void
assert_covers(const Coverage *coverage, guint fewest_tried, double share_within_two)
{
    g_test_message("%u tried, %u missed, %u within a factor of 2", coverage->n_tried,
                   coverage->n_missed, coverage->n_within_two);
    g_assert_cmpuint(coverage->n_tried, >=, fewest_tried);
    g_assert_cmpuint(100 * coverage->n_missed, <=, coverage->n_tried);
    g_assert_cmpfloat(coverage->n_within_two, >=, share_within_two * coverage->n_tried);
}

static OwNetwork *
wheel(guint n_spokes)
{
    OwNetwork *network = ow_test_ring(n_spokes);
    guint hub = ow_network_add_node(network, NULL, (OwPoint){0, 100});

    for (guint v = 0; v < n_spokes; v++)
        ow_network_add_road(network, NULL, hub, v, OW_ROAD_ONE_WAY);
    return network;
}

/* A ladder, a grid, a wheel or a tangle, under any goal, perhaps with locks and streets. */
static OwNetwork *
random_case(GRand *rand)
{
    guint shape = g_rand_int_range(rand, 0, 4), size = g_rand_int_range(rand, 5, 30);
    OwNetwork *network =
        shape == 0   ? ow_test_grid(2, 2 * size)
        : shape == 1 ? ow_test_grid(g_rand_int_range(rand, 3, 6), size)
        : shape == 2 ? wheel(size)
                     : ow_test_random_network(
                           rand, (OwRecipe){.most_nodes = 14, .most_roads = 32, .two_way = 0.03});

    network->properties.goal = (OwGoal){g_rand_int_range(rand, 0, 3), g_rand_int_range(rand, 0, 3),
                                        g_rand_boolean(rand), FALSE};
    for (guint i = g_rand_int_range(rand, 0, 4); i > 0; i--)
        network->nodes[g_rand_int_range(rand, 0, (gint32)network->n_nodes)].terminal = TRUE;
    for (guint i = network->n_roads * g_rand_int_range(rand, 0, 3) / 20; i > 0; i--) {
        OwRoad *road = &network->roads[g_rand_int_range(rand, 0, (gint32)network->n_roads)];

        if (road->kind == OW_ROAD_ONE_WAY)
            road->lock = g_rand_boolean(rand) ? OW_FORWARD : OW_BACKWARD;
    }
    if (network->properties.goal.kind != OW_GOAL_ACYCLIC && g_rand_boolean(rand))
        ow_test_cut_into_streets(network, rand, 0.4);
    return network;
}

static Coverage
try_random_cases(guint n_cases, double effort)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(n_cases);
    Coverage coverage = {0};

    for (guint i = 0; i < n_cases * (g_test_thorough() ? 10 : 1); i++) {
        g_autoptr(OwNetwork) network = random_case(rand);

        try_network(&coverage, network, effort);
    }
    return coverage;
}

static void
test_starved(void)
{
    Coverage coverage = try_random_cases(250, STARVED);

    assert_covers(&coverage, 200, 0.9);
}

static void
test_bounds_alone(void)
{
    Coverage coverage = try_random_cases(200, HOPELESS);

    assert_covers(&coverage, 150, 0);
}

static void
test_full_effort(void)
{
    Coverage coverage = try_random_cases(12, 1);

    assert_covers(&coverage, 8, 1);
}

/* The hardest kind: what pays early in the sweep is not what pays in the end. */
static void
test_grids_with_one_exit(void)
{
    Coverage coverage = {0};

    for (guint side = 6; side <= 8; side++) {
        g_autoptr(OwNetwork) network = ow_test_grid(side, 2 * side);

        network->properties.goal = (OwGoal){OW_GOAL_ACYCLIC, OW_RULE_ALL, TRUE, FALSE};
        network->nodes[0].terminal = TRUE;

        g_autoptr(OwLayoutOrder) order = order_of(network);
        g_autoptr(OwBranch) branch = ow_layout_order_dup_branch(order, 0);
        g_auto(OwCount) truth = ow_count_layouts(order, OW_COUNT_EXACTLY, OW_DEFAULT_BUDGET, NULL);

        g_assert_true(truth.is_exact);
        g_assert_cmpuint(branch->n_parts, ==, 1);
        for (guint i = 0; i < (g_test_thorough() ? 30 : 2); i++)
            try_core(&coverage, branch->parts[0], truth.number.z, STARVED);
    }
    assert_covers(&coverage, 6, 0.1);
}

/* Each order of the nodes is one acyclic layout. */
static void
test_complete_graphs(void)
{
    Coverage coverage = {0};

    for (guint n = 8; n <= 40; n += 4) {
        g_autoptr(OwNetwork) network = ow_network_new();
        g_auto(OwInteger) truth = ow_integer(0);

        for (guint v = 0; v < n; v++) {
            ow_network_add_node(network, NULL, (OwPoint){v, v * v});
            for (guint u = 0; u < v; u++)
                ow_network_add_road(network, NULL, u, v, OW_ROAD_ONE_WAY);
        }
        network->properties.goal.kind = OW_GOAL_ACYCLIC;
        mpz_fac_ui(truth.z, n);

        g_autoptr(OwLayoutOrder) order = order_of(network);
        g_autoptr(OwBranch) branch = ow_layout_order_dup_branch(order, 0);
        try_core(&coverage, branch->parts[0], truth.z, 3 * STARVED);
    }
    assert_covers(&coverage, 9, 0.3);
}

static OwCount
estimate_shuffled_grid(guint side, guint32 seed)
{
    g_autoptr(OwNetwork) grid = ow_test_grid(side, side), network = ow_network_new();
    g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
    g_autofree OwRoad *left = g_memdup2(grid->roads, grid->n_roads * sizeof *left);

    for (guint v = 0; v < grid->n_nodes; v++)
        ow_network_add_node(network, NULL, (OwPoint){v, 0});
    for (guint n = grid->n_roads; n > 0; n--) {
        OwRoad *road = &left[g_rand_int_range(rand, 0, (gint32)n)];

        ow_network_add_road(network, NULL, road->from, road->to, OW_ROAD_ONE_WAY);
        *road = left[n - 1];
    }

    g_autoptr(OwLayoutOrder) order = order_of(network);
    return ow_count_layouts(order, OW_COUNT_QUICKLY, OW_DEFAULT_BUDGET, NULL);
}

/* No exact count is known, but it cannot depend on the order of the roads. */
static void
test_wide_grid(void)
{
    g_auto(OwCount) a = estimate_shuffled_grid(40, 1), b = estimate_shuffled_grid(40, 2);

    g_assert_cmpfloat(ow_integer_ratio(a.low.z, a.high.z), >, 0.4);
    g_assert_cmpfloat(ow_integer_ratio(b.low.z, b.high.z), >, 0.4);
    g_assert_cmpint(mpz_cmp(a.low.z, b.number.z), <, 0);
    g_assert_cmpint(mpz_cmp(b.number.z, a.high.z), <, 0);
}

static void
test_rounding(void)
{
    g_auto(OwCount) count = {ow_integer(1250), ow_integer(1099), ow_integer(1401), FALSE};
    g_auto(OwCount) rounded = ow_count_round(&count, 2);
    guint low, high;

    g_assert_cmpuint(mpz_get_ui(rounded.low.z), ==, 1000);
    g_assert_cmpuint(mpz_get_ui(rounded.number.z), ==, 1300);
    g_assert_cmpuint(mpz_get_ui(rounded.high.z), ==, 1500);
    g_assert_cmpuint(ow_count_get_known_digits(&count), ==, 2);
    g_assert_cmpuint(ow_count_get_margin(&count), ==, 16);
    mpz_set_ui(count.low.z, 99);
    ow_count_get_powers(&count, &low, &high);
    g_assert_cmpuint(ow_count_get_known_digits(&count), ==, 0);
    g_assert_cmpuint(low, ==, 1);
    g_assert_cmpuint(high, ==, 4);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/estimates/rounding", test_rounding);
    g_test_add_func("/estimates/starved", test_starved);
    g_test_add_func("/estimates/bounds-alone", test_bounds_alone);
    g_test_add_func("/estimates/full-effort", test_full_effort);
    g_test_add_func("/estimates/complete-graphs", test_complete_graphs);
    g_test_add_func("/estimates/one-exit", test_grids_with_one_exit);
    g_test_add_func("/estimates/wide-grid", test_wide_grid);
    return g_test_run();
}
