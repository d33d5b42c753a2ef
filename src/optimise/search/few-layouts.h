/* Whether a problem has so few layouts that each can be tried. */
#pragma once

#include "solve/list/cursor.h"

/* If there are at most @n_affordable, gives their number in @n_layouts and a cursor at the last,
 * for the caller to free. NULL if there are more, or if cancelled. Steps through as many. */
OwCursor *ow_find_last_of_few(const OwProblem *problem, double n_affordable, guint *n_layouts,
                              const OwProgress *progress);
