/* What the user has chosen for drawings, and how that is kept from one run to the next. */
#pragma once

#include "formats/write/export.h"

/* A plain value. */
typedef struct {
    OwSheetOptions options;
    gboolean has_own_extent;
    OwShow own_shows; /* those that the user has switched, on or off */
    const OwWriter *drawing_writer, *contact_writer;
    guint n_contacts;
} OwExportChoices;

OwExportChoices ow_export_choices_get_defaults(void);

/* The view is neither read nor written. */
void ow_export_choices_read(OwExportChoices *choices, GSettings *settings);
void ow_export_choices_write(const OwExportChoices *choices, GSettings *settings);
