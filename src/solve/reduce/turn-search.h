/* Finds orientations of a core with turns. That is NP-complete, so a question may take exponential
 * time; on a town it takes a few passes over the core. */
#pragma once

#include "base/progress.h"
#include "solve/reduce/core.h"

typedef struct OwTurnSearch OwTurnSearch;

/* Borrows @core, which is not acyclic, and @progress, which may be NULL; once that is cancelled,
 * answers are quick and wrong. The caller frees it. O(n + m). */
OwTurnSearch *ow_turn_search_new(const OwCore *core, OwProgress *progress);
void ow_turn_search_free(OwTurnSearch *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwTurnSearch, ow_turn_search_free)

/* Turns @values, a first guess, into an orientation that agrees with @fixed where that is not
 * OW_OPEN. Returns FALSE if there is none. */
gboolean ow_turn_search_complete(OwTurnSearch *self, const guint8 *fixed, guint8 *values);

/* The only value of the open @variable with which @fixed can be completed, or OW_OPEN if both will
 * do. One of them must. @fixed is the same on return. */
OwWay ow_turn_search_find_forced(OwTurnSearch *self, guint8 *fixed, guint variable);
