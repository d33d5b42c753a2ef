#include "optimise/search/few-layouts.h"

#include "solve/reduce/problem-private.h"

enum { MOST_TO_TRY = 2000000, MOST_VARIABLES_TO_TRY = 64 };

OwCursor *
ow_find_last_of_few(const OwProblem *problem, double n_affordable, guint *n_layouts,
                    const OwProgress *progress)
{
    guint most = (guint)MIN(n_affordable, MOST_TO_TRY), n = 1;

    for (guint i = 0; i < problem->n_reductions; i++) {
        g_autoptr(OwReduction) reduction = ow_problem_dup_reduction(problem, i);

        if (reduction->n_variables >= MIN(most, MOST_VARIABLES_TO_TRY))
            return NULL;
    }

    g_autoptr(OwLayoutOrder) order = ow_layout_order_new(problem, NULL);
    g_autoptr(OwCursor) cursor = ow_cursor_new(order, NULL);

    for (ow_cursor_start(cursor, OW_NEXT); ow_cursor_step(cursor, OW_NEXT); n++)
        if (n == most || ow_progress_is_cancelled(progress))
            return NULL;
    *n_layouts = n;
    return g_steal_pointer(&cursor);
}
