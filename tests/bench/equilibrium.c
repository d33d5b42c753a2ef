/* usage: bench-equilibrium NETWORK TRIPS [TOLL_FACTOR DISTANCE_FACTOR]
 *
 * Times today's equilibrium from nothing, and then after reversals. Each reverses a random road
 * that has traffic and whose reversal strands no trip; a two-way road is made one-way first. With
 * "-" for TRIPS, a demand is made up. */
#include "traffic/equilibrium.h"
#include "bench.h"
#include "formats/read/open.h"

#include <stdio.h>
#include <time.h>

enum { N_REVERSALS = 40, MOST_DRAWS = 1000 };

typedef struct {
    double wall, processor;
} Seconds;

static Seconds
time_solving(OwEquilibrium *equilibrium, const OwLayout *layout, double gap)
{
    double began = ow_bench_now();
    clock_t ticks = clock();

    ow_equilibrium_solve(equilibrium, layout, gap, NULL);
    return (Seconds){ow_bench_now() - began, (double)(clock() - ticks) / CLOCKS_PER_SEC};
}

static void
time_from_nothing(const OwNetwork *network, const OwLayout *layout, double gap)
{
    g_autoptr(OwEquilibrium) equilibrium = ow_equilibrium_new(network);
    Seconds took = time_solving(equilibrium, layout, gap);
    OwTrafficTotals totals = ow_equilibrium_get_totals(equilibrium);

    printf("gap %.0e: %.4f s, CPU %.4f s, reached %.1e, objective %.6f\n", gap, took.wall,
           took.processor, totals.gap, totals.objective);
}

static void
time_reversals(const OwNetwork *network, const OwLayout *today)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    g_autoptr(OwEquilibrium) base = ow_equilibrium_new(network);
    g_autoptr(OwEquilibrium) warm = ow_equilibrium_copy(base);
    double ratios[N_REVERSALS], warm_sum = 0, cold_sum = 0;
    guint n = 0;

    ow_equilibrium_solve(base, today, OW_DEFAULT_GAP, NULL);

    g_autoptr(OwFlows) flows = ow_equilibrium_dup_flows(base);
    for (guint draw = 0; draw < MOST_DRAWS && n < N_REVERSALS; draw++) {
        guint road = g_rand_int_range(rand, 0, today->n_roads);
        g_autoptr(OwLayout) layout = ow_layout_copy(today);

        if (ow_flows_get_road_flow(flows, road) == 0)
            continue;
        if (!ow_way_is_directed(layout->way[road]))
            layout->way[road] = g_rand_boolean(rand);
        ow_equilibrium_assign(warm, base);
        ow_equilibrium_solve(warm, layout, OW_DEFAULT_GAP, NULL);
        layout->way[road] = ow_direction_reverse(layout->way[road]);

        double was = ow_equilibrium_get_totals(warm).total_time;
        double restart = time_solving(warm, layout, OW_DEFAULT_GAP).processor;
        if (isinf(was + ow_equilibrium_get_totals(warm).total_time))
            continue;

        g_autoptr(OwEquilibrium) cold = ow_equilibrium_new(network);
        double afresh = time_solving(cold, layout, OW_DEFAULT_GAP).processor;

        ratios[n++] = afresh / restart;
        warm_sum += restart;
        cold_sum += afresh;
    }
    if (n == 0)
        return;
    qsort(ratios, n, sizeof *ratios, ow_compare_doubles);
    printf("%u reversals, mean CPU: %.4f s restarted, %.4f s from nothing: %.1f times as fast "
           "(least %.1f, median %.1f)\n",
           n, warm_sum / n, cold_sum / n, cold_sum / warm_sum, ratios[0], ratios[n / 2]);
}

int
main(int argc, char **argv)
{
    if (argc != 3 && argc != 5) {
        g_printerr("usage: bench-equilibrium NETWORK TRIPS [TOLL_FACTOR DISTANCE_FACTOR]\n");
        return 2;
    }

    OwOpenOptions options = {.skip_placing = TRUE, .turn_bans = TRUE, .open_edges = TRUE};
    g_autoptr(GError) error = NULL;

    options.trips = g_str_equal(argv[2], "-") ? NULL : argv[2];

    g_autoptr(OwNetwork) network = ow_formats_open(argv[1], &options, NULL, NULL, &error);
    if (!network) {
        g_printerr("%s\n", error->message);
        return 1;
    }
    network->properties.demand_scale = 1;
    if (argc == 5) {
        network->properties.toll_factor = g_ascii_strtod(argv[3], NULL);
        network->properties.distance_factor = g_ascii_strtod(argv[4], NULL);
    }

    g_autoptr(OwLayout) today = ow_layout_new_today(network);
    time_from_nothing(network, today, OW_DEFAULT_GAP);
    time_from_nothing(network, today, 1e-10);
    time_from_nothing(network, today, OW_FINE_GAP);
    time_reversals(network, today);
    return 0;
}
