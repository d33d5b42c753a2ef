/* The chips, and the button that adds one. */
#pragma once

#include "app/panels/base/panel.h"

#define OW_TYPE_CONDITION_BAR (ow_condition_bar_get_type())
G_DECLARE_FINAL_TYPE(OwConditionBar, ow_condition_bar, OW, CONDITION_BAR, OwPanel)

/* Opens the offers, as that button does. */
void ow_condition_bar_offer(OwConditionBar *self);
