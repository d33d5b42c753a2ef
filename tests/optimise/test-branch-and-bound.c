#include "optimise/trips/branch-and-bound.h"
#include "solve/reduce/problem-private.h"
#include "support/networks.h"
#include "support/oracle.h"

#define FOR_TRIP_MEASURES(measure)                                                                 \
    for (OwMeasure measure = OW_MEASURE_MEAN_TRIP; measure <= OW_MEASURE_RADIUS; measure++)

typedef struct {
    gboolean is_finished;
    double bound;
    double best; /* of the layouts offered; INFINITY if there were none */
} Outcome;

static Outcome
run(const OwNetwork *network, OwMeasure measure, double incumbent, gint64 microseconds,
    OwProgress *progress)
{
    g_autoptr(OwProblem) problem = ow_problem_new(network, NULL);
    g_autoptr(OwScorer) scorer = ow_scorer_new(network, FALSE);
    g_autoptr(OwRanking) ranking = ow_ranking_new(1);
    OwBranchAndBound task = {scorer, problem->first, measure, incumbent, NULL};
    OwProgress timed = ow_progress_within(progress, microseconds / 1e6);
    Outcome outcome = {.best = INFINITY};

    outcome.is_finished = ow_branch_and_bound(&task, ranking, &outcome.bound, &timed);

    g_autoptr(GArray) layouts = ow_ranking_dup_layouts(ranking);

    if (layouts->len > 0) {
        const OwRankedLayout *best = &g_array_index(layouts, OwRankedLayout, 0);

        g_assert_true(ow_oracle_is_feasible(network, best->layout));
        outcome.best = ow_scorer_score(scorer, best->layout, NULL).values[measure];
        g_assert_cmpfloat(best->value, ==, outcome.best);
    }
    return outcome;
}

static void
assert_proves(const OwNetwork *network, OwMeasure measure, double incumbent, double optimum)
{
    Outcome outcome = run(network, measure, incumbent, G_TIME_SPAN_HOUR, NULL);

    g_assert_true(outcome.is_finished);
    g_assert_cmpfloat(outcome.bound, ==, MIN(outcome.best, incumbent));
    g_assert_cmpfloat(fabs(outcome.bound - optimum), <=, optimum * OW_PROOF_TOLERANCE);
}

/* Stops it ever later, until it finishes. Returns how often it stopped with a bound. */
static guint
assert_bounds_hold(const OwNetwork *network, OwMeasure measure, double optimum)
{
    guint n_bounds = 0;

    for (gint64 microseconds = 20;; microseconds += microseconds / 2) {
        Outcome outcome = run(network, measure, INFINITY, microseconds, NULL);

        if (outcome.is_finished) {
            g_assert_cmpfloat(outcome.best, <=, optimum * (1 + OW_PROOF_TOLERANCE));
            return n_bounds;
        }
        g_assert_cmpfloat(outcome.bound, <=, optimum);
        n_bounds += outcome.bound > 0;
    }
}

/* The least of each measure over all layouts; INFINITY if there are none. */
static OwScore
try_every_layout(const OwNetwork *network)
{
    g_autoptr(GPtrArray) layouts = ow_oracle_list(network);
    g_autoptr(OwScorer) scorer = ow_scorer_new(network, TRUE);
    OwScore least = {.is_sampled = FALSE};

    for (OwMeasure measure = 0; measure < OW_N_MEASURES; measure++)
        least.values[measure] = INFINITY;
    for (guint i = 0; i < layouts->len; i++) {
        g_autoptr(OwLayout) layout = ow_layout_from_digits(network, layouts->pdata[i], NULL);
        OwScore score = ow_scorer_score(scorer, layout, NULL);

        for (OwMeasure measure = 0; measure < OW_N_MEASURES; measure++)
            least.values[measure] = fmin(least.values[measure], score.values[measure]);
    }
    return least;
}

/* On a @lattice, many trips tie and some roads have no length. */
static void
scatter_nodes(OwNetwork *network, GRand *rand, gboolean lattice)
{
    for (guint v = 0; v < network->n_nodes; v++) {
        double x = g_rand_double_range(rand, 0, 3), y = g_rand_double_range(rand, 0, 3);

        network->nodes[v].at = lattice ? (OwPoint){floor(x), floor(y)} : (OwPoint){x, y};
    }
}

static void
test_random(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    guint n_feasible = 0, n_bounds = 0;

    for (guint i = 0; i < 600; i++) {
        OwRecipe recipe = {8, 12, i % 2 ? 0.15 : 0, 0.12, 0.04, .streets = i % 3 == 0};
        g_autoptr(OwNetwork) network = ow_test_random_network(rand, recipe);

        scatter_nodes(network, rand, i % 5 == 0);

        OwScore least = try_every_layout(network);

        if (isinf(least.values[OW_MEASURE_MEAN_TRIP]))
            continue;
        n_feasible++;
        FOR_TRIP_MEASURES(measure)
        {
            double optimum = least.values[measure];

            assert_proves(network, measure, INFINITY, optimum);
            assert_proves(network, measure, optimum * (1 + 1e-8), optimum);
            assert_proves(network, measure, optimum, optimum);
            if (i % 7 == 0)
                n_bounds += assert_bounds_hold(network, measure, optimum);
        }
    }
    g_assert_cmpuint(n_feasible, >, 120);
    g_test_message("%u stopped runs gave a bound", n_bounds);
}

/* More places than one row of distances holds, of which few are near an open road. */
static void
test_fixed_surroundings(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(2);

    for (guint i = 0; i < 6; i++) {
        g_autoptr(OwNetwork) network = ow_test_grid(6, 7 + i);

        scatter_nodes(network, rand, FALSE);
        for (guint r = 0; r < network->n_roads; r++)
            if (r / 7 != 3 + i)
                network->roads[r].kind = OW_ROAD_TWO_WAY;

        OwScore least = try_every_layout(network);

        FOR_TRIP_MEASURES(measure)
        {
            assert_proves(network, measure, least.values[measure] * (1 + 1e-8),
                          least.values[measure]);
        }
    }
}

static void
test_known_optima(void)
{
    g_autoptr(OwNetwork) grid = ow_test_grid(4, 4);
    g_autoptr(OwNetwork) oblong = ow_test_grid(4, 6);
    g_autoptr(OwNetwork) petersen =
        ow_test_network_from_text("a-b b-c c-d d-e e-a a-f b-g c-h d-i e-j f-h h-j j-g g-i i-f");

    for (guint r = 0; r < petersen->n_roads; r++)
        petersen->roads[r].length = 1;
    assert_proves(petersen, OW_MEASURE_MEAN_TRIP, INFINITY, 262.0 / (10 * 9));
    assert_proves(grid, OW_MEASURE_MEAN_TRIP, INFINITY, 100 * 856.0 / (16 * 15));
    assert_proves(oblong, OW_MEASURE_MEAN_TRIP, 100 * 2358.0 / (24 * 23), 100 * 2356.0 / (24 * 23));
}

/* Wherever the clock stops it, the bound is below the optimum, even from a poor incumbent. */
static void
test_stopped(void)
{
    g_autoptr(OwNetwork) grid = ow_test_grid(5, 5);
    double optimum = 100 * 2556.0 / (25 * 24), two_way = 100 * 2000.0 / (25 * 24);
    double bound = -INFINITY;
    guint n_stopped = 0;

    for (gint64 microseconds = 0; bound < 1.15 * two_way; microseconds = 2 * microseconds + 10) {
        Outcome outcome = run(grid, OW_MEASURE_MEAN_TRIP, 2 * optimum, microseconds, NULL);

        bound = outcome.bound;
        n_stopped += !outcome.is_finished;
        g_assert_cmpfloat(bound, <=, optimum);
    }
    g_assert_cmpuint(n_stopped, >, 0);
}

static void
test_cancelled(void)
{
    g_autoptr(OwNetwork) grid = ow_test_grid(8, 8);
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    OwProgress progress = {.cancellable = cancellable};

    g_cancellable_cancel(cancellable);
    g_assert_false(
        run(grid, OW_MEASURE_MEAN_TRIP, INFINITY, G_TIME_SPAN_HOUR, &progress).is_finished);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/branch-and-bound/random", test_random);
    g_test_add_func("/branch-and-bound/fixed-surroundings", test_fixed_surroundings);
    g_test_add_func("/branch-and-bound/known-optima", test_known_optima);
    g_test_add_func("/branch-and-bound/stopped", test_stopped);
    g_test_add_func("/branch-and-bound/cancelled", test_cancelled);
    return g_test_run();
}
