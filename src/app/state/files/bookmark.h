/* Where the user left off in a file: the layout on show and the view. Bookmarks belong to the user,
 * not to the file, and lie in the user's state folder, which keeps the most recent ones.
 *
 * They are a convenience, so one that cannot be written or read is passed over in silence. */
#pragma once

#include "model/layout.h"
#include "render/map/geometry.h"
#include "render/paint/viewport.h"

enum { OW_MOST_BOOKMARKS = 100 };

typedef struct {
    OwLayout *layout;  /* or NULL */
    gboolean has_view; /* otherwise the view fits the whole network */
    OwViewport view;
} OwBookmark;

void ow_bookmark_clear(OwBookmark *bookmark);

/* Writes the bookmark of the file at @path in the background, after those stored before it. Its
 * layout is one of @network. Keeps references to both. For the main thread. */
void ow_bookmark_store(const OwBookmark *bookmark, const OwNetwork *network, const char *path);

/* As much of the last bookmark stored for @path as applies to the network of @geometry, for the
 * caller to clear. The layout may leave roads open. It waits for the disk, so call it from a
 * worker. Linear. */
OwBookmark ow_bookmark_load(const OwGeometry *geometry, const char *path);
