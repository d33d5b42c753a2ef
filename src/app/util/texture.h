/* Scenes as pixels. Any thread may call these. */
#pragma once

#include "render/map/scene.h"

#include <gdk/gdk.h>

GdkRGBA ow_color_to_rgba(OwColor color);

/* A context on a new image of the view, all in the paper's colour. */
cairo_t *ow_image_begin(const OwScene *scene, const OwViewport *view, int pixel_ratio);

/* Frees both, and gives the image. */
cairo_surface_t *ow_image_finish(cairo_t *cr, OwPainter *painter);

/* Takes over the surface. */
GdkTexture *ow_image_to_texture(cairo_surface_t *surface);

/* Draws a scene on its paper colour. */
GdkTexture *ow_render_texture(const OwScene *scene, const OwViewport *view, int pixel_ratio);
