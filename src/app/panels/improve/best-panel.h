/* "Find Best": the menu that starts a search, and its best layouts so far in rank order. */
#pragma once

#include "app/panels/base/panel.h"

#define OW_TYPE_BEST_PANEL (ow_best_panel_get_type())
G_DECLARE_FINAL_TYPE(OwBestPanel, ow_best_panel, OW, BEST_PANEL, OwPanel)

void ow_best_panel_open_menu(OwBestPanel *self);
