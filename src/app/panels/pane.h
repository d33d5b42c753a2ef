/* The pane beside the canvas, in three pages: Layouts, Improve and Chosen. Below whichever is open
 * stand the measures and changes of the layout on show, or why there is none. */
#pragma once

#include "app/panels/base/panel.h"

#define OW_TYPE_PANE (ow_pane_get_type())
G_DECLARE_FINAL_TYPE(OwPane, ow_pane, OW, PANE, OwPanel)

/* By name: layouts, improve or chosen. */
void ow_pane_show_page(OwPane *self, const char *name);

/* Each of these turns to its page first. */
void ow_pane_focus_position(OwPane *self);
void ow_pane_open_order_menu(OwPane *self);
void ow_pane_offer_conditions(OwPane *self);
