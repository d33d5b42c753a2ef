/* Files as wholes: their names, their identity, and replacing them safely. */
#pragma once

#include "base/base.h"

/* Replaces the file in one step: after any failure, the old one is whole. */
gboolean ow_formats_write_bytes(const char *path, GBytes *bytes, GError **error);

/* The file's name without its folder and endings. */
char *ow_formats_dup_stem(const char *path);
gboolean ow_formats_is_same_file(const char *path, const char *other);

/* A text that changes whenever the file does. NULL if there is no file. */
char *ow_formats_dup_stamp(const char *path);
