/* The papers' listers on grids: their rate, with each layout turned into text, and worst delay. */
#include "bench.h"

#include "solve/cursor.h"

#include <stdio.h>

#define SECONDS 1.0
enum { N_DELAY_RUNS = 3, MOST_DELAYS = 200000 };

typedef enum { STRONG, STEADY } Kind;

static const char *const names[] = {"strong", "strong, output queue"};

static OwCursor *
start(const OwSpace *space, Kind kind)
{
    OwCursor *cursor =
        kind == STEADY ? ow_cursor_new_steady(space, NULL, NULL) : ow_cursor_new(space, NULL);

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
find_worst_delay(const OwSpace *space, Kind kind, guint n_steps)
{
    g_autofree double *delays = g_new0(double, n_steps + 1);
    double worst = 0;

    for (guint run = 0; run < N_DELAY_RUNS; run++) {
        g_autoptr(OwCursor) cursor = start(space, kind);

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
    g_autoptr(OwNetwork) network = ow_test_grid(side, side);
    g_autoptr(OwSpace) space = ow_bench_space(network);
    g_autoptr(OwCursor) cursor = start(space, kind);
    double began = ow_bench_now();
    guint n = 0;

    while (advance(cursor) && (++n % 64 != 0 || ow_bench_now() < began + SECONDS))
        continue;

    double each = (ow_bench_now() - began) / n;
    printf("| %s | %u×%u | %u | %.0f | %.2f | %.1f |\n", names[kind], side, side, network->n_roads,
           1 / each, each * 1e9 / network->n_roads,
           1e6 * find_worst_delay(space, kind, MIN(n, MOST_DELAYS)));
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
