/* usage: bench-open FILE
 *
 * Prints the seconds that opening a file takes, on the clock and of the processor, and then its
 * number of roads. It opens the file once, as the programs do, so that nothing is warm. */
#include "bench.h"

#include <stdio.h>

int
main(int argc, char **argv)
{
    if (argc != 2) {
        g_printerr("usage: bench-open FILE\n");
        return 2;
    }

    double start = ow_bench_now(), thread_start = ow_bench_thread_time();
    g_autoptr(OwNetwork) network = ow_bench_network(argv[1]);

    printf("%.6f %.6f %u\n", ow_bench_now() - start, ow_bench_thread_time() - thread_start,
           network->n_roads);
    return 0;
}
