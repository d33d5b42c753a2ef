/* Writing a network or a layout in the format that a path names. */
#pragma once

#include "base/progress.h"
#include "model/layout.h"
#include "render/page/sheet.h"

/* Draws @page into a file: as PDF or PNG if the path ends so, and otherwise as SVG. After a
 * failure, any old file is whole. */
gboolean ow_formats_write_page(const char *path, const OwPage *page, GError **error);

/* What to write. All of it is borrowed. */
typedef struct {
    const OwNetwork *network;
    const OwLayout *layout; /* may leave roads open; NULL only for OW_LAYOUT_UNUSED */
    const char *title;
    const char *subtitle;          /* or NULL */
    const OwSheetOptions *drawing; /* NULL for the defaults */
    const OwGeometry *geometry;    /* the network's, or NULL if it is not at hand */
    const OwForecast *forecast;    /* of the layout, if ow_writer_wants_forecast(); or NULL */
} OwExport;

/* The sheet of an export that has its geometry and options, for the caller to free. */
OwSheet *ow_export_dup_sheet(const OwExport *export);

typedef enum {
    OW_LAYOUT_UNUSED,   /* the network is enough, though a layout is kept if one is given */
    OW_LAYOUT_OPTIONAL, /* a layout with every road still open will do */
    OW_LAYOUT_NEEDED,   /* the file is of no use without directions */
} OwLayoutNeed;

typedef struct {
    const char *ending;
    OwLayoutNeed need;
    gboolean draws, uses_scenery, lists_flows;
    gboolean sketches; /* another program draws it */

    /* Builds the file in memory, then replaces @path as ow_formats_write_bytes() does. */
    gboolean (*write)(const char *path, const OwExport *export, GError **error);
} OwWriter;

/* The writer for the format that the ending of @path names, in any letter case. It is static. NULL
 * if there is none, with an OW_ERROR_USAGE that lists the endings. */
const OwWriter *ow_formats_find_writer(const char *path, GError **error);

/* Whether the file would hold traffic, as a table does wherever there is demand, and a drawing if
 * it is to @show some. */
gboolean ow_writer_wants_forecast(const OwWriter *writer, const OwNetwork *network, OwShow show);

/* Something to tell the user about this export, translated and static; or NULL. */
const char *ow_writer_get_caveat(const OwWriter *writer, const OwNetwork *network);
