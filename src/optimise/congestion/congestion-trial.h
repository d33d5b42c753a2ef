/* A plan in the making whose traffic can be weighed: what the searches against congestion share. */
#pragma once

#include "optimise/congestion/congestion-moves.h"
#include "optimise/plans/plan-trial.h"
#include "optimise/time/trial-flows.h"

/* Frozen but for the moves, so threads may share it. */
typedef struct {
    const OwPlanSearch *search;
    const OwEquilibrium *start; /* finely solved */
    OwCongestionMoves *moves;
} OwCongestionSearch;

/* For one thread. */
typedef struct {
    OwPlanTrial plan;
    OwTrialFlows flows;
} OwCongestionTrial;

/* Without changes, and with the start for a base. */
void ow_congestion_trial_init(OwCongestionTrial *trial, const OwCongestionSearch *congestion);
void ow_congestion_trial_clear(OwCongestionTrial *trial);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(OwCongestionTrial, ow_congestion_trial_clear)

/* Whether the plan keeps every rule but that of stranding no trip, which takes its traffic. */
gboolean ow_congestion_trial_is_acceptable(OwCongestionTrial *trial);

/* The totals of the best plan so far that has no more changes. */
OwTrafficTotals ow_congestion_trial_find_rival(const OwCongestionTrial *trial);

/* Solves an acceptable plan finely, carrying on from the last tried, and offers it unless it
 * strands a trip. */
OwTrafficTotals ow_congestion_trial_confirm(OwCongestionTrial *trial);
