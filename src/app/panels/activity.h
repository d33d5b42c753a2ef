/* A progress bar with a stop button, which appears only once work has gone on for a moment. */
#pragma once

#include "app/util/template.h"

#define OW_TYPE_ACTIVITY (ow_activity_get_type())
G_DECLARE_FINAL_TYPE(OwActivity, ow_activity, OW, ACTIVITY, GtkBox)

/* How far the work has come; 0 if that is not known. */
typedef double (*OwFractionFunc)(gpointer owner);

/* @stop_action is the window action behind the button. */
void ow_activity_bind(OwActivity *self, OwFractionFunc get_fraction, gpointer owner,
                      const char *stop_action);

/* Says what is going on, or with NULL that nothing is. */
void ow_activity_set_task(OwActivity *self, const char *task);
