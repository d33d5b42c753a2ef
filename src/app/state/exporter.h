/* Writes or draws the layout on show, or all the chosen ones, in the background. Starting one
 * export cancels the one before.
 *
 * Property: "busy". Signals: "exported", with the path; "warned", in its place, with something that
 * the user should know about the file; "failed", with the reason; and "drawn", which lends a cairo
 * recording surface. */
#pragma once

#include "app/state/shortlist.h"
#include "formats/write/export.h"

#define OW_TYPE_EXPORTER (ow_exporter_get_type())
G_DECLARE_FINAL_TYPE(OwExporter, ow_exporter, OW, EXPORTER, GObject)

OwExporter *ow_exporter_new(OwShortlist *shortlist);

void ow_exporter_write_current(OwExporter *self, const OwWriter *writer, const char *path);

/* An SVG file for each, under a name that replaces nothing. */
void ow_exporter_write_chosen(OwExporter *self, const char *folder);

/* Records the sheet of the layout on show, for a printer to replay. */
void ow_exporter_draw_current(OwExporter *self);

gboolean ow_exporter_is_busy(OwExporter *self);
double ow_exporter_get_fraction(OwExporter *self);
void ow_exporter_stop(OwExporter *self);
