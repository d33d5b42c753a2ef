/* The chosen layouts as they fall on the current network, checked in the background after each
 * edit.
 *
 * Signals: "changed"; and "inspected" when the user asks to see one that does not work. */
#pragma once

#include "app/state/layouts/browser.h"
#include "optimise/checked-chosen.h"

#define OW_TYPE_SHORTLIST (ow_shortlist_get_type())
G_DECLARE_FINAL_TYPE(OwShortlist, ow_shortlist, OW, SHORTLIST, GObject)

/* A layout that works, in place of a star that does not. */
typedef struct {
    OwLayout *layout;
    guint n_turned;     /* roads that run the other way than in the star */
    gboolean is_proven; /* that no layout turns fewer */
} OwSubstitute;

OwShortlist *ow_shortlist_new(OwBrowser *browser);
OwBrowser *ow_shortlist_get_browser(OwShortlist *self);

/* OwCandidate, in the document's order; NULL while they are being checked. */
GArray *ow_shortlist_get_candidates(OwShortlist *self);

/* The index of the layout on show, or OW_NONE. */
guint ow_shortlist_find_current(OwShortlist *self);

/* The same for a plan of the document's network; see model/plan/plan.h. */
guint ow_shortlist_find_plan(OwShortlist *self, const OwLayout *plan);

/* Puts a candidate that works on show, by one undo step if it is a plan that needs one. One that
 * does not becomes the inspected one, until the next edit or call, and a substitute is sought in
 * the background. */
void ow_shortlist_show(OwShortlist *self, guint index);

/* These lend their result, which is NULL if there is none, or none yet. */
const OwCandidate *ow_shortlist_get_inspected(OwShortlist *self);
const OwSubstitute *ow_shortlist_get_substitute(OwShortlist *self);

/* Puts the substitute on show, and leaves the star as it is. */
void ow_shortlist_show_substitute(OwShortlist *self);

/* Moves the inspected star to its substitute, as one undo step, and shows that. */
void ow_shortlist_accept_substitute(OwShortlist *self);

/* Stars the layout on show, or takes its star away. */
void ow_shortlist_toggle_current(OwShortlist *self);

/* The same for a plan, which is not carried out. If @name is taken, it gets a number. */
void ow_shortlist_toggle_plan(OwShortlist *self, const OwLayout *plan, const char *name);
void ow_shortlist_rename(OwShortlist *self, guint index, const char *name);
void ow_shortlist_remove(OwShortlist *self, guint index);
