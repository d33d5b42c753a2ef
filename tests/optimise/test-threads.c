/* Runs each solver that uses threads, and shares objects between threads as the window does. Under
 * ThreadSanitizer, these also show that no access is left unordered. */
#include "optimise/best.h"
#include "optimise/suggest.h"
#include "solve/count/road-shares.h"
#include "solve/diagram/index.h"
#include "support/networks.h"
#include "support/oracle.h"

enum { N_THREADS = 4, N_ROUNDS = 50 };

/* Gives each thread a reference and keeps none, so that any of them may be the one to free it. */
static void
hand_out(gpointer object, GThreadFunc work)
{
    GThread *threads[N_THREADS];

    for (guint i = 1; i < N_THREADS; i++)
        g_atomic_rc_box_acquire(object);
    for (guint i = 0; i < N_THREADS; i++)
        threads[i] = g_thread_new("test", work, object);
    for (guint i = 0; i < N_THREADS; i++)
        g_thread_join(threads[i]);
}

static gpointer
rename_in_a_copy(gpointer data)
{
    g_autoptr(OwNetwork) shared = data;
    g_autoptr(OwNetwork) copy = ow_network_copy(shared);
    g_autofree char *name = g_strdup_printf("%p", (void *)g_thread_self());

    for (guint r = 0; r < copy->n_roads; r++)
        copy->roads[r].name = ow_network_keep_text(copy, name);
    for (guint r = 0; r < copy->n_roads; r++) {
        g_assert_cmpstr(copy->roads[r].name, ==, name);
        g_assert_null(shared->roads[r].name);
    }
    return NULL;
}

/* Copies of a network keep their texts in one arena. */
static void
test_copies_of_a_network(void)
{
    hand_out(ow_test_grid(20, 20), rename_in_a_copy);
}

static gpointer
number_layouts(gpointer data)
{
    g_autoptr(OwIndex) index = data;

    for (guint i = 0; i < N_ROUNDS; i++) {
        g_auto(OwInteger) number = ow_integer(i), found = ow_integer(0);
        g_autoptr(OwLayout) layout = ow_index_dup_layout(index, number.z);

        ow_index_find_layout(index, layout, found.z);
        g_assert_cmpuint(mpz_get_ui(found.z), ==, i);
    }
    return NULL;
}

static gpointer
solve_and_share(gpointer data)
{
    g_autoptr(OwProblem) problem = data;
    g_autoptr(OwLayoutOrder) order = ow_layout_order_new(problem, NULL);
    OwIndex *index = ow_index_new(order, OW_SMALL_BUDGET, NULL);

    g_assert_cmpuint(mpz_get_ui(ow_index_get_count(index)), ==, 78);
    hand_out(index, number_layouts);
    return NULL;
}

static void
test_a_frozen_problem(void)
{
    g_autoptr(OwNetwork) network = ow_test_grid(3, 3);

    hand_out(ow_problem_new(network, NULL), solve_and_share);
}

/* Wide enough that the edge order is searched for in parallel, and with too little memory for a
 * diagram, so that the count is estimated in parallel too. */
static void
test_parallel_counting(void)
{
    g_autoptr(OwNetwork) network = ow_test_grid(7, 9);
    g_autoptr(OwProblem) problem = ow_problem_new(network, NULL);
    g_autoptr(OwLayoutOrder) order = ow_layout_order_new(problem, NULL);
    g_autoptr(OwIndex) index = ow_index_new(order, 1 << 16, NULL);
    OwProgress progress = {0};
    g_autoptr(OwRoadShares) shares = ow_road_shares_new(index, &progress);

    g_assert_false(ow_road_shares_get_count(shares)->is_exact);

    /* Turning every road round gives another layout, so each runs either way equally often. */
    for (guint r = 0; r < network->n_roads; r++)
        g_assert_cmpfloat_with_epsilon(ow_road_shares_get_share(shares, r), 0.5, 0.05);
}

typedef struct {
    const OwProblem *problem;
    OwRanking *ranking;
    OwProgress progress;
} Search;

static gpointer
search_until_cancelled(gpointer data)
{
    Search *search = data;
    OwSearchOptions options = {
        .measure = OW_MEASURE_MEAN_TRIP, .seconds = 3600, .seed = 1, .budget = OW_SMALL_BUDGET};

    ow_find_best(search->problem, &options, search->ranking, &search->progress);
    return NULL;
}

static void
test_watching_a_search(void)
{
    g_autoptr(OwNetwork) network = ow_test_grid(6, 6);
    g_autoptr(OwProblem) problem = ow_problem_new(network, NULL);
    g_autoptr(OwRanking) ranking = ow_ranking_new(3);
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    Search search = {problem, ranking, {.cancellable = cancellable}};
    GThread *thread = g_thread_new("search", search_until_cancelled, &search);

    for (guint n_looks = 0; n_looks < N_ROUNDS; g_usleep(10000)) {
        g_autoptr(GArray) ranked = ow_ranking_dup_layouts(ranking);

        for (guint i = 0; i < ranked->len; i++)
            g_assert_true(
                ow_oracle_is_feasible(network, g_array_index(ranked, OwRankedLayout, i).layout));
        g_assert_cmpfloat(ow_progress_get_fraction(&search.progress), <=, 1);
        n_looks += ranked->len > 0;
    }
    g_cancellable_cancel(cancellable);
    g_thread_join(thread);
}

/* Both greedy passes, annealing and proofs share one list. */
static void
test_suggesting(void)
{
    enum { SIZE = 6 };
    g_autoptr(OwNetwork) network = ow_test_grid(SIZE, SIZE);
    g_autoptr(OwPlanList) list = ow_plan_list_new(OW_MEASURE_SHORTCUTS);

    for (OwRoad *road = network->roads; road < network->roads + network->n_roads; road++) {
        guint across = road->to == road->from + 1 ? road->from / SIZE : road->from % SIZE;

        road->kind = OW_ROAD_TWO_WAY;
        road->is_main = across == 0 || across == SIZE - 1;
    }

    g_autoptr(OwLayout) start = ow_layout_new(network);
    ow_suggest(network, start,
               &(OwSuggestOptions){OW_MEASURE_SHORTCUTS, 2, TRUE, TRUE, 0.5, 1000, 0}, list, NULL);

    g_autoptr(GArray) plans = ow_plan_list_dup_plans(list);
    g_assert_cmpuint(plans->len, ==, 3);
    g_assert_true(g_array_index(plans, OwScoredPlan, 2).is_proven);
}

/* Descents and proofs share their notes, and so do the chains that anneal. */
static void
test_cutting_congestion(void)
{
    g_autoptr(OwNetwork) network = ow_test_grid(3, 4);
    g_autoptr(OwPlanList) list = ow_plan_list_new(OW_MEASURE_TOTAL_TIME);

    network->properties.demand_scale = 2;

    g_autoptr(OwProblem) problem = ow_problem_new(network, NULL);
    g_autoptr(OwLayout) start = ow_problem_find_layout(problem, NULL);

    ow_suggest(network, start,
               &(OwSuggestOptions){OW_MEASURE_TOTAL_TIME, 2, TRUE, TRUE, INFINITY, 1000, 0}, list,
               NULL);
    g_assert_cmpuint(ow_plan_list_find_leader(list, 2), >, 0);

    /* With time to try every layout, and without. */
    for (guint i = 0; i < 2; i++) {
        g_autoptr(OwRanking) ranking = ow_ranking_new(2);

        ow_find_best(problem,
                     &(OwSearchOptions){OW_MEASURE_TOTAL_TIME, i == 0 ? 1000 : 0.1, 0, 1 << 20},
                     ranking, NULL);

        g_autoptr(GArray) ranked = ow_ranking_dup_layouts(ranking);
        g_assert_true(i > 0 || g_array_index(ranked, OwRankedLayout, 0).is_proven);
    }
}

#ifdef __SANITIZE_THREAD__
static gpointer
count_without_a_lock(gpointer counter)
{
    ++*(guint *)counter;
    g_usleep(10000);
    g_atomic_rc_box_release(counter);
    return NULL;
}

static void
test_a_race_is_reported(void)
{
    if (g_test_subprocess()) {
        hand_out(g_atomic_rc_box_new0(guint), count_without_a_lock);
        return;
    }
    g_test_trap_subprocess(NULL, 0, G_TEST_SUBPROCESS_DEFAULT);
    g_test_trap_assert_stderr("*ThreadSanitizer: data race*count_without_a_lock*");
}
#endif

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/threads/copies-of-a-network", test_copies_of_a_network);
    g_test_add_func("/threads/a-frozen-problem", test_a_frozen_problem);
    g_test_add_func("/threads/parallel-counting", test_parallel_counting);
    g_test_add_func("/threads/watching-a-search", test_watching_a_search);
    g_test_add_func("/threads/suggesting", test_suggesting);
    g_test_add_func("/threads/cutting-congestion", test_cutting_congestion);
#ifdef __SANITIZE_THREAD__
    g_test_add_func("/threads/a-race-is-reported", test_a_race_is_reported);
#endif
    return g_test_run();
}
