/* Why no layout works, and the offers to change that. Its owner shows it while that is so. */
#pragma once

#include "app/panels/base/panel.h"

#define OW_TYPE_OBSTACLE_PANEL (ow_obstacle_panel_get_type())
G_DECLARE_FINAL_TYPE(OwObstaclePanel, ow_obstacle_panel, OW, OBSTACLE_PANEL, OwPanel)
