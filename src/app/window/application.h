#pragma once

#include <adwaita.h>

/* The application with its actions and keys. Each file that it is given opens in a window. */
AdwApplication *ow_application_new(GApplicationFlags flags);
