/* Weighs layouts by total time, one after another, for a search on one thread. Each starts from the
 * traffic of a layout like it, the base, and is solved only as finely as the question needs. */
#pragma once

#include "traffic/equilibrium.h"

/* How much of an equilibrium's error a judgement allows for. The error is a bound, and the true one
 * is mostly far less, so a search that proves nothing can make do with a share. */
#define OW_FULL_CAUTION 1.0
#define OW_SOME_CAUTION 0.1

typedef struct {
    OwEquilibrium *base, *tried;
    OwProgress progress; /* that only cancels */
} OwTrialFlows;

/* How many trials to run at once: one on each processor, if there is memory for them. */
guint ow_count_trial_flows(const OwNetwork *network);

/* The base is a copy of @solved. Cancelling @progress, which may be NULL, cuts each solution short;
 * its total time is then INFINITY, and its flows must not be read. */
void ow_trial_flows_init(OwTrialFlows *trial, const OwEquilibrium *solved,
                         const OwProgress *progress);
void ow_trial_flows_clear(OwTrialFlows *trial);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(OwTrialFlows, ow_trial_flows_clear)

static inline gboolean
ow_trial_flows_is_cancelled(const OwTrialFlows *trial)
{
    return ow_progress_is_cancelled(&trial->progress);
}

/* Forgets the layout last tried, so that the next starts from the base. */
static inline void
ow_trial_flows_rewind(OwTrialFlows *trial)
{
    ow_equilibrium_assign(trial->tried, trial->base);
}

/* Makes the layout last tried the base. Rewind before trying another. */
static inline void
ow_trial_flows_keep(OwTrialFlows *trial)
{
    OW_SWAP(OwEquilibrium *, trial->base, trial->tried);
}

/* Solves to this @gap, carrying on from the layout last tried. */
OwTrafficTotals ow_trial_flows_solve(OwTrialFlows *trial, const OwLayout *layout, double gap);

/* The same, until it is plain on which side of @rival the total time lies, or the gap is fine. The
 * error that it gives is scaled by the @caution. */
OwTrafficTotals ow_trial_flows_screen(OwTrialFlows *trial, const OwLayout *layout, double rival,
                                      double caution);
