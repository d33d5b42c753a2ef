/* The smallest changes that give a network a layout, offered with a preview when it has none. */
#pragma once

#include "app/panels/base/panel.h"

#define OW_TYPE_REPAIR_PANEL (ow_repair_panel_get_type())
G_DECLARE_FINAL_TYPE(OwRepairPanel, ow_repair_panel, OW, REPAIR_PANEL, OwPanel)
