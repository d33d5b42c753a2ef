#include "bench.h"

#include "formats/read/open.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <time.h>

static double
read_clock(clockid_t clock)
{
    struct timespec time;

    clock_gettime(clock, &time);
    return time.tv_sec + time.tv_nsec / 1e9;
}

double
ow_bench_now(void)
{
    return read_clock(CLOCK_MONOTONIC);
}

double
ow_bench_thread_time(void)
{
    return read_clock(CLOCK_THREAD_CPUTIME_ID);
}

double
ow_bench_peak_memory(void)
{
    struct rusage usage;

    getrusage(RUSAGE_SELF, &usage);
    return usage.ru_maxrss * 1024 / 1e6;
}

G_GNUC_NORETURN static void
give_up(const char *why)
{
    g_printerr("%s\n", why);
    exit(EXIT_FAILURE);
}

OwLayoutOrder *
ow_bench_order(const OwNetwork *network)
{
    g_autoptr(OwProblem) problem = ow_problem_new(network, NULL);

    if (ow_problem_get_obstacle(problem))
        give_up("The network has no layout");
    return ow_layout_order_new(problem, NULL);
}

OwNetwork *
ow_bench_network(const char *name)
{
    g_autoptr(GError) error = NULL;
    guint rows, columns;

    if (sscanf(name, "%ux%u", &rows, &columns) == 2)
        return ow_test_grid(rows, columns);

    OwNetwork *network = ow_formats_open(name, NULL, NULL, NULL, &error);
    if (!network)
        give_up(error->message);
    return network;
}
