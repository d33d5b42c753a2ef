/* Files as wholes: their names, their identity, and replacing them safely. */
#pragma once

#include "base/base.h"

/* Creates or replaces the file in one step: after any failure, the old one is whole. Follows a
 * link, and refuses a file that is write-protected or not an ordinary one. It waits for the disk,
 * so the window calls it from a worker. */
gboolean ow_formats_write_bytes(const char *path, GBytes *bytes, GError **error);

/* The file's name without its folder and endings, in UTF-8: "town" for maps/town.osm.pbf. The
 * caller frees it. */
char *ow_formats_dup_stem(const char *path);

/* Whether both paths lead to one existing file, through any links. FALSE if either is NULL. */
gboolean ow_formats_is_same_file(const char *path, const char *other);

/* A text that changes with the file's time or size, for the caller to free. NULL if there is no
 * file. */
char *ow_formats_dup_stamp(const char *path);
