/* The shortcut on show and the way round, under the map. */
#pragma once

#include "app/panels/base/panel.h"

#define OW_TYPE_TOUR_BAR (ow_tour_bar_get_type())
G_DECLARE_FINAL_TYPE(OwTourBar, ow_tour_bar, OW, TOUR_BAR, OwPanel)
