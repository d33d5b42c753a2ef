/* Says that the conditions leave no layout, or that none has been found, and offers ways out. It
 * shows only then. */
#pragma once

#include "app/panels/base/panel.h"

#define OW_TYPE_CLASH_PANEL (ow_clash_panel_get_type())
G_DECLARE_FINAL_TYPE(OwClashPanel, ow_clash_panel, OW, CLASH_PANEL, OwPanel)
