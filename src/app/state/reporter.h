/* Writes the report in the background.
 *
 * Signals: "changed" when it starts or ends; "written" with the path, and "failed" with the reason.
 */
#pragma once

#include "app/state/measures/traffic.h"
#include "render/page/paper.h"

#define OW_TYPE_REPORTER (ow_reporter_get_type())
G_DECLARE_FINAL_TYPE(OwReporter, ow_reporter, OW, REPORTER, OwWorker)

OwReporter *ow_reporter_new(OwBrowser *browser, OwTraffic *traffic);

/* Whether there is something to report on: chosen layouts, or else a layout on show. */
gboolean ow_reporter_can_write(OwReporter *self);

/* Reports on the document as it is now, in place of any report under way. Proofs get @seconds.
 * Stopping leaves the file as it was, unless it is just being replaced. */
void ow_reporter_write(OwReporter *self, const char *path, const char *title, OwPaper paper,
                       double seconds);
