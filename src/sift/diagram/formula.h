/* Statements about a branch's variables, as reduced binary decision diagrams that share one
 * store. Equal formulas have equal numbers. For one thread at a time. */
#pragma once

#include "base/progress.h"
#include "graph/graph.h"
#include "solve/diagram/states.h"

typedef guint OwFormula;

enum { OW_NEVER, OW_ALWAYS };

typedef struct {
    OwStates nodes; /* each a variable, OW_NONE for a constant, and its two children */
    struct OwFormulaMemo *memos;
    guint n_memos; /* a power of 2 */
    GArray *calls;
    gint64 steps_left;
    OwProgress *progress;
} OwFormulas;

/* The store takes @most_steps, each of which makes at most one node, and borrows @progress. After
 * either has run out it is spent, and every formula means nothing. The caller clears it. */
void ow_formulas_init(OwFormulas *self, gint64 most_steps, OwProgress *progress);
void ow_formulas_clear(OwFormulas *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(OwFormulas, ow_formulas_clear)

/* Counts a step. Returns whether the store is not yet spent. */
gboolean ow_formulas_take_step(OwFormulas *self);

static inline gboolean
ow_formulas_are_spent(const OwFormulas *self)
{
    return self->steps_left < 0;
}

/* Holds where @variable has this @value. */
OwFormula ow_formula_is(OwFormulas *self, guint variable, OwWay value);

/* These take up to a step for each pair of nodes of @a and @b. */
OwFormula ow_formula_and(OwFormulas *self, OwFormula a, OwFormula b);
OwFormula ow_formula_or(OwFormulas *self, OwFormula a, OwFormula b);

/* What is left of a @formula, which has no earlier variable, once @variable has a @value. */
static inline OwFormula
ow_formula_given(const OwFormulas *self, OwFormula formula, guint variable, OwWay value)
{
    const guint32 *words = ow_states_get(&self->nodes, formula);

    return words[0] == variable ? words[1 + value] : formula;
}
