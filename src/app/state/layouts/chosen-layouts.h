/* The chosen layouts as they fall on the current network, checked in the background after each
 * edit.
 *
 * Signals: "changed"; and "inspected" when the user asks to see one that does not work. */
#pragma once

#include "app/state/layouts/browser.h"
#include "optimise/checked-chosen.h"

#define OW_TYPE_CHOSEN_LAYOUTS (ow_chosen_layouts_get_type())
G_DECLARE_FINAL_TYPE(OwChosenLayouts, ow_chosen_layouts, OW, CHOSEN_LAYOUTS, GObject)

/* A layout that works, in place of a chosen one that does not. */
typedef struct {
    OwLayout *layout;
    guint n_turned;     /* roads that run the other way than in the chosen one */
    gboolean is_proven; /* that no layout turns fewer */
} OwSubstitute;

OwChosenLayouts *ow_chosen_layouts_new(OwBrowser *browser);
OwBrowser *ow_chosen_layouts_get_browser(OwChosenLayouts *self);

/* OwCheckedChosen, in the document's order; NULL while they are being checked. */
GArray *ow_chosen_layouts_get_checked(OwChosenLayouts *self);

/* The index of the layout on show, or OW_NONE. */
guint ow_chosen_layouts_find_current(OwChosenLayouts *self);

/* The same for a plan of the document's network; see model/plan/plan.h. */
guint ow_chosen_layouts_find_plan(OwChosenLayouts *self, const OwLayout *plan);

/* Puts a chosen layout that works on show, by one undo step if it is a plan that needs one. One
 * that does not becomes the inspected one, until the next edit or call, and a substitute is sought
 * in the background. */
void ow_chosen_layouts_show(OwChosenLayouts *self, guint index);

/* These lend their result, which is NULL if there is none, or none yet. */
const OwCheckedChosen *ow_chosen_layouts_get_inspected(OwChosenLayouts *self);
const OwSubstitute *ow_chosen_layouts_get_substitute(OwChosenLayouts *self);

/* Puts the substitute on show, and leaves the chosen layout as it is. */
void ow_chosen_layouts_show_substitute(OwChosenLayouts *self);

/* Moves the inspected chosen layout to its substitute, as one undo step, and shows that. */
void ow_chosen_layouts_accept_substitute(OwChosenLayouts *self);

/* Adds the layout on show to the chosen ones, or takes it out. */
void ow_chosen_layouts_toggle_current(OwChosenLayouts *self);

/* The same for a plan, which is not carried out. If @name is taken, it gets a number. */
void ow_chosen_layouts_toggle_plan(OwChosenLayouts *self, const OwLayout *plan, const char *name);
void ow_chosen_layouts_rename(OwChosenLayouts *self, guint index, const char *name);
void ow_chosen_layouts_remove(OwChosenLayouts *self, guint index);
