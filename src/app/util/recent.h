/* The files last opened or saved. */
#pragma once

#include <gio/gio.h>

/* Puts @path first, unless the desktop keeps no history. */
void ow_recent_add(GSettings *settings, const char *path);

/* Keeps @menu filled with an item for each, whose action is win.open-path. */
void ow_recent_fill_menu(GSettings *settings, GMenu *menu);
