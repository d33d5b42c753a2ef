#include "optimise/search/driver.h"

#include "solve/reduce/problem-private.h"

/* Of the time, kept for dropping idle reversals. */
#define TIDY_SHARE 0.1

enum { MOST_TO_TRY = 2000000, MOST_VARIABLES_TO_TRY = 64 };

static gboolean
has_one_layout(const OwProblem *problem)
{
    return problem->n_reductions == 1 && problem->first->n_variables == 0;
}

gboolean
ow_search_has_work(const OwSearch *search)
{
    return search->options->seconds > 0 && !has_one_layout(search->problem);
}

/* Returns whether the layouts were few enough for the time, and all were tried. */
static gboolean
try_all_if_few(OwSearch *search, const OwSearchSteps *steps)
{
    guint most = (guint)MIN(search->n_affordable, MOST_TO_TRY), n = 1;

    for (guint i = 0; i < search->problem->n_reductions; i++) {
        g_autoptr(OwReduction) reduction = ow_problem_dup_reduction(search->problem, i);

        if (reduction->n_variables >= MIN(most, MOST_VARIABLES_TO_TRY))
            return FALSE;
    }

    g_autoptr(OwLayoutOrder) order = ow_layout_order_new(search->problem, NULL);
    g_autoptr(OwCursor) cursor = ow_cursor_new(order, NULL);

    for (ow_cursor_start(cursor, OW_NEXT); ow_cursor_step(cursor, OW_NEXT); n++)
        if (n == most || ow_progress_is_cancelled(search->progress))
            return FALSE;
    return steps->try_all(search, cursor, n);
}

void
ow_search_run(OwSearch *search, const OwSearchSteps *steps)
{
    OwProgress whole = search->timed;
    double kept = search->keeps_time_to_tidy ? TIDY_SHARE * search->options->seconds : 0;
    gboolean is_proven = has_one_layout(search->problem);

    search->timed =
        ow_progress_within(search->progress, ow_progress_get_seconds_left(&whole) - kept);
    if (steps->improve && ow_search_has_work(search))
        is_proven = try_all_if_few(search, steps) || steps->improve(search);

    g_autoptr(GArray) ranked = ow_ranking_dup_layouts(search->ranking);

    /* The leader may take half the time that is left, and so on down. */
    for (guint i = 0; steps->tidy && i < ranked->len; i++) {
        OwProgress timed = ow_progress_share(&whole, i + 1 < ranked->len ? 0.5 : 1);

        steps->tidy(search, &g_array_index(ranked, OwRankedLayout, i), &timed);
    }
    steps->finish(search, ranked, is_proven);
}
