#include "optimise/plans/plan-trial.h"

/* Sums of lengths depend on the order of adding, by less than this share. */
#define ROUNDING 1e-12

/* A condition may come to apply when a road becomes one-way. That road then has a cost, and the
 * area and the traffic go by the kinds of roads too. */
static gboolean
may_change_meaning(const OwCondition *condition, const OwNetwork *network)
{
    if (condition->is_off)
        return FALSE;
    if (!ow_condition_applies(condition, network))
        return TRUE;
    return condition->kind == OW_CONDITION_LIMIT &&
           ow_condition_get_measure(condition) != OW_MEASURE_REVERSALS &&
           ow_measure_get_row(ow_condition_get_measure(condition))->search !=
               OW_SEARCH_BY_DISTANCE_TABLE;
}

void
ow_plan_search_init(OwPlanSearch *search, const OwNetwork *network, const OwLayout *start,
                    const OwSuggestOptions *options, OwPlanList *list, OwProgress *progress)
{
    OwProgress timed = ow_progress_within(progress, options->seconds);

    *search = (OwPlanSearch){.options = options,
                             .space = ow_plan_space_new(network, start, options),
                             .longest_trip = INFINITY,
                             .list = list,
                             .progress = progress,
                             .timed = timed};
    if (ow_network_has_conditions(network))
        search->checker = ow_condition_checker_new(network);
    for (guint i = 0; i < network->properties.n_conditions; i++)
        search->must_carry_out |= may_change_meaning(&network->properties.conditions[i], network);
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
    g_clear_pointer(&search->checker, ow_condition_checker_free);
    ow_border_trips_free(search->border_trips);
    ow_surroundings_free(search->surroundings);
    ow_plan_space_free(search->space);
}

OwProgress
ow_plan_search_begin_phase(const OwPlanSearch *search, double seconds)
{
    return ow_progress_within(search->progress,
                              fmin(seconds, ow_progress_get_seconds_left(&search->timed)));
}

gboolean
ow_plan_search_goes_on(const OwPlanSearch *search, const OwProgress *phase)
{
    ow_progress_report(search->progress, ow_progress_get_share_spent(&search->timed));
    return !ow_progress_is_cancelled(phase);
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
        OW_FOR_WAYS (trial->changes[i], it)
            if (!ow_surroundings_keep_places(trial->search->surroundings, trial->layout->way,
                                             it->road))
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

static gboolean
accepts(const OwConditionChecker *checker, const OwPlanTrial *trial)
{
    OwProgress unwatched = ow_progress_unwatched(trial->search->progress);

    return ow_condition_checker_accepts(checker, trial->layout, &unwatched) &&
           !ow_progress_is_cancelled(&unwatched);
}

gboolean
ow_plan_trial_keeps_conditions(const OwPlanTrial *trial)
{
    const OwPlanSearch *search = trial->search;

    if (trial->n_changes == 0)
        return TRUE;
    if (search->checker && !accepts(search->checker, trial))
        return FALSE;
    if (!search->must_carry_out)
        return TRUE;

    g_autoptr(OwNetwork) after =
        ow_network_carry_out(search->space->network, search->space->start, trial->layout);
    g_autoptr(OwConditionChecker) checker =
        ow_network_has_conditions(after) ? ow_condition_checker_new(after) : NULL;

    return !checker || accepts(checker, trial);
}

gboolean
ow_plan_trial_keeps_limits(OwPlanTrial *trial)
{
    return ow_plan_trial_keeps_detour(trial) && ow_plan_trial_keeps_conditions(trial);
}

gboolean
ow_plan_trial_offer(OwPlanTrial *trial, double value, double error)
{
    const OwPlanSearch *search = trial->search;
    OwMeasure measure = search->options->measure;
    OwScoredPlan offer = {.score = ow_make_plan_score(measure, value, NAN), .error = error};
    OwScoredPlan held = ow_plan_list_get_figures(search->list, trial->n_changes);

    if (ow_plan_beats(&held, &offer, measure))
        return FALSE;

    gboolean is_tie = !ow_plan_beats(&offer, &held, measure);
    double held_trip = held.score.values[OW_MEASURE_LOCAL_TRIP];
    double limit = MIN(search->longest_trip, is_tie ? held_trip : INFINITY);
    double trip = ow_plan_trial_measure_trip(trial, limit);

    if (trip > limit || (is_tie && trip == held_trip) || !ow_plan_trial_keeps_conditions(trial))
        return FALSE;
    offer.score.values[OW_MEASURE_LOCAL_TRIP] = trip;
    offer.plan = ow_plan_new(search->space->start, trial->changes, trial->n_changes);
    ow_plan_list_offer(search->list, &offer);
    ow_plan_unref(offer.plan);
    return TRUE;
}
