/* A plan in the making whose traffic can be weighed: what the searches against congestion share. */
#pragma once

#include "optimise/plans/plan-trial.h"
#include "optimise/congestion/congestion-moves.h"
#include "optimise/time/trial-flows.h"

/* Frozen but for the moves, so threads may share it. */
typedef struct {
    const OwPlanSearch *search;
    const OwEquilibrium *start; /* finely solved */
    OwProgress *limit;          /* cancelled at the search's deadline */
    OwReliefMoves *moves;
} OwRelief;

/* For one thread. */
typedef struct {
    OwPlanTrial plan;
    OwTrafficProbe probe;
} OwReliefTrial;

/* Without changes, and with the start for a base. */
void ow_relief_trial_init(OwReliefTrial *trial, const OwRelief *relief);
void ow_relief_trial_clear(OwReliefTrial *trial);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(OwReliefTrial, ow_relief_trial_clear)

/* Whether the plan keeps every rule but that of stranding no trip, which takes its traffic. */
gboolean ow_relief_trial_is_acceptable(OwReliefTrial *trial);

/* Solves an acceptable plan finely, carrying on from the last tried, and offers it unless it
 * strands a trip. */
OwTrafficTotals ow_relief_trial_confirm(OwReliefTrial *trial);
