/* The shortcut on show and the way round, under the map. */
#pragma once

#include "app/panels/base/panel.h"

#define OW_TYPE_SHORTCUT_BAR (ow_shortcut_bar_get_type())
G_DECLARE_FINAL_TYPE(OwShortcutBar, ow_shortcut_bar, OW, SHORTCUT_BAR, OwPanel)
