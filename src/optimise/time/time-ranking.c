#include "optimise/time/time-ranking.h"

#include "measure/sums.h"

#include <math.h>

static gboolean
has_fewer_reversals(const OwLayout *a, const OwLayout *b, gconstpointer network)
{
    return ow_layout_add_up(a, network, ow_reversals_of_direction) <
           ow_layout_add_up(b, network, ow_reversals_of_direction);
}

void
ow_time_ranking_init(OwTimeRanking *self, OwRanking *ranking, const OwNetwork *network)
{
    *self = (OwTimeRanking){.ranking = ranking, .least = {.total_time = INFINITY}};
    g_mutex_init(&self->lock);
    ow_ranking_set_tie_break(ranking, has_fewer_reversals, network);
}

void
ow_time_ranking_clear(OwTimeRanking *self)
{
    ow_ranking_set_tie_break(self->ranking, NULL, NULL);
    g_mutex_clear(&self->lock);
}

OwTrafficTotals
ow_time_ranking_get_least(OwTimeRanking *self)
{
    g_mutex_lock(&self->lock);
    OwTrafficTotals least = self->least;
    g_mutex_unlock(&self->lock);
    return least;
}

void
ow_time_ranking_offer(OwTimeRanking *self, const OwLayout *layout, OwTrafficTotals totals)
{
    g_mutex_lock(&self->lock);
    if (ow_traffic_totals_beat(totals, self->least))
        self->least = totals;
    else if (!ow_traffic_totals_beat(self->least, totals))
        totals = self->least;
    ow_ranking_offer(self->ranking,
                     &(OwRankedLayout){.layout = (OwLayout *)layout, .value = totals.total_time});
    g_mutex_unlock(&self->lock);
}

OwTrafficTotals
ow_time_ranking_consider(OwTimeRanking *self, OwTrialFlows *trial, const OwLayout *layout,
                         OwTrafficTotals totals)
{
    if (isfinite(totals.total_time) &&
        !ow_traffic_totals_beat(ow_time_ranking_get_least(self), totals))
        totals = ow_trial_flows_solve(trial, layout, OW_FINE_GAP);
    if (!ow_trial_flows_is_cancelled(trial))
        ow_time_ranking_offer(self, layout, totals);
    return totals;
}
