/* The course of a sweep over a core's edges, in their order. A node holds a slot from its first
 * edge to its last, and a street holds a bit likewise, so that a state has a fixed small size.
 * In a core with turns every variable holds a bit, up to the last edge that mentions it. */
#pragma once

#include "solve/reduce/mentions.h"

#define OW_MAX_SLOTS 32 /* so that a set of slots fits in one word */

typedef struct {
    guint8 slot;
    guint8 enters, leaves; /* with this edge */
    guint8 is_exempt;      /* from the goal: it may be a source, or is the last of its piece */
} OwEnd;

typedef struct {
    OwEnd ends[2];
    guint8 decides; /* the edge is its variable's first */
    guint8 is_last; /* and its last */
    guint8 width;   /* the nodes in the frontier once it is done */
    guint bit;      /* that remembers its street's direction; OW_NONE if there is no need */
} OwStep;

/* What a step of a core with turns reads from the bits. OW_NONE stands for nothing. */
typedef struct {
    guint guards[OW_N_GUARDS];      /* literals, with a bit in place of the variable */
    guint forgotten[OW_N_MENTIONS]; /* the bits that no later step needs */
} OwTurnStep;

typedef struct {
    const OwCore *core;
    OwStep *steps; /* one for each edge */
    guint *starts; /* the step that decides each variable, then the number of steps */
    guint n_slots, n_bits;

    /* NULL without turns. With them, several variables may start at one step. */
    OwTurnStep *turn_steps; /* one for each edge */
    guint *bits;            /* of each variable; OW_NONE if no edge mentions it */
} OwFrontier;

/* Borrows @core, which must be swept. The caller frees the frontier. NULL if it would need more
 * than OW_MAX_SLOTS. O(n + m). */
OwFrontier *ow_frontier_new(const OwCore *core);
void ow_frontier_free(OwFrontier *frontier);

/* How many levels there are to a step, from @variable on. */
double ow_frontier_get_levels_per_step(const OwFrontier *frontier, guint variable);

/* A low guess at the states that a sweep will meet from @step on, given @n_states now: returns
 * those of all steps together, and sets @peak to those of the widest. Both are 0 while there are
 * too few states to go by. O(m). */
double ow_frontier_foresee(const OwFrontier *frontier, guint step, guint n_states, double *peak);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwFrontier, ow_frontier_free)
