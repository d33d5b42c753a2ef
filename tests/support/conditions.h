/* Random conditions, and their definition with none of the product's code. For networks of at most
 * 30 roads. Limits are on the measures that need neither main roads nor demand. */
#pragma once

#include "model/conditions.h"
#include "model/layout.h"

/* Adds a condition that applies, and is likely to keep some of the @layouts and drop others. They
 * are digits, as from ow_oracle_list(), and there is at least one. Returns its index. */
guint ow_test_add_condition(OwNetwork *network, GRand *rand, const GPtrArray *layouts);

/* The same of one @kind. OW_NONE if the network has too few one-way roads for that. */
guint ow_test_add_condition_of_kind(OwNetwork *network, GRand *rand, const GPtrArray *layouts,
                                    OwConditionKind kind);

/* The value in a feasible @layout of the measure with this @word; NAN if the goal lacks it. */
double ow_oracle_measure(const OwNetwork *network, const OwLayout *layout, const char *word);

/* The figure that @condition bounds; for the kinds without a limit, 0 if it is met and else 1. */
double ow_oracle_measure_condition(const OwNetwork *network, const OwLayout *layout,
                                   const OwCondition *condition);

/* Whether @layout meets a @condition that applies, or all the network's that are on. */
gboolean ow_oracle_meets(const OwNetwork *network, const OwLayout *layout,
                         const OwCondition *condition);
gboolean ow_oracle_meets_all(const OwNetwork *network, const OwLayout *layout);

/* Copies of those @layouts, as digits, that meet all, in their order. The caller unrefs them. */
GPtrArray *ow_oracle_sift(const OwNetwork *network, const GPtrArray *layouts);
