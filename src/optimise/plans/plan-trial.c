#include "optimise/plans/plan-trial.h"

/* Sums of lengths depend on the order of adding, by less than this share. */
#define ROUNDING 1e-12

void
ow_plan_search_init(OwPlanSearch *search, const OwNetwork *network, const OwLayout *start,
                    const OwSuggestOptions *options, OwPlanList *list, OwProgress *progress)
{
    gint64 now = g_get_monotonic_time();

    *search = (OwPlanSearch){.options = options,
                             .space = ow_plan_space_new(network, start, options),
                             .longest_trip = INFINITY,
                             .list = list,
                             .progress = progress,
                             .began = now,
                             .deadline = now + (gint64)(options->seconds * G_USEC_PER_SEC)};
    search->surroundings = ow_surroundings_new(search->space, progress);
    search->border_trips = ow_border_trips_new(search->surroundings, progress);
    search->start_trip =
        ow_border_trips_measure(search->border_trips, start->way, NULL, 0, INFINITY, NULL);
    if (isfinite(options->most_detour))
        search->longest_trip = search->start_trip * (1 + options->most_detour) * (1 + ROUNDING);
}

void
ow_plan_search_clear(OwPlanSearch *search)
{
    ow_border_trips_free(search->border_trips);
    ow_surroundings_free(search->surroundings);
    ow_plan_space_free(search->space);
}

gboolean
ow_plan_search_goes_on(const OwPlanSearch *search, gint64 until)
{
    gint64 now = g_get_monotonic_time();

    return now < MIN(until, search->deadline) &&
           ow_progress_report(search->progress,
                              (double)(now - search->began) / (search->deadline - search->began));
}

void
ow_plan_trial_init(OwPlanTrial *trial, const OwPlanSearch *search)
{
    guint n_nodes = search->surroundings->graphs[0].n_nodes;

    *trial = (OwPlanTrial){.search = search,
                           .layout = ow_layout_copy(search->space->start),
                           .longest_trip = search->longest_trip,
                           .scratch = ow_indices_new(2 * (gsize)n_nodes, 0)};
    ow_link_search_init(&trial->paths, n_nodes);
}

void
ow_plan_trial_clear(OwPlanTrial *trial)
{
    ow_layout_unref(trial->layout);
    ow_link_search_clear(&trial->paths);
    g_free(trial->scratch);
}

gboolean
ow_plan_trial_keeps_places(const OwPlanTrial *trial)
{
    for (guint i = 0; i < trial->n_changes; i++)
        if (!ow_surroundings_keep_places(trial->search->surroundings, trial->layout->way,
                                         trial->changes[i].road))
            return FALSE;
    return TRUE;
}

gboolean
ow_plan_trial_is_feasible(OwPlanTrial *trial)
{
    return ow_plan_trial_keeps_places(trial) &&
           ow_surroundings_are_drivable(trial->search->surroundings, trial->layout->way,
                                        trial->scratch);
}

double
ow_plan_trial_measure_trip(OwPlanTrial *trial, double limit)
{
    return ow_border_trips_measure(trial->search->border_trips, trial->layout->way, trial->changes,
                                   trial->n_changes, limit, &trial->paths);
}

gboolean
ow_plan_trial_keeps_detour(OwPlanTrial *trial)
{
    double limit = trial->longest_trip;

    return limit == INFINITY || ow_plan_trial_measure_trip(trial, limit) <= limit;
}

gboolean
ow_plan_trial_offer_within(OwPlanTrial *trial, double value, double error)
{
    OwPlan plan = {.n_changes = trial->n_changes, .value = value, .error = error};
    OwPlan held = ow_plan_list_get_figures(trial->search->list, trial->n_changes);

    if (ow_plan_beats(&held, &plan))
        return FALSE;

    gboolean is_tie = !ow_plan_beats(&plan, &held);
    double limit = MIN(trial->search->longest_trip, is_tie ? held.local_trip : INFINITY);

    plan.local_trip = ow_plan_trial_measure_trip(trial, limit);
    if (plan.local_trip > limit || (is_tie && plan.local_trip == held.local_trip))
        return FALSE;

    plan.layout = ow_layout_copy(trial->layout);
    ow_plan_list_offer(trial->search->list, &plan);
    ow_layout_unref(plan.layout);
    return TRUE;
}
