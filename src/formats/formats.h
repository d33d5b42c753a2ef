/* Opening and writing files, whatever their format. */
#pragma once

#include "base/progress.h"
#include "model/layout.h"

/* Call once, before any thread starts. */
void ow_formats_init(void);

OwNetwork *ow_formats_open(const char *path, OwProgress *progress, GError **error);
OwNetwork *ow_formats_open_bytes(const char *name, GBytes *bytes, GError **error);

/* Replaces the file in one step: after any failure, the old one is whole. */
gboolean ow_formats_write_bytes(const char *path, GBytes *bytes, GError **error);

typedef struct {
    const OwNetwork *network;
    const OwLayout *layout; /* may leave roads open */
    const char *title;
    const char *subtitle; /* or NULL */
} OwExport;

typedef struct {
    const char *ending;
    gboolean needs_layout; /* if not, the export's layout may be NULL */
    gboolean (*write)(const char *path, const OwExport *export, GError **error);
} OwWriter;

/* The writer for the format that the ending of @path names. */
const OwWriter *ow_formats_find_writer(const char *path, GError **error);

/* The file's name without its folder and endings. */
char *ow_formats_dup_stem(const char *path);
