/* A progress bar with a stop button, which appears only once work has gone on for a moment.
 *
 * Property: "stop-action", the name of the action behind the button. Signal: "fraction-wanted",
 * whose handler returns how far the work has come, or 0 if that is not known. */
#pragma once

#include "app/util/template.h"

#define OW_TYPE_ACTIVITY (ow_activity_get_type())
G_DECLARE_FINAL_TYPE(OwActivity, ow_activity, OW, ACTIVITY, GtkBox)

/* Says what is going on, or with NULL that nothing is. */
void ow_activity_set_task(OwActivity *self, const char *task);
