/* Looks for a layout that meets the conditions by annealing how far they are broken. It proves
 * nothing, and works under every goal and at any width. */
#pragma once

#include "measure/condition-checker.h"

/* Starts from a feasible layout of the checker's network, and makes up to @n_moves, each of which
 * costs a few reductions and a check. The caller unrefs the result. NULL if none was found. */
OwLayout *ow_mend_layout(const OwConditionChecker *checker, const OwLayout *start, guint64 n_moves,
                         GRand *rand, OwProgress *progress);

/* Likewise from a layout that meets the conditions, to the one found with the least figure of
 * another @condition that still meets them. The caller unrefs it. */
OwLayout *ow_lower_figure(const OwConditionChecker *checker, const OwCondition *condition,
                          const OwLayout *start, guint64 n_moves, GRand *rand,
                          OwProgress *progress);
