/* Branch and bound for the plan of one size with the fewest shortcuts.
 *
 * A shortcut stays unless a change cuts its present route. So to get from c shortcuts to g with r
 * more changes, those must cut c - g routes between them. The changes are tried in falling order of
 * their cuts, each with only the later ones left to join it, until the next r cut too few. */
#pragma once

#include "optimise/plans/plan-trial.h"
#include "optimise/shortcuts/through-graphs.h"

/* All smaller sizes must be proven. Returns whether it has, within the @phase, offered every plan
 * of @size changes that beats those and is as good as the one held. Uses all processors. */
gboolean ow_prove_fewest_shortcuts(const OwPlanSearch *search, const OwThroughGraphs *graphs,
                                   guint size, const OwProgress *phase);
