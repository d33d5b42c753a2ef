/* Times the cheapest layout of a file, or of a grid such as 71x72 with random costs. Prints the
 * seconds, from the network in memory to the layout, and the cost. */
#include "bench.h"

#include "optimise/best.h"
#include "solve/diagram/index.h"

#include <stdio.h>

int
main(int argc, char **argv)
{
    g_autoptr(OwNetwork) network = ow_bench_network(argc > 1 ? argv[1] : "71x72");
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    double least = INFINITY, cost = 0;

    for (guint i = 0;
         (argc == 1 || !g_file_test(argv[1], G_FILE_TEST_EXISTS)) && i < 2 * network->n_roads; i++)
        network->roads[ow_arc_edge(i)].cost[ow_arc_direction(i)] = g_rand_double_range(rand, 0, 20);
    for (guint run = 0; run < 3; run++) {
        double began = ow_bench_now();
        g_autoptr(OwProblem) problem = ow_problem_new(network, NULL);
        g_autoptr(OwRanking) ranking = ow_ranking_new(1);

        ow_find_best(problem,
                     &(OwSearchOptions){.measure = OW_MEASURE_COST, .budget = OW_DEFAULT_BUDGET},
                     ranking, NULL);
        least = fmin(least, ow_bench_now() - began);
        cost = ow_ranking_get_threshold(ranking);
    }
    printf("%.5f %.10g\n", least, cost);
    return 0;
}
