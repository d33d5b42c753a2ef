/* The inspector's form for the lengths, costs, present direction and supply of the selected roads.
 */
#pragma once

#include "app/panels/base/panel.h"

#define OW_TYPE_DETAILS (ow_details_get_type())
G_DECLARE_FINAL_TYPE(OwDetails, ow_details, OW, DETAILS, OwPanel)
