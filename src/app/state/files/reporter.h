/* Writes the report in the background.
 *
 * Property: "busy". Signals: "written" with the path, and "failed" with the reason. */
#pragma once

#include "app/state/layouts/browser.h"
#include "render/page/paper.h"

#define OW_TYPE_REPORTER (ow_reporter_get_type())
G_DECLARE_FINAL_TYPE(OwReporter, ow_reporter, OW, REPORTER, GObject)

OwReporter *ow_reporter_new(OwBrowser *browser);

/* Whether there is something to report on: chosen layouts, or else a layout on show. */
gboolean ow_reporter_can_write(OwReporter *self);

/* Reports on the document as it is now, in place of any report under way. Proofs get @seconds. */
void ow_reporter_write(OwReporter *self, const char *path, const char *title, OwPaper paper,
                       double seconds);
gboolean ow_reporter_is_busy(OwReporter *self);
double ow_reporter_get_fraction(OwReporter *self);

/* Leaves the file as it was, unless it is just being replaced. */
void ow_reporter_stop(OwReporter *self);
