/* The area's name and its shortcuts, with the ways to pick it and to look at them. */
#pragma once

#include "app/panels/base/panel.h"

#define OW_TYPE_AREA_PANEL (ow_area_panel_get_type())
G_DECLARE_FINAL_TYPE(OwAreaPanel, ow_area_panel, OW, AREA_PANEL, OwPanel)
