/* The pixels of the document's background image, read in the background.
 * Signals: "changed"; and "failed", with a message. */
#pragma once

#include "app/state/document/document.h"

#include <cairo.h>

#define OW_TYPE_BACKDROP_LOADER (ow_backdrop_loader_get_type())
G_DECLARE_FINAL_TYPE(OwBackdropLoader, ow_backdrop_loader, OW, BACKDROP_LOADER, GObject)

OwBackdropLoader *ow_backdrop_loader_new(OwDocument *document);

/* NULL if there is none, or not yet. */
cairo_surface_t *ow_backdrop_loader_get_image(OwBackdropLoader *self);
