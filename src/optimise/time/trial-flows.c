#include "optimise/time/trial-flows.h"

#include "base/parallel.h"
#include "traffic/made-up-demand.h"

#include <math.h>

#define LOOSEST_GAP 1e-2

/* The least and the most by which one round of screening divides the gap. */
#define LEAST_STEP 3.0
#define MOST_STEP 100.0

guint
ow_count_trial_flows(const OwNetwork *network)
{
    const OwDemand *demand = network->properties.demand;
    double n_origins = ow_network_has_trip_table(network) ? demand->n_zones : OW_MOST_MADE_UP_ZONES;
    double origin_links = 2 * n_origins * network->n_roads + 1;

    return (guint)CLAMP(OW_MOST_ORIGIN_LINKS / (2 * origin_links), 1, ow_count_threads());
}

void
ow_trial_flows_init(OwTrialFlows *trial, const OwEquilibrium *solved, const OwProgress *progress)
{
    *trial = (OwTrialFlows){ow_equilibrium_copy(solved), ow_equilibrium_copy(solved),
                            ow_progress_unwatched(progress)};
    ow_equilibrium_use_one_thread(trial->base);
    ow_equilibrium_use_one_thread(trial->tried);
}

void
ow_trial_flows_clear(OwTrialFlows *trial)
{
    ow_equilibrium_free(trial->base);
    ow_equilibrium_free(trial->tried);
}

OwTrafficTotals
ow_trial_flows_solve(OwTrialFlows *trial, const OwLayout *layout, double gap)
{
    if (!ow_equilibrium_solve(trial->tried, layout, gap, &trial->progress))
        return (OwTrafficTotals){.total_time = INFINITY};
    return ow_equilibrium_get_totals(trial->tried);
}

OwTrafficTotals
ow_trial_flows_screen(OwTrialFlows *trial, const OwLayout *layout, double rival, double caution)
{
    for (double gap = LOOSEST_GAP;;) {
        OwTrafficTotals totals = ow_trial_flows_solve(trial, layout, gap);
        double lead = fabs(totals.total_time - rival);

        totals.error *= caution;
        gap = MIN(gap, totals.gap);
        if (isinf(totals.total_time) || lead > totals.error || gap <= OW_FINE_GAP)
            return totals;

        /* The error goes as the root of the gap. */
        double step = 2 * pow(totals.error / lead, 2);
        gap = MAX(gap / fmax(fmin(step, MOST_STEP), LEAST_STEP), OW_FINE_GAP);
    }
}
