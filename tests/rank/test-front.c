#include "rank/front.h"
#include "sift/walk/measured-networks.h"
#include "support/conditions.h"
#include "support/oracle.h"

static void
test_offers(void)
{
    static const struct {
        double values[2];
        gboolean is_taken;
        guint n_points;
    } offers[] = {
        {{5, 5}, TRUE, 1},         {{5, 5}, FALSE, 1},       {{5, 5 - 1e-14}, FALSE, 1},
        {{3, INFINITY}, TRUE, 2},  {{7, 1}, TRUE, 3},        {{6, 6}, FALSE, 3},
        {{5 + 1e-14, 4}, TRUE, 3}, {{-1e15, 1e15}, TRUE, 3}, {{1 - 1e15, 1e15 - 1}, TRUE, 4},
        {{4, 1}, TRUE, 3},
    };
    g_autoptr(OwNetwork) ring = ow_test_ring(3);
    g_autoptr(OwLayout) layout = ow_layout_new(ring);
    g_autoptr(OwFront) front = ow_front_new(OW_MEASURE_COST, OW_MEASURE_MEAN_TRIP);

    for (guint i = 0; i < G_N_ELEMENTS(offers); i++) {
        guint revision = ow_front_get_revision(front);

        g_assert_cmpint(ow_front_would_take(front, offers[i].values), ==, offers[i].is_taken);
        g_assert_cmpint(ow_front_offer(front, layout, offers[i].values), ==, offers[i].is_taken);
        g_assert_cmpuint(ow_front_get_revision(front), ==, revision + offers[i].is_taken);

        g_autoptr(GArray) points = ow_front_dup_points(front);
        g_assert_cmpuint(points->len, ==, offers[i].n_points);
    }
    g_assert_false(ow_front_is_proven(front));
}

static gboolean
is_at_most(double value, double other)
{
    return value <= other || ow_test_is_near(value, other);
}

/* The points must be layouts of the set, none as good as another, and between them as good as all
 * the @scores. */
static void
check_front(const OwLayoutSet *set, const OwScorer *scorer, const GArray *scores, OwMeasure a,
            OwMeasure b)
{
    g_autoptr(OwFront) front = ow_front_new(a, b);
    OwProgress progress = ow_progress_within(NULL, 600);

    ow_find_front(set, front, 1, &progress);
    g_assert_true(ow_front_is_proven(front));

    g_autoptr(GArray) array = ow_front_dup_points(front);
    const OwPlotPoint *points = (const OwPlotPoint *)(gpointer)array->data;

    for (guint i = 0; i < array->len; i++) {
        OwScore score = ow_scorer_score(scorer, points[i].layout, NULL);

        g_assert_true(ow_oracle_is_feasible(scorer->network, points[i].layout));
        g_assert_true(ow_oracle_meets_all(scorer->network, points[i].layout));
        g_assert_true(ow_test_is_near(points[i].values[0], score.values[a]));
        g_assert_true(ow_test_is_near(points[i].values[1], score.values[b]));
        g_assert_true(i == 0 || !is_at_most(points[i].values[0], points[i - 1].values[0]));
        g_assert_true(i == 0 || !is_at_most(points[i - 1].values[1], points[i].values[1]));
    }
    for (guint s = 0; s < scores->len; s++) {
        const double *values = g_array_index(scores, OwScore, s).values;
        gboolean is_matched = FALSE;

        for (guint i = 0; i < array->len; i++)
            is_matched |= is_at_most(points[i].values[0], values[a]) &&
                          is_at_most(points[i].values[1], values[b]);
        g_assert_true(is_matched);
    }
}

/* Counts in @n_checked each pair that applies. With no @seconds, conditions are not built in. */
static void
check_all_pairs(const OwNetwork *network, const GPtrArray *layouts, double seconds,
                guint n_checked[OW_N_MEASURES][OW_N_MEASURES])
{
    g_autoptr(OwLayoutSet) set = ow_test_sift(network, seconds);
    g_autoptr(OwScorer) scorer = ow_scorer_new(network, TRUE);
    g_autoptr(GArray) scores = g_array_new(FALSE, FALSE, sizeof(OwScore));

    for (guint i = 0; i < layouts->len; i++) {
        g_autoptr(OwLayout) layout = ow_layout_from_digits(network, layouts->pdata[i], NULL);
        OwScore score = ow_scorer_score(scorer, layout, NULL);

        g_array_append_val(scores, score);
    }
    for (OwMeasure a = 0; a < OW_N_MEASURES; a++)
        for (OwMeasure b = 0; b < OW_N_MEASURES; b++)
            if (a != b && ow_measure_applies(a, network) && ow_measure_applies(b, network)) {
                check_front(set, scorer, scores, a, b);
                n_checked[a][b]++;
            }
}

static void
test_against_brute_force(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    guint n_checked[OW_N_MEASURES][OW_N_MEASURES] = {{0}};

    for (guint turn = 0; turn < 250; turn++) {
        g_autoptr(OwNetwork) network = ow_test_measured_network(rand, turn);

        if (turn % 25 == 3)
            ow_test_add_demand(network, rand);
        if (ow_measure_applies(OW_MEASURE_TOTAL_TIME, network) && turn > 110)
            continue;

        g_autoptr(GPtrArray) all = ow_oracle_list(network);
        if (all->len == 0)
            continue;
        if (turn % 3 == 0)
            ow_test_add_condition(network, rand, all);

        g_autoptr(GPtrArray) wanted = ow_oracle_sift(network, all);
        check_all_pairs(network, wanted, turn % 2 ? INFINITY : 0, n_checked);
    }
    for (OwMeasure measure = OW_MEASURE_COST + 1; measure < OW_N_MEASURES; measure++)
        g_assert_cmpuint(n_checked[OW_MEASURE_COST][measure], >, 0);
}

/* Deep enough for the bounds to do most of the work. */
static void
test_grids(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(2);
    guint n_checked[OW_N_MEASURES][OW_N_MEASURES] = {{0}};

    for (guint turn = 0; turn < 2; turn++) {
        g_autoptr(OwNetwork) grid = ow_test_grid(3, 4);

        ow_test_vary_roads(grid, rand);
        ow_test_add_rules(grid, rand, 0.02 * turn, 0.2 * turn);

        g_autoptr(GPtrArray) all = ow_oracle_list(grid);
        g_assert_cmpuint(all->len, >, 100);
        check_all_pairs(grid, all, INFINITY, n_checked);
    }
}

/* Far too many layouts to go through. A cost of 1 to stay makes every number of reversals a point.
 */
static void
test_two_sums(void)
{
    g_autoptr(OwNetwork) grid = ow_test_grid(7, 7);

    for (guint r = 0; r < grid->n_roads; r++) {
        grid->roads[r].cost[OW_FORWARD] = 1;
        grid->roads[r].cost[OW_BACKWARD] = 0;
    }

    g_autoptr(OwLayoutSet) set = ow_test_sift(grid, INFINITY);
    g_autoptr(OwFront) front = ow_front_new(OW_MEASURE_REVERSALS, OW_MEASURE_COST);

    ow_find_front(set, front, 1, NULL);
    g_assert_true(ow_front_is_proven(front));

    g_autoptr(GArray) points = ow_front_dup_points(front);
    double fewest = g_array_index(points, OwPlotPoint, 0).values[0];

    g_assert_cmpfloat(points->len, ==, grid->n_roads - 2 * fewest + 1);
    for (guint i = 0; i < points->len; i++)
        g_assert_true(ow_oracle_is_feasible(grid, g_array_index(points, OwPlotPoint, i).layout));
}

static void
test_out_of_reach(void)
{
    g_autoptr(OwNetwork) grid = ow_test_grid(7, 7);
    g_autoptr(OwLayoutSet) set = ow_test_sift(grid, INFINITY);
    g_autoptr(OwFront) front = ow_front_new(OW_MEASURE_REVERSALS, OW_MEASURE_MEAN_TRIP);
    OwProgress progress = ow_progress_within(NULL, 0.5);

    ow_find_front(set, front, 1, &progress);
    g_assert_false(ow_front_is_proven(front));
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/front/offers", test_offers);
    g_test_add_func("/front/against-brute-force", test_against_brute_force);
    g_test_add_func("/front/grids", test_grids);
    g_test_add_func("/front/two-sums", test_two_sums);
    g_test_add_func("/front/out-of-reach", test_out_of_reach);
    return g_test_run();
}
