/* The layout that a task works on when it is given none. The caller owns each result. */
#pragma once

#include "solve/reduce/problem.h"

/* To draw, export or report: as near to today as the locks and filters allow. NULL if there is no
 * layout, or if cancelled. */
OwLayout *ow_default_layout_to_show(const OwProblem *problem, OwProgress *progress);

/* For traffic: the one with the fewest reversals. If none @is_feasible, the open roads run as they
 * do today. NULL if cancelled. */
OwLayout *ow_default_layout_for_flows(const OwNetwork *network, gsize budget, gboolean *is_feasible,
                                      OwProgress *progress);

/* For plans to start from: the one with the fewest reversals, of which the @problem must have one.
 * Takes its time out of the @seconds of the whole search. */
OwLayout *ow_default_layout_for_plans(const OwProblem *problem, gsize budget, double *seconds,
                                      OwProgress *progress);

/* The network's only chosen layout if an export left it, under a name that would puzzle the reader
 * of a report; or else NULL. */
OwLayout *ow_network_dup_exported_layout(const OwNetwork *network);
