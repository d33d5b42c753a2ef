/* The total time, the trips that have no route, and the choice of which flows the map shows. */
#pragma once

#include "app/panels/base/panel.h"

#define OW_TYPE_TRAFFIC_PANEL (ow_traffic_panel_get_type())
G_DECLARE_FINAL_TYPE(OwTrafficPanel, ow_traffic_panel, OW, TRAFFIC_PANEL, OwPanel)
