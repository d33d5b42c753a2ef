#include "optimise/congestion/congestion-trial.h"

void
ow_congestion_trial_init(OwCongestionTrial *trial, const OwCongestionSearch *congestion)
{
    ow_plan_trial_init(&trial->plan, congestion->search);
    ow_trial_flows_init(&trial->probe, congestion->start, congestion->limit);
}

void
ow_congestion_trial_clear(OwCongestionTrial *trial)
{
    ow_plan_trial_clear(&trial->plan);
    ow_trial_flows_clear(&trial->probe);
}

gboolean
ow_congestion_trial_is_acceptable(OwCongestionTrial *trial)
{
    return ow_plan_trial_is_feasible(&trial->plan) && ow_plan_trial_keeps_detour(&trial->plan);
}

OwTrafficTotals
ow_congestion_trial_confirm(OwCongestionTrial *trial)
{
    OwTrafficTotals totals = ow_trial_flows_solve(&trial->probe, trial->plan.layout, OW_FINE_GAP);

    if (isfinite(totals.total_time))
        ow_plan_trial_offer_within(&trial->plan, totals.total_time, totals.error);
    return totals;
}
