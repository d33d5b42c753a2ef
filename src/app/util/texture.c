#include "app/util/texture.h"

GdkRGBA
ow_color_to_rgba(OwColor color)
{
    return (GdkRGBA){(color >> 24) / 255.0F, (color >> 16 & 255) / 255.0F,
                     (color >> 8 & 255) / 255.0F, (color & 255) / 255.0F};
}

cairo_t *
ow_image_begin(const OwScene *scene, const OwViewport *view, int pixel_ratio)
{
    cairo_surface_t *surface =
        cairo_image_surface_create(CAIRO_FORMAT_ARGB32, MAX((int)view->width, 1) * pixel_ratio,
                                   MAX((int)view->height, 1) * pixel_ratio);
    cairo_t *cr = cairo_create(surface);
    GdkRGBA paper = ow_color_to_rgba(scene->palette->paper);

    cairo_surface_destroy(surface);
    gdk_cairo_set_source_rgba(cr, &paper);
    cairo_paint(cr);
    cairo_scale(cr, pixel_ratio, pixel_ratio);
    return cr;
}

cairo_surface_t *
ow_image_finish(cairo_t *cr, OwPainter *painter)
{
    cairo_surface_t *surface = cairo_surface_reference(cairo_get_target(cr));

    ow_cairo_painter_finish(painter);
    cairo_destroy(cr);
    cairo_surface_flush(surface);
    return surface;
}

GdkTexture *
ow_image_to_texture(cairo_surface_t *surface)
{
    int height = cairo_image_surface_get_height(surface),
        stride = cairo_image_surface_get_stride(surface);
    g_autoptr(GBytes) bytes =
        g_bytes_new_with_free_func(cairo_image_surface_get_data(surface), (gsize)height * stride,
                                   (GDestroyNotify)cairo_surface_destroy, surface);

    return gdk_memory_texture_new(cairo_image_surface_get_width(surface), height,
                                  GDK_MEMORY_DEFAULT, bytes, stride);
}

GdkTexture *
ow_render_texture(const OwScene *scene, const OwViewport *view, int pixel_ratio)
{
    cairo_t *cr = ow_image_begin(scene, view, pixel_ratio);
    OwPainter *painter = ow_cairo_painter_new(cr);

    ow_scene_paint_backdrop(scene, view, cr);
    ow_scene_draw(scene, view, painter);
    return ow_image_to_texture(ow_image_finish(cr, painter));
}
