/* The top of the pane: what a layout has to achieve. Each choice is an edit of the document. */
#pragma once

#include "app/panels/base/panel.h"

#define OW_TYPE_GOAL_PANEL (ow_goal_panel_get_type())
G_DECLARE_FINAL_TYPE(OwGoalPanel, ow_goal_panel, OW, GOAL_PANEL, OwPanel)
