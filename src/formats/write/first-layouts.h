/* The first layouts of a set, as a contact sheet. */
#pragma once

#include "formats/write/export.h"
#include "rank/measure-order.h"
#include "render/page/contact-sheet.h"

enum { OW_MOST_CONTACTS = 500 };

/* Which layouts. All of it is borrowed. */
typedef struct {
    guint n; /* from 1 to OW_MOST_CONTACTS; the set may have fewer */
    const OwLayoutSet *set;
    OwMeasureOrder *ranks; /* NULL for the layout order */
    OwMeasure measure;     /* of the ranks */
    const OwCount *count;  /* of the set, or NULL if it is not at hand */
    double seconds;        /* for estimating it then */
    gboolean hides_mirrors;
} OwFirstLayouts;

/* Whether a contact sheet can have this format; if not, with an OW_ERROR_USAGE. */
gboolean ow_writer_check_contact_sheet(const OwWriter *writer, GError **error);

/* Finds the layouts and lays them out for the format of @writer. The @export needs its geometry and
 * options, and no layout. The caller frees the sheet. NULL, with an error, if cancelled or if no
 * layout is found. */
OwContactSheet *ow_export_dup_contact_sheet(const OwExport *export, const OwFirstLayouts *first,
                                            const OwWriter *writer, OwProgress *progress,
                                            GError **error);

/* Draws it into a file. After a failure, and if cancelled, any old file is whole. */
gboolean ow_formats_write_contact_sheet(const char *path, const OwWriter *writer,
                                        const OwExport *export, const OwFirstLayouts *first,
                                        OwProgress *progress, GError **error);
