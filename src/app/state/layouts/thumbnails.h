/* Small pictures of the layout on show and of its neighbours in the order. They stay until they are
 * renewed, or the document is replaced. Signal: "changed". */
#pragma once

#include "app/state/layouts/worker.h"
#include "app/util/texture.h"

#define OW_TYPE_THUMBNAILS (ow_thumbnails_get_type())
G_DECLARE_FINAL_TYPE(OwThumbnails, ow_thumbnails, OW, THUMBNAILS, OwWorker)

typedef enum {
    OW_THUMBNAIL_BEFORE,
    OW_THUMBNAIL_CURRENT,
    OW_THUMBNAIL_AFTER,
    OW_N_THUMBNAILS
} OwThumbnail;

OwThumbnails *ow_thumbnails_new(OwBrowser *browser);

/* Nothing is drawn before this is called. */
void ow_thumbnails_set_style(OwThumbnails *self, const OwPalette *palette, int pixel_ratio);

/* Lends a picture until the next signal, or NULL. */
GdkTexture *ow_thumbnails_get(OwThumbnails *self, OwThumbnail which);
