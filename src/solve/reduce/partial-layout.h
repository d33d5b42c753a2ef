/* A partly directed core that can always be completed, and the test that keeps it so.
 *
 * Asking about the variables in order, and setting those that are real choices, walks a binary
 * tree whose leaves are the core's orientations: it has no dead end and no node with one child. */
#pragma once

#include "base/progress.h"
#include "solve/reduce/core.h"

typedef struct OwPartialLayout OwPartialLayout;

/* Starts with every variable open. Borrows @core, which is a part of a reduction, and @progress,
 * which may be NULL; once that is cancelled, answers are quick and wrong. The caller frees it. O(n
 * + m) time and memory. */
OwPartialLayout *ow_partial_layout_new(const OwCore *core, OwProgress *progress);
void ow_partial_layout_free(OwPartialLayout *partial);

/* Whether both values of @variable can be completed. If not, it has its only value on return, and
 * so may others. From one real choice to the next this takes O(m) time in all, for a strong core
 * without streets. Otherwise each call may take a pass over the core, or one for each street that
 * it finds forced. With turns it takes a search, at the cost that turn-search.h gives. */
gboolean ow_partial_layout_is_choice(OwPartialLayout *partial, guint variable);

/* Sets every open variable, tossing a coin at each real choice. Returns the number of tosses. */
guint ow_partial_layout_toss(OwPartialLayout *partial, GRand *rand);

/* Directs the edges of an open @variable. It must just have been found to be a real choice, or have
 * been reopened by rewinding to one. */
void ow_partial_layout_set(OwPartialLayout *partial, guint variable, OwWay value);

/* Gives the first @n variables, when all are open, the @values that they have in some orientation.
 * Linear, but it does not tell which were real choices. */
void ow_partial_layout_assume(OwPartialLayout *partial, const guint8 *values, guint n);

/* The variable's value, or OW_OPEN. O(1). */
OwWay ow_partial_layout_get(const OwPartialLayout *partial, guint variable);

/* A mark is taken at a real choice, or is 0 for the start. Rewinding reopens all that was set
 * since, in time linear in those edges, or in the core if long searches have made it shrink. */
guint ow_partial_layout_get_mark(const OwPartialLayout *partial);
void ow_partial_layout_rewind(OwPartialLayout *partial, guint mark);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwPartialLayout, ow_partial_layout_free)
