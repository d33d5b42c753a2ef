/* A goal as a sweep sees it: a small state, a start, and a step that carries on or rejects.
 * The rules know nothing of how states are stored, merged or counted. */
#pragma once

#include "solve/diagram/frontier.h"

typedef struct OwRule OwRule;

struct OwRule {
    const OwFrontier *frontier;
    guint n_words; /* in a state; even */
    guint n_rows;  /* of those, the ones that say who reaches whom */

    /* A state of a core with needs_cycle ends with room for so many debts. If a step needed more,
     * it rejected a state that it should have kept, and the sweep must be given up. */
    guint n_debts;
    gboolean has_overflowed;

    /* Applies the steps from @first up to @end, with @value for the variable that one of them may
     * decide. Returns FALSE if no orientation can follow. */
    gboolean (*advance)(OwRule *rule, guint32 *state, guint first, guint end, OwWay value);
};

/* The rule for the frontier's core. It borrows @frontier and needs no freeing. */
OwRule ow_rule_for(const OwFrontier *frontier);

/* In a core with turns, steps read every value from the state. This notes there that @variable is
 * backward, before the steps that start with it. */
static inline void
ow_rule_note_backward(const OwRule *rule, guint32 *state, guint variable)
{
    guint bit = rule->frontier->bits[variable];

    if (bit != OW_NONE)
        state[rule->n_rows + bit / 32] |= 1U << bit % 32;
}

/* Writes the state before the first variable to @state, which has room for n_words. FALSE if the
 * locks there are already fatal. */
gboolean ow_rule_start(OwRule *rule, guint32 *state);
