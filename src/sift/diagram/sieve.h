/* Narrows a diagram to the paths that a machine with a small state lets through. */
#pragma once

#include "sift/diagram/formula.h"
#include "sift/diagram/layout-diagram.h"

#define OW_MOST_SIEVE_WORDS 5

typedef struct {
    guint n_words; /* in a state; odd, since a node goes with it */
    guint32 start[OW_MOST_SIEVE_WORDS];

    /* Changes @state for the @value of variable @x, which leads to the node @child of the diagram.
     * Returns whether the path may go on. One that comes to the end is let through. */
    gboolean (*advance)(const void *data, guint x, OwWay value, guint child, guint32 *state);
    const void *data;
} OwSieve;

/* The paths of @diagram that pass, perhaps none, for the caller to free. Each pair of a node and a
 * state is taken from @room. NULL if that runs out, or if cancelled. Linear in those pairs. */
OwDiagram *ow_diagram_sift(const OwDiagram *diagram, const OwSieve *sieve, gint64 *room,
                           OwProgress *progress);

/* The same for the paths on which a @formula holds. */
OwDiagram *ow_diagram_sift_by_formula(const OwDiagram *diagram, const OwFormulas *formulas,
                                      OwFormula formula, gint64 *room, OwProgress *progress);

/* One without a path, for the caller to free. */
OwDiagram *ow_diagram_new_empty(guint n_variables);
