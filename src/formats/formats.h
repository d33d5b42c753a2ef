/* Opening and writing files, whatever their format. */
#pragma once

#include "base/progress.h"
#include "model/layout.h"
#include "render/painter.h"

/* Call once, before any thread starts. */
void ow_formats_init(void);

/* All zero is the default. */
typedef struct {
    gboolean service_roads;         /* OpenStreetMap: take them too */
    const char *direction_property; /* GeoJSON: the one that tells one-way roads */
    const char *encoding;           /* of text that does not show its own */
    gboolean skip_placing;          /* nothing will be drawn, so nodes need no position */
} OwOpenOptions;

/* Tells the format by the content. @options may be NULL. If given, @summary receives NULL for a
 * .oneway file, and otherwise a few lines on what was kept, closed and ignored. */
OwNetwork *ow_formats_open(const char *path, const OwOpenOptions *options, char **summary,
                           OwProgress *progress, GError **error);
OwNetwork *ow_formats_open_bytes(const char *name, GBytes *bytes, GError **error);

/* Replaces the file in one step: after any failure, the old one is whole. */
gboolean ow_formats_write_bytes(const char *path, GBytes *bytes, GError **error);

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

/* The file's name without its folder and endings. */
char *ow_formats_dup_stem(const char *path);
gboolean ow_formats_is_same_file(const char *path, const char *other);

/* A text that changes whenever the file does. NULL if there is no file. */
char *ow_formats_dup_stamp(const char *path);
