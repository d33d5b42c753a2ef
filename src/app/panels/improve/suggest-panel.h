/* Suggest Changes: its options, the plot of plans, and a plan's instructions. */
#pragma once

#include "app/panels/base/panel.h"

#define OW_TYPE_SUGGEST_PANEL (ow_suggest_panel_get_type())
G_DECLARE_FINAL_TYPE(OwSuggestPanel, ow_suggest_panel, OW, SUGGEST_PANEL, OwPanel)
