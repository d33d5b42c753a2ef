#include "optimise/search/driver.h"

#include "solve/reduce/problem-private.h"

/* Of the time, kept for dropping idle reversals. */
#define TIDY_SHARE 0.1

/* Of the time that is left, for bending a layout to the conditions once one is known. */
#define JUDGE_SHARE 0.1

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
    g_auto(OwTour) tour;

    return ow_tour_init(&tour, search->problem, search->diagrams,
                        (guint)MIN(search->n_affordable, OW_MOST_TO_TRY), search->progress) &&
           steps->try_all(search, &tour);
}

OwVerdict
ow_search_judge(const OwSearch *search, const OwLayout *near)
{
    double left = ow_progress_get_seconds_left(&search->timed);
    OwProgress timed = ow_progress_within(
        search->progress, search->met ? JUDGE_SHARE * left : MAX(left, OW_LEAST_SECONDS_TO_SIFT));

    if (near && ow_sifting_allows(search->set, near, search->progress))
        return (OwVerdict){.kind = OW_VERDICT_MET, .layout = ow_layout_ref(near)};

    OwProgress unwatched = ow_progress_unwatched(&timed);
    OwVerdict verdict = {.kind = OW_VERDICT_UNKNOWN};

    if (!search->is_met_good)
        verdict = ow_layout_set_judge(search->set, near, &unwatched);
    if (verdict.kind == OW_VERDICT_MET || !search->met)
        return verdict;
    ow_verdict_clear(&verdict);
    return (OwVerdict){.kind = OW_VERDICT_MET, .layout = ow_layout_ref(search->met)};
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
