/* The lengths of a trip's four routes, afloat over the canvas. */
#pragma once

#include "app/panels/base/panel.h"

#define OW_TYPE_TRIP_CARD (ow_trip_card_get_type())
G_DECLARE_FINAL_TYPE(OwTripCard, ow_trip_card, OW, TRIP_CARD, OwPanel)
