/* Offers to make an entrance or an exit of each loose end that leaves the network no layout. */
#pragma once

#include "app/panels/base/panel.h"

#define OW_TYPE_LOOSE_END_PANEL (ow_loose_end_panel_get_type())
G_DECLARE_FINAL_TYPE(OwLooseEndPanel, ow_loose_end_panel, OW, LOOSE_END_PANEL, OwPanel)
