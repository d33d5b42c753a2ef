/* The choice of the order in which layouts are stepped through, and how sure that order is. */
#pragma once

#include "app/panels/base/panel.h"

#define OW_TYPE_ORDER_MENU (ow_order_menu_get_type())
G_DECLARE_FINAL_TYPE(OwOrderMenu, ow_order_menu, OW, ORDER_MENU, OwPanel)

void ow_order_menu_open(OwOrderMenu *self);
