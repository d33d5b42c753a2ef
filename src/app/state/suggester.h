/* "Suggest Changes": a search in the background, and the best plan so far of each size.
 *
 * The plans belong to the network and the layout that the search started from. They outlast
 * applying any of them, undo and redo of that, and edits such as naming or choosing. Any other
 * edit drops them.
 *
 * Properties: "allows-filters", "limits-detour", "detour-percent" and "most-changes". Changing one
 * while there are plans searches again from the same start. Signal: "changed". */
#pragma once

#include "app/state/display.h"
#include "optimise/suggest.h"
#include "words/instructions.h"

#define OW_TYPE_SUGGESTER (ow_suggester_get_type())
G_DECLARE_FINAL_TYPE(OwSuggester, ow_suggester, OW, SUGGESTER, GObject)

OwSuggester *ow_suggester_new(OwDisplay *display);

OwHindrance ow_suggester_find_hindrance(OwSuggester *self, OwMeasure measure);

/* Searches from the layout on show, unless something hinders that. */
void ow_suggester_start(OwSuggester *self, OwMeasure measure, double seconds);

/* Stopping keeps what has been found, and clearing drops it too. */
void ow_suggester_stop(OwSuggester *self);
void ow_suggester_clear(OwSuggester *self);

gboolean ow_suggester_is_running(OwSuggester *self);
gboolean ow_suggester_was_stopped(OwSuggester *self);
double ow_suggester_get_fraction(OwSuggester *self);

/* Lends the reason why the search would not take on the network, or NULL. */
const char *ow_suggester_get_refusal(OwSuggester *self);

/* Both lend those of the search; NULL if there is none, running or over. */
const OwSuggestOptions *ow_suggester_get_options(OwSuggester *self);
const OwNetwork *ow_suggester_get_network(OwSuggester *self);

/* The plans by rising size, the start first. Each is lent until the next signal, and is NULL if
 * there are not so many. */
guint ow_suggester_count_plans(OwSuggester *self);
const OwScoredPlan *ow_suggester_get_scored(OwSuggester *self, guint index);
const OwPlan *ow_suggester_get_plan(OwSuggester *self, guint index);

/* The value of a plan by the measure searched by. */
double ow_suggester_get_value(OwSuggester *self, guint index);

/* By how much a plan lengthens the local trip of the start: 0.25 for a quarter. */
double ow_suggester_get_detour(OwSuggester *self, guint index);

/* An OwInstruction for each of a plan's changes, for the caller to unref. Linear in the network. */
GArray *ow_suggester_list_instructions(OwSuggester *self, guint index);

/* The plan that leads to the layout on show, or OW_NONE. */
guint ow_suggester_find_current(OwSuggester *self);

/* Previews whichever plan has this index, or none for OW_NONE. */
void ow_suggester_point_at(OwSuggester *self, guint index);
guint ow_suggester_get_pointed(OwSuggester *self);

/* Carries a plan out, in place of any applied before, as one undo step, and shows it. */
void ow_suggester_apply(OwSuggester *self, guint index);
