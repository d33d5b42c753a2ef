/* Ranks layouts by total time, which is only known to within an error. A layout that is level with
 * the leader takes the leader's value, so that the one with fewer reversals wins. Threads may share
 * it. */
#pragma once

#include "optimise/search/ranking.h"
#include "optimise/time/trial-flows.h"

typedef struct {
    OwRanking *ranking;
    GMutex lock;
    OwTrafficTotals least; /* of a layout that no other so far beats */
} OwTimeRanking;

/* Borrows both. The @ranking must be empty, and has a tie-break until this is cleared. */
void ow_time_ranking_init(OwTimeRanking *self, OwRanking *ranking, const OwNetwork *network);
void ow_time_ranking_clear(OwTimeRanking *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(OwTimeRanking, ow_time_ranking_clear)

OwTrafficTotals ow_time_ranking_get_least(OwTimeRanking *self);

/* Offers a @layout whose @totals are those at a fine gap. */
void ow_time_ranking_offer(OwTimeRanking *self, const OwLayout *layout, OwTrafficTotals totals);

/* Offers a @layout that @trial has just screened. If it may lead, it is solved finely first; a
 * runner-up goes by the rough @totals. Returns the finest that it knows. */
OwTrafficTotals ow_time_ranking_consider(OwTimeRanking *self, OwTrialFlows *trial,
                                         const OwLayout *layout, OwTrafficTotals totals);
