/* Opening a file, whatever its format. */
#pragma once

#include "base/progress.h"
#include "model/network.h"

/* Call once, before any thread starts. */
void ow_formats_init(void);

/* All zero is the default. */
typedef struct {
    gboolean service_roads;         /* OpenStreetMap: take them too */
    const char *direction_property; /* GeoJSON: the one that tells one-way roads */
    const char *encoding;           /* of text that does not show its own */
    gboolean skip_placing;          /* nothing will be drawn, so nodes need no position */
} OwOpenOptions;

/* Reads the file at @path, telling its format by its content. Returns a network for the caller to
 * unref, or NULL with an error that names the file, the line and the cause, or says that it was
 * cancelled. @options, @summary and @progress may be NULL.
 *
 * On success, @summary receives a few lines on what was kept, closed and ignored, for the caller to
 * free; or NULL for a .oneway file. The time is about linear in the size of the file, but placing
 * nodes may run Graphviz: the window calls this from a worker. */
OwNetwork *ow_formats_open(const char *path, const OwOpenOptions *options, char **summary,
                           OwProgress *progress, GError **error);

/* The same for a file in memory, which errors call @name. No node is placed, and no file beside it
 * is read. */
OwNetwork *ow_formats_open_bytes(const char *name, GBytes *bytes, GError **error);
