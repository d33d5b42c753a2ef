/* Builds the index of one network, a grid such as 8x8 or a file, and prints a row of a table.
 * One network a process, so that the peak memory is its own. */
#include "bench.h"

#include "solve/count/count.h"
#include "solve/list/cursor.h"

#include <stdio.h>

enum { N_JUMPS = 1000 };

static double
time_slowest_jump(const OwIndex *index)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    double slowest = 0;

    for (guint i = 0; i < N_JUMPS; i++) {
        double began = ow_bench_thread_time();

        ow_layout_unref(ow_index_sample(index, rand, NULL));

        slowest = MAX(slowest, ow_bench_thread_time() - began);
    }
    return slowest;
}

int
main(int argc, char **argv)
{
    if (argc != 2) {
        puts("| Network | Roads | Order, s | Order and diagram, s | Peak, MB | Slowest jump, ms | "
             "Count alone, s | Estimate, s | Estimate ÷ count |");
        puts("| --- | --- | --- | --- | --- | --- | --- | --- | --- |");
        return 0;
    }

    g_autoptr(OwNetwork) network = ow_bench_network(argv[1]);
    g_autofree char *name = g_path_get_basename(argv[1]);
    double began = ow_bench_now();
    g_autoptr(OwLayoutOrder) order = ow_bench_order(network);
    double ordering = ow_bench_now() - began;
    g_autoptr(OwIndex) index = ow_index_new(order, OW_DEFAULT_BUDGET, NULL);

    printf("| %s | %u | %.3f | %.3f%s ", name, network->n_roads, ordering, ow_bench_now() - began,
           ow_index_is_complete(index) ? "" : " (refused)");
    printf("| %.0f | ", ow_bench_peak_memory());
    if (ow_index_is_complete(index))
        printf("%.3f", 1e3 * time_slowest_jump(index));

    began = ow_bench_now();
    g_auto(OwCount) exact = ow_count_layouts(order, OW_COUNT_EXACTLY, OW_DEFAULT_BUDGET, NULL);
    printf(" | %.3f%s ", ordering + ow_bench_now() - began, exact.is_exact ? "" : " (refused)");

    /* With next to no memory, every part but the least is estimated. */
    began = ow_bench_now();
    g_auto(OwCount) estimate = ow_count_layouts(order, OW_COUNT_QUICKLY, 1 << 12, NULL);
    printf("| %.2f | ", ordering + ow_bench_now() - began);
    if (exact.is_exact)
        printf("%.3f ", ow_integer_ratio(estimate.number.z, exact.number.z));
    if (ow_count_get_known_digits(&estimate) > 0)
        printf("± %u%% |\n", ow_count_get_margin(&estimate));
    else
        puts("(bounds only) |");
    return 0;
}
