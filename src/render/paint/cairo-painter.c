#include "render/paint/painter.h"

typedef struct {
    OwPainter painter;
    cairo_t *cr;
} CairoPainter;

static cairo_t *
context_with_color(OwPainter *painter, OwColor color)
{
    cairo_t *cr = ((CairoPainter *)painter)->cr;

    cairo_set_source_rgba(cr, (color >> 24) / 255.0, (color >> 16 & 255) / 255.0,
                          (color >> 8 & 255) / 255.0, (color & 255) / 255.0);
    return cr;
}

static void
trace(cairo_t *cr, const OwPoint *points, guint n_points)
{
    for (guint i = 0; i < n_points; i++)
        cairo_line_to(cr, points[i].x, points[i].y);
}

static void
paint_line(OwPainter *painter, const OwPoint *points, guint n_points, const OwPen *pen)
{
    cairo_t *cr = context_with_color(painter, pen->color);

    /* Round ends cost three times as much, and cannot be seen on a hairline. */
    cairo_set_line_cap(cr, pen->width > 2 ? CAIRO_LINE_CAP_ROUND : CAIRO_LINE_CAP_BUTT);
    cairo_set_line_width(cr, pen->width);
    cairo_set_dash(cr, (double[]){pen->dash, pen->gap}, pen->gap > 0 ? 2 : 0, 0);
    trace(cr, points, n_points);
    cairo_stroke(cr);
}

static void
paint_polygon(OwPainter *painter, const OwPoint *corners, guint n_corners, OwColor color)
{
    cairo_t *cr = context_with_color(painter, color);

    trace(cr, corners, n_corners);
    cairo_fill(cr);
}

static void
paint_shape(OwPainter *painter, const OwPoint *corners, const guint *ring_sizes, guint n_rings,
            OwColor color)
{
    cairo_t *cr = context_with_color(painter, color);

    for (guint i = 0; i < n_rings; corners += ring_sizes[i++]) {
        cairo_new_sub_path(cr);
        trace(cr, corners, ring_sizes[i]);
        cairo_close_path(cr);
    }
    cairo_set_fill_rule(cr, CAIRO_FILL_RULE_EVEN_ODD);
    cairo_fill(cr);
    cairo_set_fill_rule(cr, CAIRO_FILL_RULE_WINDING);
}

static void
paint_disc(OwPainter *painter, OwPoint centre, double radius, OwColor color)
{
    cairo_t *cr = context_with_color(painter, color);

    cairo_arc(cr, centre.x, centre.y, radius, 0, 2 * G_PI);
    cairo_fill(cr);
}

static void
paint_veil(OwPainter *painter, OwBox box, OwPoint from, OwPoint to, OwColor color)
{
    cairo_t *cr = ((CairoPainter *)painter)->cr;
    cairo_pattern_t *gradient = cairo_pattern_create_linear(from.x, from.y, to.x, to.y);

    for (int end = 0; end <= 1; end++)
        cairo_pattern_add_color_stop_rgba(gradient, end, (color >> 24) / 255.0,
                                          (color >> 16 & 255) / 255.0, (color >> 8 & 255) / 255.0,
                                          1 - end);
    cairo_set_source(cr, gradient);
    cairo_rectangle(cr, box.min.x, box.min.y, box.max.x - box.min.x, box.max.y - box.min.y);
    cairo_fill(cr);
    cairo_pattern_destroy(gradient);
}

static void
paint_text(OwPainter *painter, const char *text, OwPoint at, const OwFont *font)
{
    cairo_t *cr = ((CairoPainter *)painter)->cr;
    double start = -ow_painter_measure(painter, text, font) * font->align / 2;
    PangoLayoutLine *line = pango_layout_get_line_readonly(painter->layout, 0);

    cairo_save(cr);
    cairo_translate(cr, at.x, at.y);
    cairo_rotate(cr, font->angle);
    cairo_move_to(cr, start, 0);

    /* Glyphs at an angle miss cairo's cache, and each angle would load the font anew. */
    gboolean as_outline =
        font->angle != 0 && cairo_surface_get_type(cairo_get_target(cr)) != CAIRO_SURFACE_TYPE_PDF;
    if (font->halo || as_outline) {
        cairo_save(cr);
        cairo_identity_matrix(cr);
        cairo_reset_clip(cr); /* or the glyphs that now lie outside it would be dropped */
        cairo_new_path(cr);
        cairo_move_to(cr, start, 0);
        pango_cairo_layout_line_path(cr, line);

        cairo_path_t *outline = cairo_copy_path(cr);
        cairo_restore(cr);
        cairo_new_path(cr);
        cairo_append_path(cr, outline);
        cairo_path_destroy(outline);
        cairo_set_line_width(cr, font->size / 4);
        cairo_set_dash(cr, NULL, 0, 0);
        cairo_stroke_preserve(context_with_color(painter, font->halo));
    }
    context_with_color(painter, font->color);
    if (as_outline) {
        cairo_fill(cr);
    } else {
        cairo_new_path(cr);
        cairo_move_to(cr, start, 0);
        pango_cairo_show_layout_line(cr, line);
    }
    cairo_new_path(cr);
    cairo_restore(cr);
}

static void
begin_group(OwPainter *painter, OwPoint offset, const char *const *data)
{
    cairo_save(((CairoPainter *)painter)->cr);
    cairo_translate(((CairoPainter *)painter)->cr, offset.x, offset.y);
}

static void
begin_clip(OwPainter *painter, OwBox box)
{
    cairo_t *cr = ((CairoPainter *)painter)->cr;

    cairo_save(cr);
    cairo_rectangle(cr, box.min.x, box.min.y, box.max.x - box.min.x, box.max.y - box.min.y);
    cairo_clip(cr);
}

static void
end_group(OwPainter *painter)
{
    cairo_restore(((CairoPainter *)painter)->cr);
}

OwPainter *
ow_cairo_painter_new(cairo_t *cr)
{
    g_return_val_if_fail(cr, NULL);

    CairoPainter *self = g_new(CairoPainter, 1);

    self->painter = (OwPainter){.line = paint_line,
                                .polygon = paint_polygon,
                                .shape = paint_shape,
                                .disc = paint_disc,
                                .veil = paint_veil,
                                .text = paint_text,
                                .begin_group = begin_group,
                                .begin_clip = begin_clip,
                                .end_group = end_group};
    self->cr = cr;
    ow_painter_init_text(&self->painter);
    cairo_save(cr);
    cairo_new_path(cr);
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
    return &self->painter;
}

void
ow_cairo_painter_finish(OwPainter *painter)
{
    cairo_restore(((CairoPainter *)painter)->cr);
    ow_painter_clear_text(painter);
    g_free(painter);
}
