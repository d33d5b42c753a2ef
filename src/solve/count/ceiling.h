/* A proven upper bound on the number of a core's orientations. */
#pragma once

#include "solve/reduce/core.h"

/* The bound's logarithm to base 2, but for rounding. O(n + m). */
double ow_find_ceiling(const OwCore *core);
