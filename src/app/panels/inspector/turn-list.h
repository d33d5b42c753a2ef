/* A check box for each turn at the selected intersection, ticked while the turn is allowed. */
#pragma once

#include "app/panels/base/panel.h"

#define OW_TYPE_TURN_LIST (ow_turn_list_get_type())
G_DECLARE_FINAL_TYPE(OwTurnList, ow_turn_list, OW, TURN_LIST, OwPanel)
