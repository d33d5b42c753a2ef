/* Searches and repairs under bans and gates, against brute force. */
#include "measure/scorer.h"
#include "model/plan/changes.h"
#include "optimise/best.h"
#include "optimise/repair/repair.h"
#include "optimise/search/random-reversals.h"
#include "optimise/trips/distance-table.h"
#include "solve/diagram/index.h"
#include "solve/reduce/problem-private.h"
#include "support/networks.h"
#include "support/oracle.h"

#define CLOSE 1e-6

static OwNetwork *
random_network(GRand *rand, OwRecipe recipe, guint round)
{
    OwNetwork *network = ow_test_random_network(rand, recipe);

    ow_test_add_rules(network, rand, round % 4 * 0.05, round % 3 == 0 ? 0.3 : 0);
    network->properties.goal.kind = round % 5 == 0 ? OW_GOAL_CYCLIC : OW_GOAL_STRONG;
    for (guint r = 0; r < network->n_roads; r++)
        network->roads[r].cost[OW_BACKWARD] = g_rand_int_range(rand, -5, 6);
    return network;
}

static double
find_least(const OwScorer *scorer, const GPtrArray *all, OwMeasure measure)
{
    double least = INFINITY;

    for (guint i = 0; i < all->len; i++) {
        g_autoptr(OwLayout) layout = ow_layout_from_digits(scorer->network, all->pdata[i], NULL);

        least = fmin(least, ow_scorer_score_by(scorer, layout, measure, NULL).values[measure]);
    }
    return least;
}

/* With too little time or memory for a proof, what is claimed must still be true. */
static void
check_best(const OwProblem *problem, OwSearchOptions options, OwSearchMethod method, double least)
{
    g_autoptr(OwRanking) ranking = ow_ranking_new(1);

    ow_find_best_with(problem, &options, method, ranking, NULL);

    g_autoptr(GArray) found = ow_ranking_dup_layouts(ranking);
    const OwRankedLayout *best = &g_array_index(found, OwRankedLayout, 0);

    g_assert_true(ow_oracle_is_feasible(problem->network, best->layout));
    g_assert_false(best->bound > least + CLOSE);
    if (options.seconds > 1)
        g_assert_true(best->is_proven);
    if (best->is_proven)
        g_assert_cmpfloat_with_epsilon(best->value, least, CLOSE);
}

static void
test_best(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);

    for (guint round = 0; round < 80; round++) {
        g_autoptr(OwNetwork) network = random_network(rand, OW_SMALL_RECIPE, round);

        if (round % 7 == 0)
            ow_test_cut_into_streets(network, rand, 0.5);

        g_autoptr(GPtrArray) all = ow_oracle_list(network);
        g_autoptr(OwProblem) problem = ow_problem_new(network, NULL);
        g_autoptr(OwScorer) scorer = ow_scorer_new(network, TRUE);

        for (OwMeasure measure = 0; all->len > 0 && measure < OW_N_MEASURES; measure++) {
            if (!ow_measure_applies(measure, network))
                continue;

            OwSearchMethod method = ow_measure_get_row(measure)->search;
            double least = find_least(scorer, all, measure);

            check_best(problem, (OwSearchOptions){measure, 60, 1, OW_DEFAULT_BUDGET}, method,
                       least);
            check_best(problem, (OwSearchOptions){measure, 0, 1, 0}, method, least);
            check_best(problem, (OwSearchOptions){measure, 1e-3, 1, 0}, method, least);
            check_best(problem, (OwSearchOptions){measure, 2e-4, 1, 0}, OW_SEARCH_BY_SCORER, least);
        }
    }
}

static void
test_distance_table(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(2);
    guint n_moves = 0;

    for (guint round = 0; round < 40; round++) {
        g_autoptr(OwNetwork) network = ow_test_grid(4, 5);

        ow_test_add_rules(network, rand, round % 4 * 0.02, round % 3 * 0.1);

        g_autoptr(OwProblem) problem = ow_problem_new(network, NULL);
        if (problem->obstacle)
            continue;

        g_autoptr(OwLayout) start = ow_problem_find_layout(problem, NULL);
        g_autoptr(OwLayout) layout = ow_layout_copy(start);
        g_autoptr(OwScorer) scorer = ow_scorer_new(network, TRUE);
        g_autoptr(OwDistanceTable) table = ow_distance_table_new(scorer, scorer->n_places, start);
        g_autoptr(OwRandomReversals) reversals =
            ow_random_reversals_new(scorer->routing, problem->first, rand);

        for (guint i = 0, n_roads; i < 60; i++) {
            const guint *roads =
                ow_random_reversals_propose(reversals, ow_distance_table_get_ways(table), &n_roads);

            if (!roads)
                continue;
            ow_distance_table_reverse(table, roads, n_roads, INFINITY);
            (i % 3 ? ow_distance_table_keep : ow_distance_table_undo)(table);
            memcpy(layout->way, ow_distance_table_get_ways(table), layout->n_roads);
            g_assert_true(ow_oracle_is_feasible(network, layout));

            OwScore score = ow_scorer_score(scorer, layout, NULL);
            double energy;

            for (OwMeasure measure = OW_MEASURE_MEAN_TRIP; measure <= OW_MEASURE_RADIUS; measure++)
                g_assert_cmpfloat_with_epsilon(ow_distance_table_measure(table, measure, &energy),
                                               score.values[measure], 0.01);
            n_moves++;
        }
    }
    g_assert_cmpuint(n_moves, >, 200);
}

/* Whether there is a layout once the roads in the bit set @changed are. */
static gboolean
repair_works(const OwNetwork *network, OwRepairKind kind, guint changed)
{
    g_autoptr(OwNetwork) copy = ow_network_copy(network);

    for (guint r = 0; r < copy->n_roads; r++) {
        OwRoad *road = &copy->roads[r];

        if (!(changed >> r & 1))
            continue;
        if (road->kind != OW_ROAD_ONE_WAY || (kind == OW_REPAIR_REVERSE && road->lock == OW_OPEN))
            return FALSE;
        if (kind == OW_REPAIR_WIDEN)
            ow_road_propose_kind(road, OW_ROAD_TWO_WAY);
        else
            road->lock = ow_direction_reverse(road->lock);
    }

    g_autoptr(GPtrArray) all = ow_oracle_list(copy);
    return all->len > 0;
}

static guint
count_fewest_changes(const OwNetwork *network, OwRepairKind kind)
{
    guint fewest = OW_NONE;

    for (guint changed = 0; changed < 1U << network->n_roads; changed++)
        if ((guint)__builtin_popcount(changed) < fewest && repair_works(network, kind, changed))
            fewest = __builtin_popcount(changed);
    return fewest;
}

static void
test_repair(gconstpointer data)
{
    OwRepairKind kind = GPOINTER_TO_UINT(data);
    OwRecipe recipe = {
        .most_nodes = 5, .most_roads = 7, .locked = 0.6, .two_way = 0.1, .closed = 0.04};
    g_autoptr(GRand) rand = g_rand_new_with_seed(3);
    guint n_blamed_on_bans = 0;

    for (guint round = 0; round < 600; round++) {
        g_autoptr(OwNetwork) network = random_network(rand, recipe, round);
        OwRepairOutcome outcome;
        g_autoptr(GArray) roads = ow_seek_repair(network, kind, &outcome, NULL);
        guint changed = 0;

        g_assert_cmpuint(roads ? roads->len : OW_NONE, ==, count_fewest_changes(network, kind));
        if (roads) {
            for (guint i = 0; i < roads->len; i++)
                changed |= 1U << g_array_index(roads, guint, i);
            g_assert_true(repair_works(network, kind, changed));
            g_assert_cmpint(outcome, ==, OW_REPAIR_IS_LEAST);
        } else {
            network->properties.n_bans = 0;
            g_assert_cmpint(outcome == OW_REPAIR_IS_BANNED, ==,
                            count_fewest_changes(network, kind) != OW_NONE);
            n_blamed_on_bans += outcome == OW_REPAIR_IS_BANNED;
        }
    }
    g_assert_cmpuint(n_blamed_on_bans, >, 0);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/street-rules/distance-table", test_distance_table);
    g_test_add_data_func("/street-rules/widen", GUINT_TO_POINTER(OW_REPAIR_WIDEN), test_repair);
    g_test_add_data_func("/street-rules/reverse", GUINT_TO_POINTER(OW_REPAIR_REVERSE), test_repair);
    g_test_add_func("/street-rules/best", test_best);
    return g_test_run();
}
