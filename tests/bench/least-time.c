/* How soon the search by total time reaches a target, with every road one-way.
 *
 *     bench-least-time NETWORK TRIPS TARGET [SEEDS [SECONDS]]   TRIPS is - if the network has them
 */
#include "bench.h"

#include "formats/read/open.h"
#include "model/demand.h"
#include "model/edit/decide.h"
#include "optimise/best.h"
#include "solve/diagram/index.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

typedef struct {
    const OwProblem *problem;
    OwSearchOptions options;
    OwRanking *ranking;
    OwProgress progress;
    gint is_done; /* atomic */
} Job;

static gpointer
run_job(gpointer data)
{
    Job *job = data;

    ow_find_best(job->problem, &job->options, job->ranking, &job->progress);
    g_atomic_int_set(&job->is_done, TRUE);
    return NULL;
}

/* Returns the CPU seconds that it took to reach the @target, or INFINITY. */
static double
race(const OwProblem *problem, OwSearchOptions options, double target)
{
    g_autoptr(OwRanking) ranking = ow_ranking_new(1);
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    Job job = {problem, options, ranking, {.cancellable = cancellable}, FALSE};
    double began = ow_bench_now();
    clock_t clock_began = clock();
    GThread *thread = g_thread_new("search", run_job, &job);

    while (ow_ranking_get_threshold(ranking) > target && !g_atomic_int_get(&job.is_done))
        g_usleep(2000);
    g_cancellable_cancel(cancellable);
    g_thread_join(thread);

    double cpu = (double)(clock() - clock_began) / CLOCKS_PER_SEC;
    double value = ow_ranking_get_threshold(ranking);

    printf("seed %u: %.0f after %.2f s, %.2f s of CPU\n", options.seed, value,
           ow_bench_now() - began, cpu);
    return value <= target ? cpu : INFINITY;
}

static OwProblem *
open_problem(const char *path, char *trips)
{
    g_autoptr(GError) error = NULL;
    OwOpenOptions how = {.skip_placing = TRUE, .trips = g_str_equal(trips, "-") ? NULL : trips};
    g_autoptr(OwNetwork) network = ow_formats_open(path, &how, NULL, NULL, &error);

    if (!network || !ow_network_has_demand(network)) {
        g_printerr("%s\n", error ? error->message : "The network has no trips");
        return NULL;
    }
    network->properties.goal.split_streets = TRUE;
    ow_network_decide(network, NULL, OW_DECIDE_ALL);
    return ow_problem_new(network, NULL);
}

int
main(int argc, char **argv)
{
    if (argc < 4) {
        g_printerr("Usage: %s NETWORK TRIPS TARGET [SEEDS [SECONDS]]\n", argv[0]);
        return EXIT_FAILURE;
    }
    ow_formats_init();

    g_autoptr(OwProblem) problem = open_problem(argv[1], argv[2]);
    guint n_seeds = argc > 4 ? MAX(g_ascii_strtoull(argv[4], NULL, 10), 1) : 20, n_reached = 0;
    double seconds = argc > 5 ? g_ascii_strtod(argv[5], NULL) : OW_DEFAULT_SECONDS;
    g_autofree double *cpu = g_new(double, n_seeds);

    if (!problem || ow_problem_get_obstacle(problem))
        return EXIT_FAILURE;
    for (guint seed = 0; seed < n_seeds; seed++) {
        cpu[seed] = race(problem,
                         (OwSearchOptions){OW_MEASURE_TOTAL_TIME, seconds, seed, OW_DEFAULT_BUDGET},
                         g_ascii_strtod(argv[3], NULL));
        n_reached += isfinite(cpu[seed]) != 0;
    }
    qsort(cpu, n_seeds, sizeof *cpu, ow_compare_doubles);
    printf("%u of %u reached the target; CPU seconds: median %.2f, most %.2f\n", n_reached, n_seeds,
           cpu[n_seeds / 2], cpu[n_seeds - 1]);
    return n_reached == n_seeds ? EXIT_SUCCESS : EXIT_FAILURE;
}
