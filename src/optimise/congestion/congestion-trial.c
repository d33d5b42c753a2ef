#include "optimise/congestion/congestion-trial.h"

void
ow_relief_trial_init(OwReliefTrial *trial, const OwRelief *relief)
{
    ow_plan_trial_init(&trial->plan, relief->search);
    ow_traffic_probe_init(&trial->probe, relief->start, relief->limit);
}

void
ow_relief_trial_clear(OwReliefTrial *trial)
{
    ow_plan_trial_clear(&trial->plan);
    ow_traffic_probe_clear(&trial->probe);
}

gboolean
ow_relief_trial_is_acceptable(OwReliefTrial *trial)
{
    return ow_plan_trial_is_feasible(&trial->plan) && ow_plan_trial_keeps_detour(&trial->plan);
}

OwTrafficTotals
ow_relief_trial_confirm(OwReliefTrial *trial)
{
    OwTrafficTotals totals = ow_traffic_probe_solve(&trial->probe, trial->plan.layout, OW_FINE_GAP);

    if (isfinite(totals.total_time))
        ow_plan_trial_offer_within(&trial->plan, totals.total_time, totals.error);
    return totals;
}
