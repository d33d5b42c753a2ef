/* Times the branch and bound for short trips, and prints a Markdown row.
 *
 *     bench-proofs NETWORK [MEASURE [SECONDS [CHOICES CENTRE]]]
 *
 * NETWORK is a file or a grid such as 5x5. With CHOICES, the roads nearest to node number CENTRE
 * are opened until there are so many. The incumbent is from a search of one second. */
#include "bench.h"

#include "optimise/best.h"
#include "optimise/trips/branch-and-bound.h"
#include "solve/reduce/problem-private.h"

#include <stdio.h>
#include <time.h>

/* 0 if there is no layout. */
static guint
count_choices(const OwNetwork *network)
{
    g_autoptr(OwProblem) problem = ow_problem_new(network, NULL);

    return problem->obstacle ? 0 : problem->first->n_variables;
}

static void
open_neighbourhood(OwNetwork *network, guint n_choices, OwPoint centre)
{
    g_autofree double *distance = g_new(double, network->n_roads + 1);

    for (guint r = 0; r < network->n_roads; r++) {
        OwPoint start = network->nodes[network->roads[r].from].at;

        distance[r] = hypot(start.x - centre.x, start.y - centre.y);
    }
    for (guint i = 0; i < network->n_roads && count_choices(network) < n_choices; i++) {
        guint nearest = 0;

        for (guint r = 0; r < network->n_roads; r++)
            if (distance[r] < distance[nearest])
                nearest = r;
        distance[nearest] = INFINITY;

        OwRoad *road = &network->roads[nearest], before = *road;

        road->kind = OW_ROAD_ONE_WAY;
        road->lock = OW_OPEN;
        if (before.kind == OW_ROAD_CLOSED || count_choices(network) == 0)
            *road = before;
    }
}

int
main(int argc, char **argv)
{
    const char *name = argc > 1 ? argv[1] : "5x5", *word = argc > 2 ? argv[2] : "mean-trip";
    double seconds = argc > 3 ? g_ascii_strtod(argv[3], NULL) : 20, bound;
    g_autoptr(OwNetwork) network = ow_bench_network(name);
    OwMeasure measure = OW_MEASURE_MEAN_TRIP;

    while (measure < OW_MEASURE_RADIUS && !g_str_equal(word, ow_measure_get_row(measure)->word))
        measure++;
    if (argc > 5)
        open_neighbourhood(
            network, g_ascii_strtoull(argv[4], NULL, 10),
            network->nodes[g_ascii_strtoull(argv[5], NULL, 10) % network->n_nodes].at);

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
    OwProgress timed = ow_progress_within(NULL, seconds);
    gboolean is_proven = ow_branch_and_bound(
        &(OwBranchAndBound){scorer, reduction, measure, ow_ranking_get_threshold(ranking), NULL},
        ranking, &bound, &timed);
    double wall = ow_bench_now() - began, cpu = (double)(clock() - ticks) / CLOCKS_PER_SEC;

    g_autofree char *base = g_path_get_basename(name);

    printf("| %s | %s | %u places, %u choices | two-way %.3f, bound %.3f, best %.3f | %s | %.2f s "
           "| %.2f s CPU | %.0f MB |\n",
           base, ow_measure_get_row(measure)->word, scorer->n_places, reduction->n_variables,
           ow_bound_by_two_way(scorer, reduction->settled, measure, NULL), bound,
           ow_ranking_get_threshold(ranking), is_proven ? "proven" : "stopped", wall, cpu,
           ow_bench_peak_memory());
    return 0;
}
