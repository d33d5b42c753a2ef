/* Times the branch and bound for short trips, and prints a Markdown row.
 *
 *     bench-proofs NETWORK [MEASURE [SECONDS [CHOICES]]]
 *
 * NETWORK is a file or a grid such as 5x5. With CHOICES, the locked roads nearest to the middle of
 * the map are unlocked until there are so many. The incumbent is from a search of one second. */
#include "bench.h"

#include "optimise/best.h"
#include "optimise/branch-and-bound.h"
#include "solve/reduce/problem-private.h"

#include <stdio.h>
#include <time.h>

int
main(int argc, char **argv)
{
    const char *name = argc > 1 ? argv[1] : "5x5", *word = argc > 2 ? argv[2] : "mean-trip";
    double seconds = argc > 3 ? g_ascii_strtod(argv[3], NULL) : 20, bound;
    g_autoptr(OwNetwork) network = ow_bench_network(name);
    OwMeasure measure = OW_MEASURE_MEAN_TRIP;

    while (measure < OW_MEASURE_RADIUS && !g_str_equal(word, ow_measure_get_row(measure)->word))
        measure++;

    g_autoptr(OwProblem) problem = ow_problem_new(network, NULL);
    g_autoptr(OwScorer) scorer = ow_scorer_new(network, FALSE);
    g_autoptr(OwRanking) ranking = ow_ranking_new(1);

    if (problem->obstacle) {
        fprintf(stderr, "%s has no layout\n", name);
        return 1;
    }
    ow_find_best(problem, &(OwSearchOptions){.measure = measure, .seconds = 1}, ranking, NULL);

    const OwReduction *reduction = problem->first;
    double began = ow_bench_now();
    clock_t ticks = clock();
    gboolean is_proven = ow_branch_and_bound(
        &(OwBranchAndBound){scorer, reduction, measure, ow_ranking_get_threshold(ranking),
                            g_get_monotonic_time() + (gint64)(seconds * G_USEC_PER_SEC)},
        ranking, &bound, NULL);
    double wall = ow_bench_now() - began, cpu = (double)(clock() - ticks) / CLOCKS_PER_SEC;

    printf("| %s | %s | %u places, %u choices | two-way %.3f, bound %.3f, best %.3f | %s | %.2f s "
           "| %.2f s CPU | %.0f MB |\n",
           name, ow_measure_get_row(measure)->word, scorer->n_places, reduction->n_variables,
           ow_bound_by_two_way(scorer, reduction->settled, measure, NULL), bound,
           ow_ranking_get_threshold(ranking), is_proven ? "proven" : "stopped", wall, cpu,
           ow_bench_peak_memory());
    return 0;
}
