#include "cli/cli.h"

#include "solve/cursor.h"

OwExit
ow_command_count(OwCall *call)
{
    g_autoptr(OwProblem) problem = ow_problem_new(call->network, &call->progress);
    guint64 count = 0;

    if (!ow_problem_get_obstacle(problem)) {
        g_autoptr(OwSpace) space = ow_space_new(problem, &call->progress);
        g_autoptr(OwCursor) cursor = ow_cursor_new(space, NULL);

        ow_cursor_start(cursor, OW_NEXT);
        for (count = 1; ow_cursor_step(cursor, OW_NEXT);)
            count++;
    }

    g_autofree char *text = g_strdup_printf("%" G_GUINT64_FORMAT, count);
    ow_output_line(text);
    return OW_EXIT_DONE;
}
