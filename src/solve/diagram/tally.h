/* Counts the paths of a diagram without building it: the number that reach each state is carried
 * down a level at a time. A long core, whose diagram is mostly large counts, takes little room. */
#pragma once

#include "base/progress.h"
#include "solve/reduce/core.h"

#include <gmp.h>

/* Sets @count to the number of orientations of a swept @core that has one. Returns FALSE instead if
 * the work is cancelled, the core is too wide for a frontier, or it would take more than @budget
 * bytes or longer than @most_states states do, at some tens of nanoseconds each. */
gboolean ow_tally(const OwCore *core, gsize budget, double most_states, mpz_ptr count,
                  OwProgress *progress);
