/* Where the trips come from: a table, or a made-up demand with its slider. */
#pragma once

#include "app/panels/base/panel.h"

#define OW_TYPE_DEMAND_PANEL (ow_demand_panel_get_type())
G_DECLARE_FINAL_TYPE(OwDemandPanel, ow_demand_panel, OW, DEMAND_PANEL, OwPanel)
