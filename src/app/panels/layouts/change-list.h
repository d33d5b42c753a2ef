/* The roads that differ from today in the layout on show. It sets its own visibility. */
#pragma once

#include "app/panels/base/panel.h"

#define OW_TYPE_CHANGE_LIST (ow_change_list_get_type())
G_DECLARE_FINAL_TYPE(OwChangeList, ow_change_list, OW, CHANGE_LIST, OwPanel)
