#include "optimise/congestion/congestion-trial.h"

void
ow_congestion_trial_init(OwCongestionTrial *trial, const OwCongestionSearch *congestion)
{
    ow_plan_trial_init(&trial->plan, congestion->search);
    ow_trial_flows_init(&trial->flows, congestion->start, &congestion->search->timed);
}

void
ow_congestion_trial_clear(OwCongestionTrial *trial)
{
    ow_plan_trial_clear(&trial->plan);
    ow_trial_flows_clear(&trial->flows);
}

gboolean
ow_congestion_trial_is_acceptable(OwCongestionTrial *trial)
{
    return ow_plan_trial_is_feasible(&trial->plan) && ow_plan_trial_keeps_limits(&trial->plan);
}

OwTrafficTotals
ow_congestion_trial_find_rival(const OwCongestionTrial *trial)
{
    const OwPlanSearch *search = trial->plan.search;
    OwScoredPlan leader = ow_plan_list_get_figures(
        search->list, ow_plan_list_find_leader(search->list, trial->plan.n_changes));

    return (OwTrafficTotals){.total_time = leader.score.values[search->options->measure],
                             .error = leader.error};
}

OwTrafficTotals
ow_congestion_trial_confirm(OwCongestionTrial *trial)
{
    OwTrafficTotals totals = ow_trial_flows_solve(&trial->flows, trial->plan.layout, OW_FINE_GAP);

    if (isfinite(totals.total_time))
        ow_plan_trial_offer(&trial->plan, totals.total_time, totals.error);
    return totals;
}
