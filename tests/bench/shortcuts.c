/* Times the measures of the area, as one step through the layouts needs them. Takes a file and
 * perhaps the id of a road to pick. Without one it makes up a city of 50,000 roads, and measures
 * one neighbourhood of it and then all. Prints milliseconds, the least of several runs. */
#include "bench.h"

#include "measure/local-trip.h"
#include "measure/shortcuts.h"

#include <stdio.h>
#include <time.h>

enum { SIDE = 157, BLOCK = 13, N_RUNS = 7 };

/* Every thirteenth line of a grid is a main road, and every other street is one-way, by turns.
 * That gives neighbourhoods of 312 roads and 48 borders. */
static OwNetwork *
make_city(void)
{
    OwNetwork *city = ow_test_grid(SIDE, SIDE);
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);

    for (OwRoad *road = city->roads; road < city->roads + city->n_roads; road++) {
        guint line = road->from / SIDE == road->to / SIDE ? road->from / SIDE : road->from % SIDE;

        road->is_main = line % BLOCK == 0;
        road->length = g_rand_double_range(rand, 70, 130);
        road->kind = road->is_main || line % 2 ? OW_ROAD_TWO_WAY : OW_ROAD_ONE_WAY;
        road->lock = road->kind == OW_ROAD_ONE_WAY ? line / 2 % 2 : OW_OPEN;
    }
    return city;
}

/* Both measures after a local road is turned round, from what they were before. */
static void
time_steps(const OwScorer *scorer, const OwLayout *start)
{
    g_autoptr(OwShortcuts) shortcuts = ow_scorer_find_shortcuts(scorer, start, NULL);
    g_autoptr(OwLocalTrips) trips = ow_scorer_find_local_trips(scorer, start, NULL, NULL);
    const OwGroups *roads = &scorer->area->roads;
    double worst = 0;

    for (guint run = 0; run < N_RUNS; run++) {
        g_autoptr(OwLayout) layout = ow_layout_copy(start);
        guint road = roads->items[roads->first[scorer->area->n_neighbourhoods] / N_RUNS * run];
        double began = ow_bench_now();

        layout->way[road] = layout->way[road] == OW_FORWARD ? OW_BACKWARD : OW_FORWARD;
        ow_shortcuts_unref(ow_scorer_renew_shortcuts(scorer, layout, shortcuts, NULL));
        ow_local_trips_unref(ow_scorer_find_local_trips(scorer, layout, trips, NULL));
        worst = fmax(worst, ow_bench_now() - began);
    }
    printf("  %-18s %8.2f ms at worst\n", "both, after a step", 1e3 * worst);
}

static void
time_area(const OwNetwork *original, guint picked)
{
    const char *const steps[] = {"scorer", "shortcuts", "local-trip", "list of shortcuts"};
    g_autoptr(OwNetwork) network = ow_network_copy(original);
    g_autoptr(OwLayout) layout = ow_layout_new_today(network);

    ow_network_pick_area(network, &picked, picked != OW_NONE);

    g_autoptr(OwScorer) scorer = ow_scorer_new(network, FALSE);
    const OwArea *area = scorer->area;

    printf("%u of %u roads, %u neighbourhoods, %u borders\n",
           area->roads.first[area->n_neighbourhoods], network->n_roads, area->n_neighbourhoods,
           area->borders.first[area->n_neighbourhoods]);
    for (guint step = 0; step < G_N_ELEMENTS(steps); step++) {
        double least = INFINITY, least_work = INFINITY;

        for (guint run = 0; run < N_RUNS; run++) {
            double began = ow_bench_now();
            clock_t work_began = clock();

            if (step == 0)
                ow_scorer_free(ow_scorer_new(network, FALSE));
            else if (step < 3)
                ow_scorer_score_by(scorer, layout, OW_MEASURE_SHORTCUTS + step - 1, NULL);
            else
                ow_shortcuts_unref(ow_scorer_find_shortcuts(scorer, layout, NULL));
            least = fmin(least, ow_bench_now() - began);
            least_work = fmin(least_work, (double)(clock() - work_began) / CLOCKS_PER_SEC);
        }
        printf("  %-18s %8.2f ms, %8.2f ms of processor time\n", steps[step], 1e3 * least,
               1e3 * least_work);
    }
    time_steps(scorer, layout);
}

int
main(int argc, char **argv)
{
    g_autoptr(OwNetwork) network = argc > 1 ? ow_bench_network(argv[1]) : make_city();

    if (!ow_measure_applies(OW_MEASURE_LOCAL_TRIP, network)) {
        g_printerr("The network needs main roads and the goal strong\n");
        return 2;
    }
    for (guint r = 0; r < network->n_roads; r++) {
        if (argc > 1 ? g_strcmp0(network->roads[r].id, argv[2]) == 0
                     : network->roads[r].from == (SIDE + 1) * (6 * BLOCK + 1)) {
            time_area(network, r);
            break;
        }
    }
    time_area(network, OW_NONE);
    return 0;
}
