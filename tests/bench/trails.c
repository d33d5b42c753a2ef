/* One layout of grids cut at random into streets of about four roads, by each method. Times include
 * the reduction, and are the least of several runs. */
#include "bench.h"
#include "graph/dominators.h"
#include "model/street.h"
#include "solve/reduce/problem-private.h"
#include "solve/reduce/witness.h"

#include <stdio.h>

#define ONWARD 0.865 /* streets also end where they run out of free roads */

enum { N_RUNS = 3, N_ROUNDS = 9, MOST_ROADS_BY_PASSES = 60000 };

typedef OwLayout *(*Method)(const OwReduction *reduction, const OwNetwork *network);

static void
direct(const OwCore *part, guint8 *way, guint arc)
{
    guint street = part->variable[ow_arc_edge(arc)];

    for (guint i = part->edges.first[street]; i < part->edges.first[street + 1]; i++)
        way[part->edges.items[i]] = ow_arc_direction(arc);
}

static gboolean
direct_strong_bridges(const OwCore *part, guint8 *way, OwDominators *dominators)
{
    guint n_arcs;
    const guint *arcs = ow_dominators_find_strong_bridges(dominators, way, &n_arcs);
    gboolean any = FALSE;

    for (guint i = 0; i < n_arcs; i++) {
        if (way[ow_arc_edge(arcs[i])] == OW_OPEN) {
            direct(part, way, arcs[i]);
            any = TRUE;
        }
    }
    return any;
}

/* Algorithm 1 as the paper has it, with a pass over the network for each street. */
static OwLayout *
by_passes(const OwReduction *reduction, const OwNetwork *network)
{
    g_autofree guint8 *values = ow_bytes_new(reduction->n_variables, OW_FORWARD);

    for (guint p = 0; p < reduction->parts->len; p++) {
        const OwCore *part = reduction->parts->pdata[p];
        g_autoptr(OwDominators) dominators = ow_dominators_new(part->graph);
        g_autofree guint8 *way = ow_core_dup_ways(part);

        for (guint x = 0; x < part->n_variables; x++) {
            guint edge = part->edges.items[part->edges.first[x]];

            while (way[edge] == OW_OPEN)
                if (!direct_strong_bridges(part, way, dominators))
                    direct(part, way, ow_edge_arc(edge, OW_FORWARD));
            values[ow_literal_variable(part->literal[x])] = way[edge];
        }
    }
    return ow_reduction_expand(reduction, reduction->literal, values);
}

static OwLayout *
in_turn(const OwReduction *reduction, const OwNetwork *network)
{
    return ow_direct_in_turn(reduction, NULL, NULL);
}

static OwLayout *
at_once(const OwReduction *reduction, const OwNetwork *network)
{
    return ow_direct_at_once(reduction, network, NULL);
}

static double
time_run(const OwNetwork *network, Method method)
{
    double start = ow_bench_now();
    g_autoptr(OwProblem) problem = ow_problem_new(network, NULL);
    g_autoptr(OwLayout) layout = method(problem->first, network);
    double seconds = ow_bench_now() - start;

    if (!ow_layout_is_feasible(layout, network))
        g_error("A layout does not work");
    return seconds;
}

static double
time_method(const OwNetwork *network, Method method)
{
    double least = INFINITY;

    for (guint run = 0; run < N_RUNS && (run == 0 || least < 5); run++)
        least = fmin(least, time_run(network, method));
    return 1000 * least;
}

static OwNetwork *
make_grid(guint rows, guint columns)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    OwNetwork *network = ow_test_grid(rows, columns);

    ow_test_cut_into_streets(network, rand, ONWARD);
    return network;
}

/* A shared machine's speed drifts, and the least of a few short runs catches its best moments. So
 * each round sets one long run against ten short ones, half before it and half after. */
static void
report_growth(void)
{
    g_autoptr(OwNetwork) small = make_grid(224, 224), large = make_grid(708, 708);
    double ratios[N_ROUNDS];

    for (guint round = 0; round < N_ROUNDS; round++) {
        double seconds[2] = {0, 0};

        for (guint run = 0; run <= 10; run++)
            seconds[run == 5] += time_run(run == 5 ? large : small, at_once);
        ratios[round] = seconds[1] / (seconds[0] / 10);
    }
    qsort(ratios, N_ROUNDS, sizeof *ratios, ow_compare_doubles);
    printf("\nAlgorithm 2 takes %.1f times as long for ten times the roads (%.1f to %.1f).\n",
           ratios[N_ROUNDS / 2], ratios[0], ratios[N_ROUNDS - 1]);
}

int
main(void)
{
    /* In the ladder, ways back are long and local searches do not help much. */
    static const guint grids[][2] = {{5, 5},     {32, 32},   {2, 17000},
                                     {159, 159}, {224, 224}, {708, 708}};

    printf("| Grid | Roads | Roads a street | Algorithm 1, ms | With local searches, ms | "
           "Algorithm 2, ms "
           "| Peak MB |\n"
           "| --- | --- | --- | --- | --- | --- | --- |\n");
    for (guint i = 0; i < G_N_ELEMENTS(grids); i++) {
        g_autoptr(OwNetwork) network = make_grid(grids[i][0], grids[i][1]);

        double second = time_method(network, at_once), local = time_method(network, in_turn);
        double first =
            network->n_roads <= MOST_ROADS_BY_PASSES ? time_method(network, by_passes) : NAN;

        printf("| %u×%u | %u | %.1f | %.2f | %.2f | %.2f | %.0f |\n", grids[i][0], grids[i][1],
               network->n_roads, (double)network->n_roads / network->next_street_rank, first, local,
               second, ow_bench_peak_memory());
        (void)fflush(stdout);
    }
    report_growth();
    return 0;
}
