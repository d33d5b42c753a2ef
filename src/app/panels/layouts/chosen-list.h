/* The pane's list of chosen layouts. */
#pragma once

#include "app/panels/base/panel.h"

#define OW_TYPE_CHOSEN_LIST (ow_chosen_list_get_type())
G_DECLARE_FINAL_TYPE(OwChosenList, ow_chosen_list, OW, CHOSEN_LIST, OwPanel)
