#include "base/parallel.h"
#include "sift/walk/measured-networks.h"
#include "sift/walk/walk.h"
#include "support/oracle.h"

/* Gathers the layouts whose first figure is within a limit. */
typedef struct {
    OwWalk walk;
    OwMeasure measures[OW_N_MEASURES];
    double limit;
    guint check_every;    /* so many layouts, against the scorer */
    GPtrArray **gathered; /* by each worker, as digits */
    GPtrArray *handed;
    gint n_visits; /* atomic */
} Trial;

static gboolean
is_within_limit(const OwWaypoint *point, gpointer data)
{
    return point->figures[0] <= ((Trial *)data)->limit;
}

static gboolean
visit(const OwWaypoint *point, gpointer data)
{
    Trial *trial = data;
    const OwWalk *walk = &trial->walk;

    if (g_atomic_int_add(&trial->n_visits, 1) % trial->check_every == 0) {
        g_autoptr(OwLayout) layout = ow_branch_expand(point->diagram->branch, point->values);
        OwScore score = ow_scorer_score(walk->scorer, layout, NULL);

        g_assert_true(ow_layout_equal(layout, point->layout));
        for (guint i = 0; i < walk->n_measures; i++)
            g_assert_true(ow_test_is_near(point->figures[i], score.values[walk->measures[i]]));
    }
    if (is_within_limit(point, trial))
        g_ptr_array_add(trial->gathered[point->worker],
                        ow_layout_to_digits(point->layout, walk->scorer->network));
    return TRUE;
}

static gboolean
hand_over(guint worker, gpointer data)
{
    Trial *trial = data;

    g_ptr_array_extend_and_steal(trial->handed, trial->gathered[worker]);
    trial->gathered[worker] = g_ptr_array_new_with_free_func(g_free);
    return TRUE;
}

/* With all the measures that apply, @first the first. */
static void
trial_init(Trial *trial, const OwScorer *scorer, OwMeasure first)
{
    *trial = (Trial){.walk = {.scorer = scorer,
                              .measures = trial->measures,
                              .visit = visit,
                              .hand_over = hand_over,
                              .data = trial},
                     .limit = INFINITY,
                     .check_every = 1,
                     .gathered = g_new0(GPtrArray *, ow_count_threads()),
                     .handed = g_ptr_array_new_with_free_func(g_free)};
    for (guint i = 0; i < OW_N_MEASURES; i++)
        if (ow_measure_applies((first + i) % OW_N_MEASURES, scorer->network))
            trial->measures[trial->walk.n_measures++] = (first + i) % OW_N_MEASURES;
    for (guint i = 0; i < ow_count_threads(); i++)
        trial->gathered[i] = g_ptr_array_new_with_free_func(g_free);
}

static void
trial_clear(Trial *trial)
{
    for (guint i = 0; i < ow_count_threads(); i++)
        g_ptr_array_unref(trial->gathered[i]);
    g_free(trial->gathered);
    g_ptr_array_unref(trial->handed);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Trial, trial_clear)

static gboolean
run(const Trial *trial, const OwLayoutSet *set, OwProgress *progress)
{
    g_autoptr(GPtrArray) diagrams = ow_layout_set_dup_diagrams(set, NULL);
    gboolean is_done = TRUE;

    for (guint i = 0; is_done && i < diagrams->len; i++)
        is_done = ow_walk_run(&trial->walk, diagrams->pdata[i], progress);
    return is_done;
}

static double
measure_digits(const OwScorer *scorer, const char *digits, OwMeasure measure)
{
    g_autoptr(OwLayout) layout = ow_layout_from_digits(scorer->network, digits, NULL);

    return ow_scorer_score_by(scorer, layout, measure, NULL).values[measure];
}

/* The limit is just above the value of one of @all the layouts. Returns how many were not visited.
 */
static guint
check_limit(const OwLayoutSet *set, const OwScorer *scorer, const GPtrArray *all, OwMeasure measure,
            GRand *rand)
{
    g_autoptr(GPtrArray) wanted = g_ptr_array_new();
    g_auto(Trial) trial;

    trial_init(&trial, scorer, measure);
    trial.walk.is_promising = is_within_limit;
    trial.walk.n_measures = MIN(trial.walk.n_measures, 2);
    trial.check_every = 7;
    trial.limit =
        measure_digits(scorer, all->pdata[g_rand_int_range(rand, 0, all->len)], measure) + 1e-7;
    for (guint i = 0; i < all->len; i++)
        if (measure_digits(scorer, all->pdata[i], measure) <= trial.limit)
            g_ptr_array_add(wanted, all->pdata[i]);
    g_assert_true(run(&trial, set, NULL));
    ow_assert_same_layouts(trial.handed, wanted);
    return all->len - trial.n_visits;
}

static void
test_against_brute_force(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    guint n_cut[OW_N_MEASURES] = {0};

    for (guint turn = 0; turn < 400; turn++) {
        g_autoptr(OwNetwork) network = ow_test_measured_network(rand, turn);
        g_autoptr(OwLayoutSet) set = ow_test_sift(network, INFINITY);

        if (!set || (ow_measure_applies(OW_MEASURE_TOTAL_TIME, network) && turn > 100))
            continue;

        g_autoptr(GPtrArray) all = ow_oracle_list(network);
        g_autoptr(OwScorer) scorer = ow_scorer_new(network, TRUE);
        g_auto(Trial) trial;

        trial_init(&trial, scorer, 0);
        g_assert_true(run(&trial, set, NULL));
        ow_assert_same_layouts(trial.handed, all);
        for (guint i = 0; i < trial.walk.n_measures; i++)
            n_cut[trial.measures[i]] += check_limit(set, scorer, all, trial.measures[i], rand);
    }
    for (OwMeasure measure = OW_MEASURE_COST; measure <= OW_MEASURE_REVERSALS; measure++)
        g_assert_cmpuint(n_cut[measure], >, 0);
}

/* Enough layouts for many pieces, and rows of more than one block. */
static void
test_pieces_keep_the_order(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(2);
    g_autoptr(OwNetwork) grid = ow_test_grid(4, 4);

    ow_test_vary_roads(grid, rand);

    g_autoptr(OwLayoutSet) set = ow_test_sift(grid, INFINITY);
    g_autoptr(OwScorer) scorer = ow_scorer_new(grid, TRUE);
    g_auto(OwInteger) number = ow_integer(0);
    g_auto(Trial) trial;

    trial_init(&trial, scorer, 0);
    trial.check_every = 53;
    g_assert_true(run(&trial, set, NULL));

    g_auto(OwCount) count = ow_layout_set_count(set, NULL);
    g_assert_cmpuint(trial.handed->len, ==, mpz_get_ui(count.number.z));
    for (guint i = 0; i < trial.handed->len; i += 101) {
        mpz_set_ui(number.z, i);

        g_autoptr(OwLayout) layout = ow_layout_set_dup_layout(set, number.z);
        g_autofree char *digits = ow_layout_to_digits(layout, grid);

        g_assert_cmpstr(trial.handed->pdata[i], ==, digits);
    }
}

/* Leaves only the first and the last variable free. */
static gboolean
is_near_first(const OwWaypoint *point, gpointer data)
{
    const Trial *trial = data;
    guint last = point->diagram->branch->n_variables - 1;

    for (guint i = 1; i < MIN(point->depth, last); i++)
        if (point->values[i] == OW_BACKWARD)
            return FALSE;
    if (point->depth % 8 == 0) {
        double two_way =
            ow_bound_by_two_way(trial->walk.scorer, point->layout, OW_MEASURE_MEAN_TRIP, NULL);

        g_assert_cmpfloat(point->figures[0], <=, two_way * (1 + 1e-12));
    }
    return TRUE;
}

/* There is room for tables only at the lower depths. */
static void
test_large_network(void)
{
    g_autoptr(OwNetwork) grid = ow_test_grid(21, 21);

    for (guint r = 0; r < grid->n_roads; r++)
        if (r % 35 != 17)
            grid->roads[r].kind = OW_ROAD_TWO_WAY;

    g_autoptr(OwLayoutSet) set = ow_test_sift(grid, INFINITY);
    g_autoptr(OwScorer) scorer = ow_scorer_new(grid, TRUE);
    g_auto(Trial) trial;

    trial_init(&trial, scorer, OW_MEASURE_MEAN_TRIP);
    trial.walk.is_promising = is_near_first;
    g_assert_true(run(&trial, set, NULL));
    g_assert_cmpuint(trial.handed->len, ==, 4);
}

static gboolean
refuse(guint worker, gpointer data)
{
    g_assert_cmpuint(((Trial *)data)->handed->len, ==, 0);
    return !hand_over(worker, data);
}

static void
test_stopping(void)
{
    g_autoptr(OwNetwork) grid = ow_test_grid(6, 6);
    g_autoptr(OwLayoutSet) set = ow_test_sift(grid, INFINITY);
    g_autoptr(OwScorer) scorer = ow_scorer_new(grid, TRUE);
    g_auto(Trial) trial;

    trial_init(&trial, scorer, 0);
    trial.check_every = 1000;
    trial.walk.hand_over = refuse;
    g_assert_false(run(&trial, set, NULL));
    g_assert_cmpuint(trial.handed->len, >, 0);

    OwProgress briefly = ow_progress_within(NULL, 0.02);
    trial.walk.hand_over = NULL;
    g_assert_false(run(&trial, set, &briefly));
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/walk/against-brute-force", test_against_brute_force);
    g_test_add_func("/walk/pieces-keep-the-order", test_pieces_keep_the_order);
    g_test_add_func("/walk/large-network", test_large_network);
    g_test_add_func("/walk/stopping", test_stopping);
    return g_test_run();
}
