/* Suggestions against shortcuts.
 *
 *     bench-suggest FILE ROAD CHANGES SECONDS [DETOUR [SEED]]   the plans for a neighbourhood
 *     bench-suggest                                             a made-up one, alone and in a city
 */
#include "bench.h"

#include "formats/read/open.h"
#include "model/area.h"
#include "optimise/suggest.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

/* Main roads lie so many blocks apart. The picked neighbourhood has 305 roads and 30 borders. */
enum { ROWS = 13, COLUMNS = 14, N_RUNS = 5 };

typedef struct {
    const OwNetwork *network;
    OwSuggestOptions options;
    OwPlanList *list;
    OwProgress progress;
    gint is_done; /* atomic */
} Job;

static gpointer
run_job(gpointer data)
{
    Job *job = data;
    g_autoptr(OwLayout) start = ow_layout_new(job->network);

    ow_suggest(job->network, start, &job->options, job->list, &job->progress);
    g_atomic_int_set(&job->is_done, TRUE);
    return NULL;
}

static guint
count_proven_sizes(const GArray *plans)
{
    guint size = 0;

    for (guint i = 0; i < plans->len && g_array_index(plans, OwScoredPlan, i).is_proven; i++)
        size = g_array_index(plans, OwScoredPlan, i).plan->n_changes;
    return size;
}

static void
show_plans(const OwNetwork *network, OwSuggestOptions options)
{
    g_autoptr(OwPlanList) list = ow_plan_list_new(options.measure);
    Job job = {network, options, list, {0}, FALSE};
    double began = ow_bench_now();
    GThread *thread = g_thread_new("suggest", run_job, &job);

    for (guint proven = 0, is_done = FALSE; !is_done; g_usleep(5000)) {
        is_done = g_atomic_int_get(&job.is_done);

        g_autoptr(GArray) plans = ow_plan_list_dup_plans(list);
        if (count_proven_sizes(plans) > proven)
            printf("%u proven after %.3f s\n", proven = count_proven_sizes(plans),
                   ow_bench_now() - began);
    }
    g_thread_join(thread);

    g_autoptr(GArray) plans = ow_plan_list_dup_plans(list);
    printf("changes:shortcuts after %.2f s:", ow_bench_now() - began);
    for (const OwScoredPlan *scored = (gconstpointer)plans->data, *end = scored + plans->len;
         scored < end; scored++)
        printf(" %u:%.0f", scored->plan->n_changes, scored->score.values[options.measure]);
    printf("\n");
}

/* A grid of two-way streets with main roads round each neighbourhood, which have gaps in their
 * side streets. Lengths go by the place in the neighbourhood, so all neighbourhoods are alike. */
static OwNetwork *
make_city(guint n_across)
{
    OwNetwork *network = ow_network_new();
    guint width = n_across * COLUMNS + 1, height = n_across * ROWS + 1, middle = n_across / 2;

    for (guint v = 0; v < width * height; v++)
        ow_network_add_node(network, NULL,
                            (OwPoint){80.0 * (v % width), 80.0 * floor((double)v / width)});
    for (guint i = 0; i < 2 * width * height; i++) {
        guint v = i / 2, x = v % width, y = v / width, is_north = i % 2;
        guint across = is_north ? x % COLUMNS : y % ROWS, along = is_north ? y % ROWS : x % COLUMNS;
        gboolean meets_main = along == 0 || along + 1 == (is_north ? ROWS : COLUMNS);
        guint hash = (across * 31 + along * 17 + is_north * 7) * 2654435761U >> 16;

        if ((is_north ? y + 1 == height : x + 1 == width) ||
            (across > 0 &&
             (meets_main ? across % 3 == 0 || across == 4 + is_north * 9 : hash % 13 == 0)))
            continue;

        guint road =
            ow_network_add_road(network, NULL, v, is_north ? v + width : v + 1, OW_ROAD_TWO_WAY);
        network->roads[road].is_main = across == 0;
        network->roads[road].length = 80 + (across > 0 ? hash % 40 : 0);
        if (across > 0 && x / COLUMNS == middle && y / ROWS == middle)
            ow_network_pick_area(network, &road, 1);
    }
    return network;
}

/* The seconds until there is a plan of the largest size. */
static double
time_first_set(const OwNetwork *network, OwSuggestOptions options)
{
    g_autoptr(OwPlanList) list = ow_plan_list_new(options.measure);
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    Job job = {network, options, list, {.cancellable = cancellable}, FALSE};
    double began = ow_bench_now();
    GThread *thread = g_thread_new("suggest", run_job, &job);

    while (isinf(ow_plan_list_get_value(list, options.most_changes)) &&
           !g_atomic_int_get(&job.is_done))
        g_usleep(200);

    double seconds = ow_bench_now() - began;
    g_cancellable_cancel(cancellable);
    g_thread_join(thread);
    return seconds;
}

static void
compare_city(OwSuggestOptions options)
{
    for (guint n_across = 1; n_across <= 13; n_across += 12) {
        g_autoptr(OwNetwork) network = make_city(n_across);
        g_autoptr(OwArea) area = ow_area_new(network);
        double seconds[N_RUNS];

        for (guint i = 0; i < N_RUNS; i++)
            seconds[i] = time_first_set(network, options);
        qsort(seconds, N_RUNS, sizeof *seconds, ow_compare_doubles);
        printf("%u roads and %u borders among %u roads: a first full set in %.3f s\n",
               ow_groups_size(&area->roads, 0), ow_groups_size(&area->borders, 0), network->n_roads,
               seconds[N_RUNS / 2]);
        show_plans(network, options);
    }
}

int
main(int argc, char **argv)
{
    OwSuggestOptions options = {OW_MEASURE_SHORTCUTS, OW_DEFAULT_CHANGES, TRUE, TRUE, 0.25, 2, 0};

    ow_formats_init();
    if (argc < 5) {
        compare_city(options);
        return EXIT_SUCCESS;
    }

    g_autoptr(OwNetwork) network = ow_bench_network(argv[1]);
    for (guint r = 0; r < network->n_roads; r++)
        if (strcmp(network->roads[r].id, argv[2]) == 0)
            ow_network_pick_area(network, &r, 1);
    options.most_changes = g_ascii_strtoull(argv[3], NULL, 10);
    options.seconds = g_ascii_strtod(argv[4], NULL);
    options.most_detour = argc > 5 ? g_ascii_strtod(argv[5], NULL) / 100 : INFINITY;
    options.seed = argc > 6 ? g_ascii_strtoull(argv[6], NULL, 10) : 0;
    show_plans(network, options);
    return EXIT_SUCCESS;
}
