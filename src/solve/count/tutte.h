/* Exact counts without a diagram, for a core with no locks and no streets.
 *
 * The count is then a value of the Tutte polynomial: at (0, 2) for strong orientations, (2, 0)
 * for acyclic ones and (1, 0) for those with one given source. That is a signed sum over all sets
 * of edges, whose terms depend only on which nodes a set connects. So a state is a partition of
 * the frontier, and there are far fewer of those than of ways to reach each other. */
#pragma once

#include "base/progress.h"
#include "solve/reduce/core.h"

#include <gmp.h>

/* Sets @count to the number of orientations of a swept @core. Returns FALSE instead if the core has
 * locks, streets or turns or is too wide, if the work is cancelled, or if it would take more than
 * @budget bytes or more than some tens of seconds. */
gboolean ow_count_by_partitions(const OwCore *core, gsize budget, mpz_ptr count,
                                OwProgress *progress);
