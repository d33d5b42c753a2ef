/* The user's preferences. */
#pragma once

#include <gio/gio.h>

/* Uses the schema beside the program if there is one, so that it also runs uninstalled. */
GSettings *ow_settings_new(void);
