#include "render/paint/painter.h"

void
ow_painter_init_text(OwPainter *painter)
{
    /* The default font map is one for each thread, so workers may paint too. */
    PangoContext *context = pango_font_map_create_context(pango_cairo_font_map_get_default());
    cairo_font_options_t *options = cairo_font_options_create();

    /* Unhinted text is as wide at any angle and in any format. */
    cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
    cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
    cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
    pango_cairo_context_set_font_options(context, options);
    pango_context_set_round_glyph_positions(context, FALSE);
    painter->layout = pango_layout_new(context);
    pango_layout_set_single_paragraph_mode(painter->layout, TRUE);
    cairo_font_options_destroy(options);
    g_object_unref(context);
}

void
ow_painter_clear_text(OwPainter *painter)
{
    g_clear_object(&painter->layout);
}

double
ow_painter_measure(OwPainter *painter, const char *text, const OwFont *font)
{
    PangoFontDescription *description = pango_font_description_new();
    int width;

    pango_font_description_set_family_static(description, OW_FONT_FAMILY);
    pango_font_description_set_absolute_size(description, font->size * PANGO_SCALE);
    pango_font_description_set_weight(description,
                                      font->bold ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL);
    pango_layout_set_font_description(painter->layout, description);
    pango_font_description_free(description);
    pango_layout_set_text(painter->layout, text, -1);
    pango_layout_get_size(painter->layout, &width, NULL);
    return (double)width / PANGO_SCALE;
}

void
ow_paint_segment(OwPainter *painter, OwPoint from, OwPoint to, const OwPen *pen)
{
    painter->line(painter, (OwPoint[]){from, to}, 2, pen);
}

void
ow_paint_box(OwPainter *painter, OwBox box, OwColor color)
{
    painter->polygon(painter,
                     (OwPoint[]){box.min, {box.max.x, box.min.y}, box.max, {box.min.x, box.max.y}},
                     4, color);
}

void
ow_paint_fitted(OwPainter *painter, const char *text, OwPoint at, OwFont font, double room)
{
    double width = ow_painter_measure(painter, text, &font);

    if (width > room)
        font.size = MAX(font.size * room / width, 1);
    painter->text(painter, text, at, &font);
}
