/* The browser pane: how many layouts there are and the controls to step through them, or why
 * there are none. Its buttons are window actions. */
#pragma once

#include "app/panels/best-panel.h"
#include "app/state/shortlist.h"
#include "app/util/template.h"

#define OW_TYPE_PANE (ow_pane_get_type())
G_DECLARE_FINAL_TYPE(OwPane, ow_pane, OW, PANE, AdwBin)

void ow_pane_bind(OwPane *self, OwShortlist *shortlist, OwDisplay *display);
OwBestPanel *ow_pane_get_best_panel(OwPane *self);
void ow_pane_focus_position(OwPane *self);

/* Shows what an import kept and left out, until it is dismissed or replaced by NULL. */
void ow_pane_show_summary(OwPane *self, const char *summary);
