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

/* Tells the format by the content. @options may be NULL. If given, @summary receives NULL for a
 * .oneway file, and otherwise a few lines on what was kept, closed and ignored. */
OwNetwork *ow_formats_open(const char *path, const OwOpenOptions *options, char **summary,
                           OwProgress *progress, GError **error);
OwNetwork *ow_formats_open_bytes(const char *name, GBytes *bytes, GError **error);
