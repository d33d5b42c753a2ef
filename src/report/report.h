/* A report for people who have only the paper: proposals for one network, each set against today.
 */
#pragma once

#include "optimise/checked-chosen.h"
#include "render/compare/comparison.h"
#include "render/map/route.h"
#include "report/proof.h"

typedef struct {
    OwCheckedChosen chosen;
    OwScore score;
    guint n_cut_off; /* places of today whose roads it closes all, so that no measure sees them */
    OwShortcuts *shortcuts; /* NULL without main roads */

    /* The trip that it lengthens most. Both have NULL arcs if it lengthens none. */
    OwRoute detour, direct;

    OwStanding standing;
    gboolean is_best_by[OW_N_MEASURES]; /* proven, among the layouts of the report's network */
} OwProposal;

typedef struct {
    OwComparison *comparison; /* with a layout for each proposal, and the measures to print */
    OwShortcuts *shortcuts;   /* today's, or NULL */
    OwProposal *proposals;
    guint n_proposals;
} OwReport;

/* Finds out all that the report says: of @layout, or if that is NULL of the chosen layouts and
 * plans, of which there must be one. Proofs get about @seconds. The caller frees the result, which
 * is NULL if the work is cancelled.
 *
 * It shares the equilibria of a cache, which may be NULL. */
OwReport *ow_report_new(const OwNetwork *network, const OwLayout *layout, const char *title,
                        double seconds, const OwFlowCache *shared, OwProgress *progress);

/* The same, but without a comparison where the network has no today. In the one above, the roads as
 * drawn then stand for today. */
OwReport *ow_report_new_as_known(const OwNetwork *network, const OwLayout *layout,
                                 const char *title, double seconds, const OwFlowCache *shared,
                                 OwProgress *progress);
void ow_report_free(OwReport *report);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwReport, ow_report_free)

static inline const OwNetwork *
ow_report_get_network(const OwReport *report)
{
    return report->comparison->geometry->network;
}

/* Whether its goal gives trips, and so detours, a meaning. */
gboolean ow_report_has_detours(const OwReport *report);

/* The metres that the worst detour adds, between its lengths as they are printed. */
double ow_proposal_get_extra(const OwProposal *proposal);
