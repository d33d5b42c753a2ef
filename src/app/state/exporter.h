/* Writes or draws the layout on show, all the chosen ones or a contact sheet, in the background.
 * Starting one export cancels the one before.
 *
 * Signals: "changed" when it starts or ends; "exported", with the path; "warned", in its place,
 * with something that the user should know about the file; "failed", with the reason; "drawn",
 * which lends a cairo recording surface; and "previewed", which lends an image surface. */
#pragma once

#include "app/state/export-choices.h"
#include "app/state/layouts/chosen-layouts.h"
#include "app/state/measures/traffic.h"

#define OW_TYPE_EXPORTER (ow_exporter_get_type())
G_DECLARE_FINAL_TYPE(OwExporter, ow_exporter, OW, EXPORTER, OwWorker)

OwExporter *ow_exporter_new(OwChosenLayouts *chosen_layouts, OwTraffic *traffic);

/* Drawings, of any layout, are made with these options. What the user has never altered follows the
 * defaults for the layout on show, and so does an extent that it lacks. Linear. */
OwSheetOptions ow_exporter_get_options(OwExporter *self);
void ow_exporter_set_options(OwExporter *self, const OwSheetOptions *options);

/* What there is to draw of the layout on show. Linear. */
gboolean ow_exporter_has_extent(OwExporter *self, OwExtent extent);
OwShow ow_exporter_get_possible_shows(OwExporter *self);

/* The part of the world that is on the screen. */
void ow_exporter_set_view(OwExporter *self, OwBox view);

/* The heading of drawings. It goes back to the document's title whenever that changes. */
const char *ow_exporter_get_title(OwExporter *self);
void ow_exporter_set_title(OwExporter *self, const char *title);

/* Their format, at first ".svg". The ending that is lent is static. */
const char *ow_exporter_get_ending(OwExporter *self);
void ow_exporter_set_ending(OwExporter *self, const char *ending);

/* Lends all those choices, with those for contact sheets, to be read or changed. */
OwExportChoices *ow_exporter_get_choices(OwExporter *self);

/* Whether to draw a plain graph, and not a map. It follows the network until it is set, and again
 * once another is opened. */
gboolean ow_exporter_is_plain(OwExporter *self);
void ow_exporter_set_plain(OwExporter *self, gboolean is_plain);

/* Whether the first layouts can be looked for by now. Contact sheets need that. */
gboolean ow_exporter_has_contacts(OwExporter *self);

/* The options as they apply to a contact sheet. */
OwSheetOptions ow_exporter_get_contact_options(OwExporter *self);

/* Draws the sheet of the layout on show, @long_side pixels long, apart from any export. */
void ow_exporter_preview(OwExporter *self, int long_side);
void ow_exporter_preview_contacts(OwExporter *self, int long_side);
void ow_exporter_stop_preview(OwExporter *self);

void ow_exporter_write_current(OwExporter *self, const OwWriter *writer, const char *path);

/* The first layouts of the browser's set, in its order. */
void ow_exporter_write_contacts(OwExporter *self, const OwWriter *writer, const char *path);

/* A drawing of each, under a name that replaces nothing. */
void ow_exporter_write_chosen(OwExporter *self, const char *folder);

/* Records the sheet of the layout on show, for a printer to replay. */
void ow_exporter_draw_current(OwExporter *self);
