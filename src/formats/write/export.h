/* Writing a network or a layout in the format that a path names. */
#pragma once

#include "base/progress.h"
#include "model/layout.h"
#include "render/painter.h"

/* As PDF or PNG if the path ends so, and otherwise as SVG. */
gboolean ow_formats_write_page(const char *path, const OwPage *page, GError **error);

typedef struct {
    const OwNetwork *network;
    const OwLayout *layout; /* may leave roads open; NULL only for OW_LAYOUT_UNUSED */
    const char *title;
    const char *subtitle; /* or NULL */
} OwExport;

typedef enum { OW_LAYOUT_UNUSED, OW_LAYOUT_OPTIONAL, OW_LAYOUT_NEEDED } OwLayoutNeed;

typedef struct {
    const char *ending;
    OwLayoutNeed need;
    gboolean (*write)(const char *path, const OwExport *export, GError **error);
} OwWriter;

/* The writer for the format that the ending of @path names. */
const OwWriter *ow_formats_find_writer(const char *path, GError **error);

/* Something to tell the user about this export, or NULL. */
const char *ow_writer_get_caveat(const OwWriter *writer, const OwNetwork *network);
