/* The scene as a cached picture. While drawing it is quick, it is drawn afresh for each frame.
 * Otherwise a worker draws it, and frames meanwhile move and scale the last picture. That job
 * belongs to no workspace: it follows one widget's size, view and frames. */
#pragma once

#include "app/canvas/margins.h"
#include "app/util/texture.h"

#include <gtk/gtk.h>

typedef struct OwSceneCache OwSceneCache;

OwSceneCache *ow_scene_cache_new(GtkWidget *widget);
void ow_scene_cache_free(OwSceneCache *cache);

/* Drops the picture, when it would be of another network altogether. */
void ow_scene_cache_reset(OwSceneCache *cache);

/* @grid is the spacing of the grid lines in metres, or 0. */
void ow_scene_cache_snapshot(OwSceneCache *cache, GtkSnapshot *snapshot, const OwScene *scene,
                             const OwViewport *view, double grid);

/* The palette that goes with the desktop's style. */
const OwPalette *ow_get_screen_palette(void);

/* Whether the last snapshot left no picture to wait for. */
gboolean ow_scene_cache_is_sharp(const OwSceneCache *cache);

/* Lends the footer of the picture last shown, until the next snapshot; NULL if there is none. */
const OwFooter *ow_scene_cache_get_footer(const OwSceneCache *cache);
