/* A partly directed core that can always be completed, and the test that keeps it so.
 *
 * Asking about the variables in order, and setting those that are real choices, walks a binary
 * tree whose leaves are the core's solutions: it has no dead end and no node with one child. */
#pragma once

#include "base/progress.h"
#include "solve/reduce/core.h"

typedef struct OwPartialLayout OwPartialLayout;

/* For a part of a reduction. Once @progress is cancelled it answers quickly, and wrongly. */
OwPartialLayout *ow_partial_layout_new(const OwCore *core, OwProgress *progress);
void ow_partial_layout_free(OwPartialLayout *partial);

/* Whether both values of @variable can be completed. If not, it has its only value on return, and
 * so may others. From one real choice to the next this takes O(m) time in all, for a strong core
 * without streets. */
gboolean ow_partial_layout_is_choice(OwPartialLayout *partial, guint variable);

/* Sets every variable, tossing a coin at each real choice. Returns the number of tosses. */
guint ow_partial_layout_toss(OwPartialLayout *partial, GRand *rand);

void ow_partial_layout_set(OwPartialLayout *partial, guint variable, OwWay value);
OwWay ow_partial_layout_get(const OwPartialLayout *partial, guint variable);

/* A mark is taken at a real choice, or is 0 for the start. Rewinding reopens all set since. */
guint ow_partial_layout_get_mark(const OwPartialLayout *partial);
void ow_partial_layout_rewind(OwPartialLayout *partial, guint mark);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwPartialLayout, ow_partial_layout_free)
