/* The cheapest strong orientation (Fujishige and Tomizawa), in O(mn²) time at worst and O(m) space.
 * A shortest-path search usually costs O(m log m), and there is at most one for each edge. */
#pragma once

#include "base/progress.h"
#include "solve/reduce/core.h"

/* Fills @values, one for each variable of a strong core in one piece with no streets. @costs has
 * what each costs more backward than forward; they are rounded to 2⁻⁴⁶ of their total. Returns
 * FALSE if cancelled. */
gboolean ow_reorient(const OwCore *core, const double *costs, guint8 *values, OwProgress *progress);

/* Fills @values with a solution of any core, in which the variables with most at stake choose
 * first. It need not be the cheapest. One test of feasibility for each variable. */
void ow_choose_greedily(const OwCore *core, const double *costs, guint8 *values,
                        OwProgress *progress);
