/* "Find Best": runs a search, and lists its best layouts so far in rank order. */
#pragma once

#include "app/panels/activity.h"
#include "app/state/display.h"
#include "measure/measure.h"

#define OW_TYPE_FINDER (ow_finder_get_type())
G_DECLARE_FINAL_TYPE(OwFinder, ow_finder, OW, FINDER, GtkBox)

/* @activity shows the progress of each search. */
void ow_finder_bind(OwFinder *self, OwDisplay *display, OwActivity *activity);

/* The network must have a layout. Does nothing if the measure does not apply. */
void ow_finder_start(OwFinder *self, OwMeasure measure, double seconds);

/* Keeps what has been found. */
void ow_finder_stop(OwFinder *self);
