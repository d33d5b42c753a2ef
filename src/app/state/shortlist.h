/* The chosen layouts as they fall on the current network, checked in the background after each
 * edit. Signal: "changed". */
#pragma once

#include "app/state/browser.h"

#define OW_TYPE_SHORTLIST (ow_shortlist_get_type())
G_DECLARE_FINAL_TYPE(OwShortlist, ow_shortlist, OW, SHORTLIST, GObject)

typedef struct {
    const char *name;
    OwLayout *layout;
    gboolean is_feasible;
} OwCandidate;

/* Its name, with a warning if it is not feasible. */
char *ow_candidate_describe(const OwCandidate *candidate);

OwShortlist *ow_shortlist_new(OwBrowser *browser);
OwBrowser *ow_shortlist_get_browser(OwShortlist *self);

/* OwCandidate, in the document's order; NULL while they are being checked. */
GArray *ow_shortlist_get_candidates(OwShortlist *self);

/* The index of the layout on show, or OW_NONE. */
guint ow_shortlist_find_current(OwShortlist *self);

/* Stars the layout on show, or takes its star away. */
void ow_shortlist_toggle_current(OwShortlist *self);
void ow_shortlist_rename(OwShortlist *self, guint index, const char *name);
void ow_shortlist_remove(OwShortlist *self, guint index);
