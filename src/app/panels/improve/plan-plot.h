/* The suggester's plans side by side: a bar for each one's value, and below it the residents'
 * detour. Each plan's column is a button, which previews it under the pointer or the focus, and
 * applies it. */
#pragma once

#include "app/panels/base/panel.h"

#define OW_TYPE_PLAN_PLOT (ow_plan_plot_get_type())
G_DECLARE_FINAL_TYPE(OwPlanPlot, ow_plan_plot, OW, PLAN_PLOT, OwPanel)
