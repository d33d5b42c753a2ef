/* Finds roads by name, selects them and asks for them to be shown. */
#pragma once

#include "app/panels/base/panel.h"

#define OW_TYPE_ROAD_SEARCH (ow_road_search_get_type())
G_DECLARE_FINAL_TYPE(OwRoadSearch, ow_road_search, OW, ROAD_SEARCH, OwPanel)
