/* "Find Best": a search in the background, and its best layouts so far in rank order. The leader
 * goes on show, and better ones follow it until the user turns to another layout. An edit that
 * changes any measure drops the results. Signal: "changed". */
#pragma once

#include "app/state/display.h"
#include "optimise/best.h"

#define OW_TYPE_BEST_SEARCH (ow_best_search_get_type())
G_DECLARE_FINAL_TYPE(OwBestSearch, ow_best_search, OW, BEST_SEARCH, GObject)

enum { OW_BEST_SEARCH_RANKS = 4 };

OwBestSearch *ow_best_search_new(OwDisplay *display);

/* The browser must have a layout. Does nothing if the measure does not apply. */
void ow_best_search_start(OwBestSearch *self, OwMeasure measure, double seconds);

/* Stopping keeps what has been found, and clearing drops it too. */
void ow_best_search_stop(OwBestSearch *self);
void ow_best_search_clear(OwBestSearch *self);

gboolean ow_best_search_is_running(OwBestSearch *self);
double ow_best_search_get_fraction(OwBestSearch *self);
OwMeasure ow_best_search_get_measure(OwBestSearch *self);

/* Lends a result until the next signal; NULL if there are not so many. The best has rank 0. */
const OwRankedLayout *ow_best_search_get_layout(OwBestSearch *self, guint rank);

/* How a result differs from today, in words that tell the results apart, for the caller to free.
 * NULL if that is not known, or would only repeat the value. */
char *ow_best_search_dup_change(OwBestSearch *self, guint rank);

/* Puts a result on show, if there is one of that rank. */
void ow_best_search_show(OwBestSearch *self, guint rank);
