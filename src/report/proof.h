/* What can be proven of a proposal. A chosen layout does not remember the search that found it, and
 * any edit could overturn that, so a report searches again. Here "unproven" says nothing either
 * way. */
#pragma once

#include "measure/scorer.h"
#include "solve/reduce/problem.h"

/* How a plan stands among those that change no more roads and meet the conditions; see
 * ow_suggest(). */
typedef enum {
    OW_STANDING_UNPROVEN,
    OW_STANDING_OUTDONE,          /* one has fewer shortcuts, and no longer a local trip */
    OW_STANDING_BEST_WITHIN_TRIP, /* any with fewer shortcuts has a longer local trip */
    OW_STANDING_BEST,             /* none has fewer shortcuts */
} OwStanding;

/* Judges a plan that changes @n_changes roads from today and has this @score, in the @area of
 * @network, to which the local trip must apply. Searches for about @seconds at most. */
OwStanding ow_judge_plan(const OwNetwork *network, const OwArea *area, guint n_changes,
                         const OwScore *score, double seconds, OwProgress *progress);

/* For each measure that has an exact value in @wanted, one that no layout of the feasible @problem
 * beats while it meets the conditions; otherwise NAN. Searches for about @seconds in all. */
OwScore ow_find_bounds(const OwProblem *problem, const OwScore *wanted, double seconds,
                       OwProgress *progress);

/* Whether a layout's @value is as low as the @bound, but for the order of adding. */
gboolean ow_meets_bound(double value, double bound);
