/* See All, the drawer under the map: a plot of the layouts by two measures, or a gallery of very
 * different ones. It is hidden at first, and works only while it is visible. */
#pragma once

#include "app/panels/base/panel.h"

#define OW_TYPE_SEE_ALL (ow_see_all_get_type())
G_DECLARE_FINAL_TYPE(OwSeeAll, ow_see_all, OW, SEE_ALL, OwPanel)
