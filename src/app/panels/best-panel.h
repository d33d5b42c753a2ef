/* "Find Best": runs a search, and lists its best layouts so far in rank order. */
#pragma once

#include "app/panels/activity.h"
#include "app/state/display.h"
#include "measure/measure.h"

#define OW_TYPE_BEST_PANEL (ow_best_panel_get_type())
G_DECLARE_FINAL_TYPE(OwBestPanel, ow_best_panel, OW, BEST_PANEL, GtkBox)

/* @activity shows the progress of each search. */
void ow_best_panel_bind(OwBestPanel *self, OwDisplay *display, OwActivity *activity);

/* The network must have a layout. Does nothing if the measure does not apply. */
void ow_best_panel_start(OwBestPanel *self, OwMeasure measure, double seconds);

/* Keeps what has been found. */
void ow_best_panel_stop(OwBestPanel *self);
