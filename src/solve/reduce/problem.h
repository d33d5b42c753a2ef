/* The solver's front door: whether a network has a layout under its goal, why not, or one of
 * them. A problem is frozen and may be shared between threads. */
#pragma once

#include "base/progress.h"
#include "solve/reduce/obstacle.h"

typedef struct OwProblem OwProblem;

/* Reduces the network. NULL if cancelled. */
OwProblem *ow_problem_new(const OwNetwork *network, OwProgress *progress);
OwProblem *ow_problem_ref(const OwProblem *problem);
void ow_problem_unref(OwProblem *problem);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwProblem, ow_problem_unref)

const OwNetwork *ow_problem_get_network(const OwProblem *problem);

/* NULL if there are layouts. */
const OwObstacle *ow_problem_get_obstacle(const OwProblem *problem);

/* Some layout, by the quickest way. NULL if there is none or the work is cancelled. */
OwLayout *ow_problem_find_layout(const OwProblem *problem, OwProgress *progress);

/* The same, but keeping every direction in @hint if that is possible, and otherwise most. */
OwLayout *ow_problem_find_layout_near(const OwProblem *problem, const OwLayout *hint,
                                      OwProgress *progress);

/* Whether two networks differ at most in places, names and costs. */
gboolean ow_networks_have_same_layouts(const OwNetwork *a, const OwNetwork *b);

gboolean ow_layout_is_feasible(const OwLayout *layout, const OwNetwork *network);
