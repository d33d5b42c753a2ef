/* The distances of an evacuation, their bound and their best layouts, against brute force. */
#include "measure/scorer.h"
#include "optimise/best.h"
#include "solve/diagram/index.h"
#include "solve/reduce/problem-private.h"
#include "support/networks.h"
#include "support/oracle.h"

/* For a feasible layout, in which the terminal of the rule "one" is the one that nothing enters. */
static double
measure_slowly(const OwNetwork *network, const OwLayout *layout, OwMeasure measure)
{
    OwGoal goal = network->properties.goal;
    guint n = network->n_nodes, n_others = 0;
    guint from = goal.sinks ? 1 : n, to = goal.sinks ? n : 1; /* strides, mirrored for exits */
    g_autofree double *far = ow_oracle_distances(network, layout);
    g_autofree guint8 *is_place = ow_network_find_places(network);
    g_autofree guint8 *counts = ow_bytes_new(n, FALSE);
    double total = 0, longest = 0;

    for (guint v = 0; v < n; v++) {
        counts[v] = is_place[v] && network->nodes[v].terminal;
        for (guint u = 0; goal.rule == OW_RULE_ONE && u < n; u++)
            counts[v] &= u == v || isinf(far[u * from + v * to]);
    }
    for (guint v = 0; v < n; v++) {
        double nearest = INFINITY;

        if (!is_place[v] || counts[v])
            continue;
        for (guint u = 0; u < n; u++)
            nearest = counts[u] ? fmin(nearest, far[u * from + v * to]) : nearest;
        total += nearest;
        longest = fmax(longest, nearest);
        n_others++;
    }
    return measure == OW_MEASURE_MEAN_DISTANCE ? total / MAX(n_others, 1) : longest;
}

/* A feasible one. Lengths are small whole numbers, so that there are ties and zeros. */
static OwProblem *
random_evacuation(GRand *rand, OwSourceRule rule, double locked)
{
    OwRecipe recipe = OW_SMALL_RECIPE;

    recipe.locked = locked;
    for (;;) {
        g_autoptr(OwNetwork) network = ow_test_random_network(rand, recipe);

        network->properties.goal =
            (OwGoal){.kind = OW_GOAL_ACYCLIC, .rule = rule, .sinks = g_rand_boolean(rand)};
        for (guint v = 0; v < network->n_nodes; v++)
            network->nodes[v].terminal = g_rand_double(rand) < 0.3;
        for (guint r = 0; r < network->n_roads; r++)
            network->roads[r].length = g_rand_int_range(rand, 0, 9);

        g_autoptr(OwProblem) problem = ow_problem_new(network, NULL);
        if (!problem->obstacle && ow_measure_applies(OW_MEASURE_MEAN_DISTANCE, network))
            return g_steal_pointer(&problem);
    }
}

/* Checks the scorer on every layout on the way. */
static double
find_least_slowly(const OwScorer *scorer, OwMeasure measure)
{
    g_autoptr(GPtrArray) all = ow_oracle_list(scorer->network);
    double least = INFINITY;

    for (guint i = 0; i < all->len; i++) {
        g_autoptr(OwLayout) layout = ow_layout_from_digits(scorer->network, all->pdata[i], NULL);
        double value = measure_slowly(scorer->network, layout, measure);

        g_assert_cmpfloat(ow_scorer_score(scorer, layout, NULL).values[measure], ==, value);
        least = fmin(least, value);
    }
    return least;
}

/* Gives the value and the proof, without the layout. */
static OwRankedLayout
find_best(const OwProblem *problem, OwMeasure measure, double seconds)
{
    g_autoptr(OwRanking) ranking = ow_ranking_new(1);

    ow_find_best(problem, &(OwSearchOptions){measure, seconds, 1, OW_DEFAULT_BUDGET}, ranking,
                 NULL);

    g_autoptr(GArray) layouts = ow_ranking_dup_layouts(ranking);
    const OwRankedLayout *best = &g_array_index(layouts, OwRankedLayout, 0);

    g_assert_true(ow_oracle_is_feasible(problem->network, best->layout));
    g_assert_cmpfloat(best->value, ==, measure_slowly(problem->network, best->layout, measure));
    return (OwRankedLayout){.value = best->value, .is_proven = best->is_proven};
}

static void
test_against_brute_force(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(21);
    guint n_unproven = 0, n_improved = 0;

    for (guint trial = 0; trial < 6000; trial++) {
        OwMeasure measure = trial % 2 ? OW_MEASURE_MEAN_DISTANCE : OW_MEASURE_LONGEST_DISTANCE;
        gboolean has_locks = trial % 5 > 0;
        g_autoptr(OwProblem) problem = random_evacuation(rand, trial % 3, has_locks ? 0.3 : 0);
        g_autoptr(OwScorer) scorer = ow_scorer_new(problem->network, FALSE);
        g_autoptr(OwLayout) open = ow_layout_new(problem->network);
        double least = find_least_slowly(scorer, measure);
        double bound = ow_measure_get_row(measure)->lower_bound(scorer, open, measure, NULL);
        OwRankedLayout constructed = find_best(problem, measure, 0);
        OwRankedLayout searched = find_best(problem, measure, 3600);

        g_assert_cmpfloat(bound, <=, least);
        g_assert_true(has_locks || constructed.is_proven);
        g_assert_true(!constructed.is_proven || constructed.value == least);
        g_assert_true(searched.is_proven);
        g_assert_cmpfloat(searched.value, ==, least);

        /* A mean at the bound has every place at its ideal, which the forest must then find. */
        if (measure == OW_MEASURE_MEAN_DISTANCE && least == bound)
            g_assert_true(constructed.is_proven);
        n_unproven += !constructed.is_proven;
        n_improved += constructed.value > least;
    }
    g_test_message("%u unproven, %u improved", n_unproven, n_improved);
    g_assert_cmpuint(n_unproven, >, n_improved);
    g_assert_cmpuint(n_improved, >, 0);
}

static void
test_a_city_is_proven_at_once(void)
{
    g_autoptr(OwNetwork) city = ow_test_grid(60, 60);
    g_autoptr(OwRanking) ranking = ow_ranking_new(1);

    city->properties.goal.kind = OW_GOAL_ACYCLIC;
    g_assert_false(ow_measure_applies(OW_MEASURE_LONGEST_DISTANCE, city));
    city->nodes[0].terminal = city->nodes[city->n_nodes - 1].terminal = TRUE;

    g_autoptr(OwProblem) problem = ow_problem_new(city, NULL);
    ow_find_best(problem, &(OwSearchOptions){.measure = OW_MEASURE_LONGEST_DISTANCE}, ranking,
                 NULL);

    g_autoptr(GArray) layouts = ow_ranking_dup_layouts(ranking);
    const OwRankedLayout *best = &g_array_index(layouts, OwRankedLayout, 0);

    g_assert_cmpfloat(best->value, ==, 5900);
    g_assert_true(best->is_proven && !best->is_sampled);
    g_assert_true(ow_layout_is_feasible(best->layout, city));
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/evacuation-distances/brute-force", test_against_brute_force);
    g_test_add_func("/evacuation-distances/city", test_a_city_is_proven_at_once);
    return g_test_run();
}
