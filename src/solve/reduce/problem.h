/* The solver's front door: whether a network has a layout under its goal, why not, or one of them.
 * A problem is frozen and may be shared between threads. Throughout the solver, @progress may be
 * NULL. */
#pragma once

#include "base/progress.h"
#include "solve/reduce/obstacle.h"

typedef struct OwProblem OwProblem;

/* Reduces @network, and keeps a reference to it. The caller unrefs the problem. NULL if cancelled.
 * Near linear, but for one more pass for each wave of streets that force others, and under the
 * rule "one" for each group of marked places that locks keep apart. Banned turns call for a search,
 * which takes a few more passes on a town and is exponential at worst. */
OwProblem *ow_problem_new(const OwNetwork *network, OwProgress *progress);
OwProblem *ow_problem_ref(const OwProblem *problem);
void ow_problem_unref(OwProblem *problem);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwProblem, ow_problem_unref)

/* Like ow_problem_new(), but an obstacle of bans has only its kind, and must not be put into words
 * or fixed. That saves the many reductions that it takes to find which bans are to blame. */
OwProblem *ow_problem_new_for_trial(const OwNetwork *network, OwProgress *progress);

/* The problem of a copy of @network in which every direction in @kept is a lock. NULL if one of
 * them is against a lock already there, or if cancelled. */
OwProblem *ow_problem_new_keeping(const OwNetwork *network, const OwLayout *kept,
                                  OwProgress *progress);

/* Lends the network. */
const OwNetwork *ow_problem_get_network(const OwProblem *problem);

/* Lends the reason why there is no layout. NULL if there are layouts. */
const OwObstacle *ow_problem_get_obstacle(const OwProblem *problem);

/* Some layout, by the quickest way, which the caller unrefs. NULL if there is none or the work is
 * cancelled. O(1) without streets; with them near linear, or at worst O(m²) if there are locks
 * too. */
OwLayout *ow_problem_find_layout(const OwProblem *problem, OwProgress *progress);

/* The same, but keeping every direction in @hint if that is possible. Otherwise it keeps most,
 * unless the network is too large to follow the hint one choice at a time. @hint has a way for each
 * road, and may leave some open. Costs a new reduction, and at worst a pass for each choice. */
OwLayout *ow_problem_find_layout_near(const OwProblem *problem, const OwLayout *hint,
                                      OwProgress *progress);

/* A feasible layout that keeps every direction in @kept; NULL if there is none, or if cancelled.
 * The open roads all run as drawn if that works. Otherwise most do, unless thousands are open. The
 * same input always gives the same layout. Costs two reductions, and at worst a pass for each
 * choice. */
OwLayout *ow_layout_complete(const OwLayout *kept, const OwNetwork *network, OwProgress *progress);

/* Whether @layout, which has a way for each road of @network, leaves none open, keeps the locks and
 * streets, and meets the goal under the bans and gates. Costs a reduction. */
gboolean ow_layout_is_feasible(const OwLayout *layout, const OwNetwork *network);
