/* One layout of grids cut at random into streets of about four roads, by both algorithms. Times
 * include the reduction, and are the least of several runs. */
#include "bench.h"
#include "model/street.h"
#include "solve/problem-private.h"
#include "solve/witness.h"

#include <stdio.h>

#define ONWARD 0.865 /* streets also end where they run out of free roads */

enum { N_RUNS = 3, MOST_ROADS_IN_TURN = 60000 };

static double
time_algorithm(const OwNetwork *network, guint algorithm)
{
    double least = INFINITY;

    for (guint run = 0; run < N_RUNS && (run == 0 || least < 5); run++) {
        double start = ow_bench_now();
        g_autoptr(OwProblem) problem = ow_problem_new(network, NULL);
        const OwReduction *reduction = problem->reductions->pdata[0];
        g_autoptr(OwLayout) layout = algorithm == 1 ? ow_direct_in_turn(reduction, NULL, NULL)
                                                    : ow_direct_at_once(reduction, network, NULL);

        least = fmin(least, ow_bench_now() - start);
        if (!ow_layout_is_feasible(layout, network))
            g_error("Algorithm %u gave a layout that does not work", algorithm);
    }
    return least;
}

int
main(void)
{
    static const guint sides[] = {3, 5, 8, 32, 159, 224, 708};

    printf("| Roads | Roads a street | Algorithm 1, ms | Algorithm 2, ms | Peak MB |\n"
           "| --- | --- | --- | --- | --- |\n");
    for (guint i = 0; i < G_N_ELEMENTS(sides); i++) {
        g_autoptr(GRand) rand = g_rand_new_with_seed(1);
        g_autoptr(OwNetwork) network = ow_test_grid(sides[i], sides[i]);

        ow_test_cut_into_streets(network, rand, ONWARD);

        double at_once = time_algorithm(network, 2);
        double in_turn = network->n_roads <= MOST_ROADS_IN_TURN ? time_algorithm(network, 1) : NAN;

        printf("| %u | %.1f | %.2f | %.2f | %.0f |\n", network->n_roads,
               (double)network->n_roads / network->next_street_rank, 1000 * in_turn, 1000 * at_once,
               ow_bench_peak_memory());
        (void)fflush(stdout);
    }
    return 0;
}
