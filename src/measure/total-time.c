#include "measure/total-time.h"

#include "traffic/equilibrium.h"

void
ow_score_total_time(const OwScorer *scorer, const OwLayout *layout, OwScore *score,
                    OwProgress *progress)
{
    g_autoptr(OwFlows) flows = ow_find_flows(scorer->network, layout, OW_FINE_GAP, progress, NULL);

    score->values[OW_MEASURE_TOTAL_TIME] = flows ? flows->totals.total_time : NAN;
}
