/* How soon the search for an unproven front has points, and how near its ends come to those of a
 * search by one measure that has as long.
 *
 *     bench-front-search NETWORK [SECONDS]   by reversals and mean trip
 */
#include "bench.h"

#include "optimise/best.h"
#include "rank/search-front.h"

#include <stdio.h>
#include <stdlib.h>

#define MOST_SECONDS_TO_FIRST 1.0
#define MOST_ABOVE_BEST 0.02

typedef struct {
    const OwLayoutSet *set;
    OwFront *front;
    OwProgress timed;
} Job;

static gpointer
run_job(gpointer data)
{
    Job *job = data;

    ow_search_front(job->set, job->front, 1, &job->timed);
    return NULL;
}

/* Prints the front as it is, and gives the least value of each measure. */
static void
print_front(OwFront *front, double seconds, double ends[2])
{
    g_autoptr(GArray) points = ow_front_dup_points(front);

    printf("%5.2f s: %3u points", seconds, points->len);
    for (guint k = 0; points->len > 0 && k <= 4; k++) {
        const double *values = g_array_index(points, OwPlotPoint, k * (points->len - 1) / 4).values;

        printf("  (%.0f, %.1f)", values[0], values[1]);
        ends[k > 0] = values[k > 0];
    }
    printf("\n");
}

int
main(int argc, char **argv)
{
    if (argc < 2) {
        g_printerr("Usage: %s NETWORK [SECONDS]\n", argv[0]);
        return EXIT_FAILURE;
    }

    double seconds = argc > 2 ? g_ascii_strtod(argv[2], NULL) : OW_DEFAULT_SECONDS;
    g_autoptr(OwNetwork) network = ow_bench_network(argv[1]);
    double began = ow_bench_now(), first = INFINITY, ends[2] = {INFINITY, INFINITY};
    g_autoptr(OwProblem) problem = ow_problem_new(network, NULL);

    if (ow_problem_get_obstacle(problem))
        return EXIT_FAILURE;

    g_autoptr(OwLayoutSet) set = ow_sift_for_search(problem, OW_DEFAULT_BUDGET, seconds, NULL);
    g_autoptr(OwFront) front = ow_front_new(OW_MEASURE_REVERSALS, OW_MEASURE_MEAN_TRIP);
    Job job = {set, front, ow_progress_within(NULL, seconds)};
    GThread *thread = g_thread_new("search", run_job, &job);

    for (double next = 0; !ow_progress_is_cancelled(&job.timed); g_usleep(2000)) {
        double now = ow_bench_now() - began;

        if (now >= next && ow_front_get_revision(front) > 0) {
            print_front(front, now, ends);
            first = MIN(first, now);
            next = MAX(2 * now, 0.5);
        }
    }
    g_thread_join(thread);
    print_front(front, ow_bench_now() - began, ends);

    gboolean is_met = first <= MOST_SECONDS_TO_FIRST;

    for (guint axis = 0; axis < 2; axis++) {
        OwSearchOptions options = {ow_front_get_measure(front, axis), seconds, 1,
                                   OW_DEFAULT_BUDGET};
        g_autoptr(OwRanking) ranking = ow_ranking_new(1);

        ow_find_best_in(set, &options, ranking, NULL);
        printf("%s: %.1f at the end of the front, %.1f alone\n",
               ow_measure_get_row(options.measure)->word, ends[axis],
               ow_ranking_get_threshold(ranking));
        is_met &= ends[axis] <= ow_ranking_get_threshold(ranking) * (1 + MOST_ABOVE_BEST);
    }
    return is_met ? EXIT_SUCCESS : EXIT_FAILURE;
}
