/* What is left of a core once all but a few variables have values. However wide the core, that is a
 * small one, with a quick diagram: the ends of the open edges, and who reaches whom among them. */
#pragma once

#include "solve/reduce/core.h"

#define OW_MAX_SUBCORE_VARIABLES 20
#define OW_MAX_SUBCORE_NODES 32 /* so that a set of them fits in one word */

/* The tail is the longest run of last variables that make a subcore. Returns its first. */
guint ow_tail_find_start(const OwCore *core);

/* Fills @variables with as many near a node as make a subcore, ascending. Returns how many. */
guint ow_subcore_find_variables_near(const OwCore *core, guint node, guint *variables);

/* The core must be swept, and the @values of the other variables must lead to a solution. */
OwCore *ow_subcore_new(const OwCore *core, const guint *variables, guint n_variables,
                       const guint8 *values);
OwCore *ow_tail_new(const OwCore *core, guint start, const guint8 *values);
