/* usage: bench-ends NETWORK...
 *
 * Milliseconds of this thread for what the window asks of a network too large for a diagram. Each
 * move takes a new cursor and tries a step either way, as the window's do. */
#include "bench.h"
#include "solve/list/cursor.h"

#include <stdio.h>

static void
print_lap(double *start)
{
    double now = ow_bench_thread_time();

    printf(" %.0f |", 1e3 * (now - *start));
    *start = now;
}

static void
try_steps(OwCursor *cursor)
{
    if (ow_cursor_step(cursor, OW_NEXT))
        ow_cursor_step(cursor, OW_PREVIOUS);
    if (ow_cursor_step(cursor, OW_PREVIOUS))
        ow_cursor_step(cursor, OW_NEXT);
}

static void
step_from(const OwLayoutOrder *order, const OwLayout *layout, OwHeading heading)
{
    g_autoptr(OwCursor) cursor = ow_cursor_new(order, NULL);

    ow_cursor_seek(cursor, layout);
    ow_cursor_step(cursor, heading);
    try_steps(cursor);
}

static void
measure(const char *name)
{
    g_autoptr(OwNetwork) network = ow_bench_network(name);
    double start = ow_bench_thread_time();
    g_autoptr(OwProblem) problem = ow_problem_new(network, NULL);
    g_autoptr(OwLayout) any = ow_problem_find_layout(problem, NULL);

    printf("| %s |", name);
    if (!any) {
        puts(" no layout |");
        return;
    }
    print_lap(&start);

    g_autoptr(OwLayoutOrder) order = ow_layout_order_new(problem, NULL);
    print_lap(&start);
    for (OwHeading heading = OW_NEXT; heading <= OW_PREVIOUS; heading++) {
        g_autoptr(OwCursor) cursor = ow_cursor_new(order, NULL);

        ow_cursor_start(cursor, heading);
        try_steps(cursor);
        print_lap(&start);

        g_autoptr(OwLayout) end = ow_cursor_dup_layout(cursor);
        step_from(order, end, heading);
        print_lap(&start);
    }
    step_from(order, any, OW_NEXT);
    print_lap(&start);
    putchar('\n');
}

int
main(int argc, char **argv)
{
    puts(
        "| Network | Verdict | Order | First | Next | Last | Previous | Next from the verdict's |");
    puts("| --- | --- | --- | --- | --- | --- | --- | --- |");
    for (int i = 1; i < argc; i++)
        measure(argv[i]);
    return 0;
}
