/* Conditions as formulas in the variables of a branch. */
#pragma once

#include "measure/condition-checker.h"
#include "sift/diagram/formula.h"
#include "solve/list/layout-order-private.h"

/* Holds for those layouts of @branch that meet a @condition which is not a limit on a measure. A
 * trip with a limit takes a step or more for each piece of a route within it. */
OwFormula ow_condition_to_formula(const OwCondition *condition, const OwScorer *scorer,
                                  const OwBranch *branch, OwFormulas *formulas);
