#include "cli/cli.h"

#include "solve/cursor.h"

OwExit
ow_command_list(OwCall *call)
{
    guint64 limit = G_MAXUINT64;

    if (!ow_call_parse_count(call, "--limit", call->options.limit, &limit))
        return OW_EXIT_BAD_INPUT;

    g_autoptr(OwProblem) problem = ow_problem_new(call->network, &call->progress);
    if (ow_problem_get_obstacle(problem))
        return ow_output_obstacle(problem);

    g_autoptr(OwSpace) space = ow_space_new(problem, &call->progress);
    g_autoptr(OwCursor) cursor = call->options.steady
                                     ? ow_cursor_new_steady(space, NULL, &call->error)
                                     : ow_cursor_new(space, NULL);
    if (!cursor)
        return OW_EXIT_BAD_INPUT;

    ow_cursor_start(cursor, OW_NEXT);
    for (gboolean more = TRUE; more && limit-- > 0;
         more = more && ow_cursor_step(cursor, OW_NEXT)) {
        gsize length;
        const char *digits = ow_cursor_get_digits(cursor, &length);

        more = ow_output_write(digits, length, NULL) && ow_output_write("\n", 1, NULL);
    }
    return OW_EXIT_DONE;
}
