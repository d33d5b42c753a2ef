/* Orders and overviews of sets, against brute force. */
#include "measure/sums.h"
#include "rank/best-few.h"
#include "rank/outward.h"
#include "rank/overview.h"
#include "support/conditions.h"
#include "support/networks.h"
#include "support/oracle.h"

typedef struct {
    OwNetwork *network;
    OwLayoutSet *set;
    GPtrArray *wanted; /* digits */
    GRand *rand;
} Case;

typedef struct {
    void (*run)(const Case *c);
} Check;

static OwLayoutSet *
set_new(const OwNetwork *network, gsize index_budget, OwSiftOptions options)
{
    g_autoptr(OwProblem) problem = ow_problem_new(network, NULL);
    g_autoptr(OwLayoutOrder) order = ow_layout_order_new(problem, NULL);
    g_autoptr(OwIndex) index = ow_index_new(order, index_budget, NULL);

    return ow_layout_set_new(network, order, index, &options, NULL);
}

static OwLayoutSet *
roomy_set_new(const OwNetwork *network)
{
    return set_new(network, OW_DEFAULT_BUDGET,
                   (OwSiftOptions){.budget = OW_DEFAULT_BUDGET, .seconds = INFINITY});
}

static OwNetwork *
random_network(GRand *rand)
{
    OwRecipe recipe = OW_SMALL_RECIPE;
    double unit = g_rand_boolean(rand) ? 1 : 0.1;

    recipe.most_roads = 9;
    recipe.streets = g_rand_int_range(rand, 0, 4) == 0;

    OwNetwork *network = ow_test_random_network(rand, recipe);
    OwGoal *goal = &network->properties.goal;

    goal->kind = (OwGoalKind[]){OW_GOAL_STRONG, OW_GOAL_STRONG, OW_GOAL_CYCLIC,
                                OW_GOAL_ACYCLIC}[g_rand_int_range(rand, 0, recipe.streets ? 2 : 4)];
    if (goal->kind == OW_GOAL_ACYCLIC) {
        goal->rule = g_rand_boolean(rand) ? OW_RULE_ONE : OW_RULE_SOME;
        for (guint v = 0; v < network->n_nodes; v++)
            network->nodes[v].terminal = g_rand_boolean(rand);
    }
    for (guint r = 0; r < network->n_roads; r++)
        for (OwWay way = OW_FORWARD; way <= OW_BACKWARD; way++)
            network->roads[r].cost[way] = unit * g_rand_int_range(rand, -2, 4);
    if (goal->kind == OW_GOAL_STRONG && g_rand_int_range(rand, 0, 4) == 0)
        ow_test_add_rules(network, rand, 0.05, 0.05);
    return network;
}

/* A third of the sets have no diagram, and a third leave all their conditions to be checked. */
static void
check_random_cases(gconstpointer check)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(23);

    for (guint i = 0; i < 150;) {
        g_autoptr(OwNetwork) network = random_network(rand);
        g_autoptr(GPtrArray) all = ow_oracle_list(network);

        if (all->len < (i % 10 == 0 ? 1 : 6))
            continue;
        for (guint n = g_rand_int_range(rand, 0, 3); n > 0; n--)
            ow_test_add_condition(network, rand, all);

        g_autoptr(GPtrArray) wanted = ow_oracle_sift(network, all);
        g_autoptr(OwLayoutSet) set =
            i % 3 == 0 ? roomy_set_new(network)
                       : set_new(network, i % 3 == 1 ? OW_DEFAULT_BUDGET : 0, (OwSiftOptions){0});

        ((const Check *)check)->run(&(Case){network, set, wanted, rand});
        i++;
    }
}

static void
assert_value(const Case *c, const OwLayout *layout, OwMeasure measure, double value)
{
    double wanted = ow_oracle_measure(c->network, layout, ow_measure_get_row(measure)->word);

    g_assert_true(value == wanted || fabs(value - wanted) < 1e-6);
}

static void
check_order_by(const Case *c, OwMeasure measure)
{
    g_autoptr(OwMeasureOrder) order =
        ow_measure_order_new(c->set, measure, g_rand_boolean(c->rand) ? 0 : 0.02);
    g_autoptr(GPtrArray) listed = g_ptr_array_new_with_free_func(g_free);
    OwRankedLayout found;
    double last = -INFINITY;

    for (guint64 rank = 0, located; rank < c->wanted->len; rank++) {
        g_assert_cmpint(ow_measure_order_find(order, rank, &found, NULL), ==, OW_RANK_FOUND);

        g_autoptr(OwLayout) layout = found.layout;
        assert_value(c, layout, measure, found.value);
        g_assert_true(found.is_proven);
        g_assert_true(rank == 0 ? found.bound == found.value : isnan(found.bound));
        g_assert_cmpfloat(found.value, >=, last - 1e-9);
        g_assert_true(ow_measure_order_locate(order, layout, &located));
        g_assert_cmpuint(located, ==, rank);
        g_ptr_array_add(listed, ow_layout_to_digits(layout, c->network));
        last = found.value;
    }
    g_assert_cmpint(ow_measure_order_find(order, c->wanted->len, &found, NULL), ==,
                    OW_RANK_PAST_THE_END);
    ow_assert_same_layouts(listed, c->wanted);
}

static void
check_orders(const Case *c)
{
    for (OwMeasure measure = 0; measure <= OW_MEASURE_LONGEST_DISTANCE; measure++)
        if (ow_measure_applies(measure, c->network))
            check_order_by(c, measure);
}

static void
check_outwards(const Case *c)
{
    g_autoptr(GArray) given = ow_ranked_layouts_new();
    g_autoptr(GPtrArray) listed = g_ptr_array_new_with_free_func(g_free);
    OwOutward *outward = ow_outward_new(c->set, OW_MEASURE_COST, given);
    OwRankedLayout next;

    while (ow_outward_find_next(outward, &next, NULL) == OW_RANK_FOUND) {
        g_assert_false(next.is_proven);
        assert_value(c, next.layout, OW_MEASURE_COST, next.value);
        g_ptr_array_add(listed, ow_layout_to_digits(next.layout, c->network));
    }
    ow_assert_same_layouts(listed, c->wanted);
    ow_outward_free(outward);
}

static void
check_counts(const Case *c)
{
    g_autoptr(GArray) counts = ow_count_by_reversals(c->set, NULL);
    guint wanted[32] = {0}, n_values = 0;

    for (guint i = 0; i < c->wanted->len; i++) {
        g_autoptr(OwLayout) layout = ow_layout_from_digits(c->network, c->wanted->pdata[i], NULL);
        guint k = (guint)ow_oracle_measure(c->network, layout, "reversals");

        wanted[k]++;
        n_values = MAX(n_values, k + 1);
    }
    g_assert_cmpuint(counts->len, ==, n_values);
    for (guint k = 0; k < n_values; k++)
        g_assert_cmpint(mpz_cmp_ui(g_array_index(counts, OwInteger, k).z, wanted[k]), ==, 0);
}

static void
add_wanted_once(GHashTable *seen, const Case *c, const OwLayout *layout)
{
    char *digits = ow_layout_to_digits(layout, c->network);

    g_assert_true(g_ptr_array_find_with_equal_func(c->wanted, digits, g_str_equal, NULL));
    g_assert_true(g_hash_table_add(seen, digits));
}

static void
check_overviews(const Case *c)
{
    const OwMeasure measures[] = {OW_MEASURE_REVERSALS, OW_MEASURE_COST};
    guint most = g_rand_int_range(c->rand, 1, 20);
    OwSpreadKind kind;
    g_autoptr(GArray) points = ow_find_spread(c->set, measures, most, 1, &kind, NULL);
    g_autoptr(GPtrArray) varied = ow_find_varied(c->set, most, 1, NULL);
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);

    g_assert_cmpint(kind, ==, c->wanted->len <= most ? OW_SPREAD_WHOLE : OW_SPREAD_UNIFORM);
    g_assert_cmpuint(points->len, ==, MIN(most, c->wanted->len));
    g_assert_cmpuint(varied->len, ==, points->len);
    for (guint i = 0; i < points->len; i++) {
        const OwPlotPoint *point = &g_array_index(points, OwPlotPoint, i);

        add_wanted_once(seen, c, point->layout);
        for (guint m = 0; m < 2; m++)
            assert_value(c, point->layout, measures[m], point->values[m]);
    }
    g_hash_table_remove_all(seen);
    for (guint i = 0; i < varied->len; i++)
        add_wanted_once(seen, c, varied->pdata[i]);
}

/* A short list is the start of a long one, ties and all, whatever bounds have cut. */
static void
test_batches_agree(void)
{
    g_autoptr(OwNetwork) grid = ow_test_grid(3, 5);
    g_autoptr(OwLayoutSet) set = roomy_set_new(grid);

    for (OwMeasure measure = 0; measure <= OW_MEASURE_REVERSALS; measure++) {
        g_autoptr(GArray) few = ow_find_best_few(set, measure, 40, INFINITY, NULL);
        g_autoptr(GArray) all = ow_find_best_few(set, measure, 1000000, INFINITY, NULL);

        g_assert_cmpuint(few->len, ==, 40);
        for (guint i = 0; i < few->len; i++)
            g_assert_true(ow_layout_equal(g_array_index(few, OwRankedLayout, i).layout,
                                          g_array_index(all, OwRankedLayout, i).layout));
    }
}

/* The counts take several words each, and a rank goes as far as one. */
static void
test_far_ranks(void)
{
    g_autoptr(OwNetwork) grid = ow_test_grid(4, 30);
    g_autoptr(OwLayoutSet) set = roomy_set_new(grid);
    g_autoptr(OwMeasureOrder) order = ow_measure_order_new(set, OW_MEASURE_REVERSALS, 0);
    g_autoptr(GArray) counts = ow_count_by_reversals(set, NULL);
    g_auto(OwCount) total = ow_layout_set_count(set, NULL);
    g_auto(OwInteger) sum = ow_integer(0);

    for (guint k = 0; k < counts->len; k++) {
        mpz_srcptr count = g_array_index(counts, OwInteger, k).z;
        guint64 ends[2] = {ow_integer_saturate(sum.z)}, located;

        mpz_add(sum.z, sum.z, count);
        ends[1] = ow_integer_saturate(sum.z) - 1;
        for (guint i = 0; i < 2 && mpz_sgn(count) > 0 && ends[0] < G_MAXUINT64; i++) {
            OwRankedLayout found;

            g_assert_cmpint(ow_measure_order_find(order, ends[i], &found, NULL), ==, OW_RANK_FOUND);

            g_autoptr(OwLayout) layout = found.layout;
            g_assert_cmpfloat(ow_layout_add_up(layout, grid, ow_reversals_of_direction), ==, k);
            g_assert_true(ow_layout_is_feasible(layout, grid));
            g_assert_true(ow_measure_order_locate(order, layout, &located));
            g_assert_cmpuint(located, ==, ends[i]);
        }
    }
    g_assert_cmpuint(mpz_size(sum.z), >, 2);
    g_assert_cmpint(mpz_cmp(sum.z, total.number.z), ==, 0);
}

/* Traffic and shortcuts have no oracle, so they are held against the scorer. */
static void
test_area_and_traffic(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(5);
    g_autoptr(OwNetwork) grid = ow_test_grid(3, 3);

    for (guint r = 0; r < 3; r++) {
        grid->roads[r].kind = OW_ROAD_TWO_WAY;
        grid->roads[r].is_main = TRUE;
    }
    ow_test_add_demand(grid, rand);

    g_autoptr(OwLayoutSet) set = roomy_set_new(grid);
    g_autoptr(OwScorer) scorer = ow_scorer_new(grid, TRUE);
    g_autoptr(GPtrArray) wanted = ow_oracle_list(grid);

    for (OwMeasure measure = OW_MEASURE_SHORTCUTS; measure <= OW_MEASURE_TOTAL_TIME; measure++) {
        g_autoptr(OwMeasureOrder) order = ow_measure_order_new(set, measure, 10);
        g_autoptr(GPtrArray) listed = g_ptr_array_new_with_free_func(g_free);
        OwRankedLayout found;
        double last = 0;

        while (ow_measure_order_find(order, listed->len, &found, NULL) == OW_RANK_FOUND) {
            g_autoptr(OwLayout) layout = found.layout;
            double value = ow_scorer_score_by(scorer, layout, measure, NULL).values[measure];

            g_assert_true(found.is_proven);
            g_assert_cmpfloat(value, >=, last * (1 - 1e-6));
            g_ptr_array_add(listed, ow_layout_to_digits(layout, grid));
            last = value;
        }
        ow_assert_same_layouts(listed, wanted);
    }
}

static void
test_order_beyond_proof(void)
{
    g_autoptr(OwNetwork) grid = ow_test_grid(7, 7);
    g_autoptr(OwLayoutSet) set = set_new(grid, 0, (OwSiftOptions){0});
    g_autoptr(OwMeasureOrder) order = ow_measure_order_new(set, OW_MEASURE_MEAN_TRIP, 0.05);
    OwProgress too_late = ow_progress_within(NULL, 0);
    OwRankedLayout found;

    g_assert_cmpint(ow_measure_order_find(order, 1, &found, &too_late), ==, OW_RANK_OUT_OF_REACH);
    for (guint64 rank = 0, located; rank < 5; rank++) {
        g_assert_cmpint(ow_measure_order_find(order, rank, &found, NULL), ==, OW_RANK_FOUND);

        g_autoptr(OwLayout) layout = found.layout;
        g_autoptr(OwLayout) leader = ow_measure_order_dup_leader(order);
        g_assert_false(found.is_proven);
        g_assert_true(ow_layout_is_feasible(layout, grid));
        g_assert_cmpint(ow_layout_equal(layout, leader), ==, rank == 0);
        g_assert_true(rank > 0 || (found.bound > 0 && found.bound < found.value));
        g_assert_true(ow_measure_order_locate(order, layout, &located) && located == rank);
    }
    g_assert_cmpint(ow_measure_order_find(order, 1000000, &found, NULL), ==, OW_RANK_OUT_OF_REACH);
}

static void
test_varied_grid(void)
{
    g_autoptr(OwNetwork) grid = ow_test_grid(5, 5);
    g_autoptr(OwLayoutSet) set = roomy_set_new(grid);

    for (guint32 seed = 0; seed < 20; seed++) {
        g_autoptr(GPtrArray) varied = ow_find_varied(set, 8, seed, NULL);

        g_assert_cmpuint(varied->len, ==, 8);
        for (guint i = 0; i < 8; i++)
            for (guint j = 0; j < i; j++)
                g_assert_cmpuint(ow_layout_count_differences(varied->pdata[i], varied->pdata[j]),
                                 >=, 18);
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_data_func("/order/every-measure", &(Check){check_orders}, check_random_cases);
    g_test_add_data_func("/order/outwards", &(Check){check_outwards}, check_random_cases);
    g_test_add_func("/order/batches-agree", test_batches_agree);
    g_test_add_func("/order/far-ranks", test_far_ranks);
    g_test_add_func("/order/area-and-traffic", test_area_and_traffic);
    g_test_add_func("/order/beyond-proof", test_order_beyond_proof);
    g_test_add_data_func("/overview/counts", &(Check){check_counts}, check_random_cases);
    g_test_add_data_func("/overview/spread-and-varied", &(Check){check_overviews},
                         check_random_cases);
    g_test_add_func("/overview/varied-grid", test_varied_grid);
    return g_test_run();
}
