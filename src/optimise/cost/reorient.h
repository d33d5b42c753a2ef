/* The cheapest strong orientation (Fujishige and Tomizawa), in O(mn²) time at worst and O(m) space.
 * A shortest-path search usually costs O(m log m), and there is at most one for each edge. */
#pragma once

#include "base/fixed.h"
#include "base/progress.h"
#include "solve/reduce/core.h"

/* Fills @values, one for each variable of a strong core in one piece with no streets or turns.
 * @costs has what each costs more backward than forward, on one scale. Returns FALSE if cancelled;
 * @values are then a solution still, and the cheapest so far. */
gboolean ow_reorient(const OwCore *core, const OwFixed *costs, guint8 *values,
                     OwProgress *progress);

/* Fills @values with a solution of any core without turns, in which the variables with most at
 * stake choose first. It need not be the cheapest. One test of feasibility for each variable.
 * Returns FALSE if cancelled; the variables that had no turn are then OW_OPEN, and can be
 * completed. */
gboolean ow_choose_greedily(const OwCore *core, const OwFixed *costs, guint8 *values,
                            OwProgress *progress);
