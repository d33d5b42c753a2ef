/* The layout that a task works on when it is given none. Each comes in a verdict, which says why if
 * none is found to meet the conditions, and which the caller clears. */
#pragma once

#include "sift/verdict.h"

/* To draw, export or report: as near to today as the locks, filters and conditions allow. The
 * @problem must be feasible. Meeting the conditions may take these @seconds. */
OwVerdict ow_default_layout_to_show(const OwProblem *problem, gsize budget, double seconds,
                                    OwProgress *progress);

/* For traffic: the one with the fewest reversals. If none @is_feasible, the open roads run as they
 * do today, whatever the conditions. */
OwVerdict ow_default_layout_for_flows(const OwNetwork *network, gsize budget, gboolean *is_feasible,
                                      OwProgress *progress);

/* For plans to start from: the one with the fewest reversals, of a feasible @problem. Takes its
 * time out of the @seconds of the whole search. */
OwVerdict ow_default_layout_for_plans(const OwProblem *problem, gsize budget, double *seconds,
                                      OwProgress *progress);

/* The network's only chosen layout if an export left it, under a name that would puzzle the reader
 * of a report; or else NULL. The caller unrefs it. */
OwLayout *ow_network_dup_exported_layout(const OwNetwork *network);
