/* What goes by the user's country. */
#pragma once

#include <glib.h>

/* By the country in the locale's name, as in en_GB.UTF-8, whether or not that locale is installed.
 * FALSE if it names none. */
gboolean ow_locale_drives_on_left(void);
