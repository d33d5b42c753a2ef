/* Plans with few shortcuts, of all sizes, without proof. */
#pragma once

#include "optimise/plans/plan-trial.h"
#include "optimise/shortcuts/through-graphs.h"

/* Offers the start, and then repeats the best single change for as long as there is time. */
void ow_cut_shortcuts_greedily(const OwPlanSearch *search, const OwThroughGraphs *graphs);

/* Improves the plans of at least @least_changes on all processors, for at most these
 * @seconds. A move takes back a change and makes another, chosen among those that cut
 * enough routes to be accepted. Runs are short, and start from the best plan of a nearby size. */
void ow_cut_shortcuts_by_annealing(const OwPlanSearch *search, const OwThroughGraphs *graphs,
                                   guint least_changes, double seconds);
