/* How many layouts there are, which one is on show, and the controls to reach the others. */
#pragma once

#include "app/panels/base/panel.h"

#define OW_TYPE_NAVIGATOR (ow_navigator_get_type())
G_DECLARE_FINAL_TYPE(OwNavigator, ow_navigator, OW, NAVIGATOR, OwPanel)

void ow_navigator_refresh(OwNavigator *self);
void ow_navigator_focus_position(OwNavigator *self);
void ow_navigator_open_order_menu(OwNavigator *self);
void ow_navigator_offer_conditions(OwNavigator *self);
