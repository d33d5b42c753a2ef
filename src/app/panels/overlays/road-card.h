/* Floats over the canvas with the traffic on the selected road, if there is just one. */
#pragma once

#include "app/panels/base/panel.h"

#define OW_TYPE_ROAD_CARD (ow_road_card_get_type())
G_DECLARE_FINAL_TYPE(OwRoadCard, ow_road_card, OW, ROAD_CARD, OwPanel)
