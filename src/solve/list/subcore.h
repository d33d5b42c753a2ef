/* A subcore is what is left of a core once all but a few variables have values: the ends of the
 * open edges, and who reaches whom among them. However wide the core, a subcore is a small core
 * with a quick diagram. A turn whose guard is still open counts as an open edge, and keeps that
 * guard. Reach does not sum up a core with needs_cycle, so its subcores are empty. */
#pragma once

#include "solve/reduce/core.h"

#define OW_MAX_SUBCORE_VARIABLES 20
#define OW_MAX_SUBCORE_NODES 32 /* so that a set of them fits in one word */

/* The tail is the longest run of last variables that make a subcore. Returns the first of them, or
 * the number of variables if there are none. */
guint ow_tail_find_start(const OwCore *core);

/* Fills @variables, which has room for OW_MAX_SUBCORE_VARIABLES, with as many near @node as make a
 * subcore, ascending. Returns how many. Looks only at the edges of the subcore's own nodes, unless
 * the core has turns: then O(m). */
guint ow_subcore_find_variables_near(const OwCore *core, guint node, guint *variables);

/* The subcore whose variable i is @variables[i], as found above. @core must be swept, and the
 * @values of its other variables must lead to an orientation. The caller frees the subcore. O(m)
 * for each of its nodes. */
OwCore *ow_subcore_new(const OwCore *core, const guint *variables, guint n_variables,
                       const guint8 *values);

/* The same for the tail, whose first variable is @start. */
OwCore *ow_tail_new(const OwCore *core, guint start, const guint8 *values);
