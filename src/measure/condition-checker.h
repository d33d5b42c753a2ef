/* Holds layouts against a network's conditions. This is their definition: whatever narrows layouts
 * in a quicker way must agree with it. */
#pragma once

#include "measure/scorer.h"
#include "model/conditions.h"

/* The measure that a limit is on. */
OwMeasure ow_condition_get_measure(const OwCondition *condition);

/* Whether a condition means something as the network is now. One on a measure that the goal lacks,
 * or on roads that are no longer one-way, waits for the day when it does. */
gboolean ow_condition_applies(const OwCondition *condition, const OwNetwork *network);

static inline gboolean
ow_condition_is_in_force(const OwCondition *condition, const OwNetwork *network)
{
    return !condition->is_off && ow_condition_applies(condition, network);
}

/* Whether any is in force. */
gboolean ow_network_has_conditions(const OwNetwork *network);

/* All that decides which layouts meet the conditions of @network. */
OwAspects ow_network_get_sifted_aspects(const OwNetwork *network);

/* Frozen, so threads may share it. */
typedef struct {
    OwNetwork *network;
    OwScorer *scorer; /* that never samples */
    guint *in_force;  /* the indices of those conditions, the quickest to check first */
    guint n_in_force;
} OwConditionChecker;

/* Keeps a reference to @network. The caller frees it. Linear. */
OwConditionChecker *ow_condition_checker_new(const OwNetwork *network);
void ow_condition_checker_free(OwConditionChecker *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwConditionChecker, ow_condition_checker_free)

/* Below, @layout may be a plan, or leave roads open. An open road is then given the benefit of the
 * doubt, so a broken condition is broken however it runs. If the work is cancelled, the answer
 * means nothing. A trip costs a shortest-path search, and a limit what its measure does. */

/* The figure that a condition bounds: a measure, the most roads that run into a node, or the length
 * of the trip. For the kinds without a limit it is 0 if the condition is met, and otherwise 1. The
 * @condition must apply, but need not be the network's. */
double ow_condition_checker_measure(const OwConditionChecker *self, const OwCondition *condition,
                                    const OwLayout *layout, OwProgress *progress);

/* The index of a condition in force that @layout breaks, or OW_NONE. */
guint ow_condition_checker_find_broken(const OwConditionChecker *self, const OwLayout *layout,
                                       OwProgress *progress);

static inline gboolean
ow_condition_checker_accepts(const OwConditionChecker *self, const OwLayout *layout,
                             OwProgress *progress)
{
    return ow_condition_checker_find_broken(self, layout, progress) == OW_NONE;
}
