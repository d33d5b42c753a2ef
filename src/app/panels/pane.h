/* The browser pane: how many layouts there are and the controls to step through them, or why
 * there are none. Its buttons are window actions. */
#pragma once

#include "app/panels/panel.h"

#define OW_TYPE_PANE (ow_pane_get_type())
G_DECLARE_FINAL_TYPE(OwPane, ow_pane, OW, PANE, OwPanel)

void ow_pane_focus_position(OwPane *self);
