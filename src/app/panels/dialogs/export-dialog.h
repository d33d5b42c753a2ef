/* The window in which a drawing is set up, beside a preview. It keeps the choices in the exporter
 * and the settings, and ends by activating one of its parent's actions: win.export,
 * win.export-contacts, win.export-chosen or win.print. */
#pragma once

#include "app/state/exporter.h"

#include <adwaita.h>

#define OW_TYPE_EXPORT_DIALOG (ow_export_dialog_get_type())
G_DECLARE_FINAL_TYPE(OwExportDialog, ow_export_dialog, OW, EXPORT_DIALOG, AdwWindow)

typedef enum { OW_EXPORT_LAYOUT, OW_EXPORT_CONTACTS } OwExportSubject;

void ow_export_dialog_present(GtkWindow *parent, OwExporter *exporter, OwDocument *document,
                              GSettings *settings, OwExportSubject subject);
