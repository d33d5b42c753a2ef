/* The papers' listers on grids: their rate, with each layout turned into text, and worst delay. */
#include "bench.h"

#include "solve/list/cursor.h"

#include <stdio.h>

#define SECONDS 1.0
enum { N_DELAY_RUNS = 3, MOST_DELAYS = 200000 };

typedef enum {
    STRONG,
    STEADY,
    STREETS,
    CYCLIC,
    ACYCLIC,
    ONE_SOURCE,
    ALL_SOURCES,
    SOME_SOURCES,
    ONE_OF_SOURCES,
    LOCKS
} Kind;

static const char *const names[] = {
    "strong",
    "strong, output queue",
    "streets",
    "cyclic",
    "acyclic",
    "one given source",
    "sources, rule all",
    "sources, rule some",
    "sources, rule one",
    "one source, with locks",
};

static OwNetwork *
make_network(Kind kind, guint side)
{
    OwNetwork *network = ow_test_grid(side, side);
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);

    network->properties.goal.kind = kind >= ACYCLIC  ? OW_GOAL_ACYCLIC
                                    : kind == CYCLIC ? OW_GOAL_CYCLIC
                                                     : OW_GOAL_STRONG;
    network->properties.goal.rule = kind == SOME_SOURCES     ? OW_RULE_SOME
                                    : kind == ONE_OF_SOURCES ? OW_RULE_ONE
                                                             : OW_RULE_ALL;
    network->nodes[0].terminal = kind > ACYCLIC;
    network->nodes[side * side - 1].terminal = kind > ONE_SOURCE && kind < LOCKS;
    if (kind == STREETS)
        ow_test_cut_into_streets(network, rand, 0.8);
    for (guint r = 0; kind == LOCKS && r < network->n_roads; r += 10)
        network->roads[r].lock = OW_FORWARD;
    return network;
}

static OwCursor *
start(const OwLayoutOrder *order, Kind kind)
{
    OwCursor *cursor =
        kind == STEADY ? ow_cursor_new_steady(order, NULL, NULL) : ow_cursor_new(order, NULL);

    ow_cursor_start(cursor, OW_NEXT);
    return cursor;
}

static gboolean
advance(OwCursor *cursor)
{
    return ow_cursor_step(cursor, OW_NEXT) && ow_cursor_get_digits(cursor, NULL);
}

/* Each step's delay is its least over several runs, which leaves out the machine's hiccups. */
static double
find_worst_delay(const OwLayoutOrder *order, Kind kind, guint n_steps)
{
    g_autofree double *delays = g_new0(double, n_steps + 1);
    double worst = 0;

    for (guint run = 0; run < N_DELAY_RUNS; run++) {
        g_autoptr(OwCursor) cursor = start(order, kind);

        for (guint i = 0; i < n_steps; i++) {
            double before = ow_bench_now();

            advance(cursor);
            delays[i] = fmin(ow_bench_now() - before, run > 0 ? delays[i] : INFINITY);
        }
    }
    for (guint i = 0; i < n_steps; i++)
        worst = MAX(worst, delays[i]);
    return worst;
}

static void
measure(Kind kind, guint side)
{
    g_autoptr(OwNetwork) network = make_network(kind, side);
    g_autoptr(OwLayoutOrder) order = ow_bench_order(network);
    g_autoptr(OwCursor) cursor = start(order, kind);
    double began = ow_bench_now();
    guint n = 0;

    while (advance(cursor) && (++n % 64 != 0 || ow_bench_now() < began + SECONDS))
        continue;

    double each = (ow_bench_now() - began) / n;
    printf("| %s | %u×%u | %u | %.0f | %.2f | %.1f |\n", names[kind], side, side, network->n_roads,
           1 / each, each * 1e9 / network->n_roads,
           1e6 * find_worst_delay(order, kind, MIN(n, MOST_DELAYS)));
}

int
main(void)
{
    puts("| Lister | Grid | Roads | Layouts a second | ns a layout and road | Worst delay, µs |");
    puts("| --- | --- | --- | --- | --- | --- |");
    measure(STRONG, 6);
    measure(STRONG, 20);
    for (Kind kind = STRONG; kind < G_N_ELEMENTS(names); kind++) {
        measure(kind, 10);
        measure(kind, 30);
    }
    return 0;
}
