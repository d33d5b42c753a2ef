/* All layouts of a feasible problem, in the one order that every lister and diagram follows.
 * The order depends only on the network and its goal. A space is frozen and may be shared. */
#pragma once

#include "solve/reduce/problem.h"

typedef struct OwSpace OwSpace;

/* NULL if cancelled. */
OwSpace *ow_space_new(const OwProblem *problem, OwProgress *progress);
OwSpace *ow_space_ref(const OwSpace *space);
void ow_space_unref(OwSpace *space);

const OwNetwork *ow_space_get_network(const OwSpace *space);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwSpace, ow_space_unref)
