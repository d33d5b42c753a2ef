/* The streets that gain most traffic under the layout or plan on the map. */
#pragma once

#include "app/panels/base/panel.h"

#define OW_TYPE_GAIN_LIST (ow_gain_list_get_type())
G_DECLARE_FINAL_TYPE(OwGainList, ow_gain_list, OW, GAIN_LIST, OwPanel)
