/* cairo's own SVG surface turns text into outlines and cannot name a road, hence this one. */
#include "render/paint/painter.h"

#include "base/number.h"
#include "base/xml-writer.h"

typedef struct {
    OwPainter painter;
    OwXmlWriter *xml;
    guint n_clips, n_veils;
} SvgPainter;

static double
rounded(double value)
{
    return ow_round_to(value, 100);
}

static void
append_pair(GString *text, OwPoint point)
{
    OwNumberText x = ow_number_to_text(rounded(point.x)), y = ow_number_to_text(rounded(point.y));

    g_string_append_printf(text, "%s,%s", x.text, y.text);
}

static void
set_points(OwXmlWriter *xml, const char *attribute, const OwPoint *points, guint n_points)
{
    g_autoptr(GString) text = g_string_new(NULL);

    for (guint i = 0; i < n_points; i++)
        append_pair(i > 0 ? g_string_append_c(text, ' ') : text, points[i]);
    ow_xml_set(xml, attribute, text->str);
}

static void
set_color(OwXmlWriter *xml, const char *attribute, OwColor color)
{
    char text[8];

    g_snprintf(text, sizeof text, "#%06x", color >> 8);
    ow_xml_set(xml, attribute, text);
    if ((color & 255) != 255)
        ow_xml_set_number(xml, "opacity", rounded((color & 255) / 255.0));
}

static void
set_transform(OwXmlWriter *xml, OwPoint offset, double angle)
{
    g_autoptr(GString) text = g_string_new("translate(");
    OwNumberText degrees = ow_number_to_text(rounded(angle * 180 / G_PI));

    append_pair(text, offset);
    g_string_append_printf(text, angle != 0 ? ") rotate(%s)" : ")", degrees.text);
    ow_xml_set(xml, "transform", text->str);
}

static OwXmlWriter *
open_element(OwPainter *painter, const char *element)
{
    ow_xml_open(((SvgPainter *)painter)->xml, element);
    return ((SvgPainter *)painter)->xml;
}

static void
paint_line(OwPainter *painter, const OwPoint *points, guint n_points, const OwPen *pen)
{
    OwXmlWriter *xml = open_element(painter, "polyline");

    set_points(xml, "points", points, n_points);
    set_color(xml, "stroke", pen->color);
    ow_xml_set_number(xml, "stroke-width", rounded(pen->width));
    if (pen->gap > 0)
        set_points(xml, "stroke-dasharray", &(OwPoint){pen->dash, pen->gap}, 1);
    ow_xml_close(xml);
}

static void
paint_polygon(OwPainter *painter, const OwPoint *corners, guint n_corners, OwColor color)
{
    OwXmlWriter *xml = open_element(painter, "polygon");

    set_points(xml, "points", corners, n_corners);
    set_color(xml, "fill", color);
    ow_xml_close(xml);
}

static void
paint_shape(OwPainter *painter, const OwPoint *corners, const guint *ring_sizes, guint n_rings,
            OwColor color)
{
    OwXmlWriter *xml = open_element(painter, "path");
    g_autoptr(GString) path = g_string_new(NULL);

    for (guint ring = 0; ring < n_rings; ring++) {
        for (guint i = 0; i < ring_sizes[ring]; i++)
            append_pair(g_string_append_c(path, i == 0 ? 'M' : ' '), *corners++);
        g_string_append_c(path, 'Z');
    }
    ow_xml_set(xml, "d", path->str);
    set_color(xml, "fill", color);
    ow_xml_set(xml, "fill-rule", "evenodd");
    ow_xml_close(xml);
}

static void
paint_disc(OwPainter *painter, OwPoint centre, double radius, OwColor color)
{
    OwXmlWriter *xml = open_element(painter, "circle");

    ow_xml_set_number(xml, "cx", rounded(centre.x));
    ow_xml_set_number(xml, "cy", rounded(centre.y));
    ow_xml_set_number(xml, "r", rounded(radius));
    set_color(xml, "fill", color);
    ow_xml_close(xml);
}

static void
open_rect(OwXmlWriter *xml, OwBox box)
{
    ow_xml_open(xml, "rect");
    ow_xml_set_number(xml, "x", rounded(box.min.x));
    ow_xml_set_number(xml, "y", rounded(box.min.y));
    ow_xml_set_number(xml, "width", rounded(box.max.x - box.min.x));
    ow_xml_set_number(xml, "height", rounded(box.max.y - box.min.y));
}

static void
paint_veil(OwPainter *painter, OwBox box, OwPoint from, OwPoint to, OwColor color)
{
    g_autofree char *id = g_strdup_printf("veil%u", ++((SvgPainter *)painter)->n_veils);
    g_autofree char *reference = g_strdup_printf("url(#%s)", id);
    OwXmlWriter *xml = open_element(painter, "linearGradient");

    ow_xml_set(xml, "id", id);
    ow_xml_set(xml, "gradientUnits", "userSpaceOnUse");
    ow_xml_set_number(xml, "x1", rounded(from.x));
    ow_xml_set_number(xml, "y1", rounded(from.y));
    ow_xml_set_number(xml, "x2", rounded(to.x));
    ow_xml_set_number(xml, "y2", rounded(to.y));
    for (int end = 0; end <= 1; end++) {
        ow_xml_open(xml, "stop");
        ow_xml_set_number(xml, "offset", end);
        set_color(xml, "stop-color", color);
        ow_xml_set_number(xml, "stop-opacity", 1 - end);
        ow_xml_close(xml);
    }
    ow_xml_close(xml);
    open_rect(xml, box);
    ow_xml_set(xml, "fill", reference);
    ow_xml_close(xml);
}

static void
write_text(OwPainter *painter, const char *text, OwPoint at, const OwFont *font, gboolean is_halo)
{
    static const char *const anchors[] = {NULL, "middle", "end"};
    OwXmlWriter *xml = open_element(painter, "text");

    set_transform(xml, at, font->angle);
    ow_xml_set_number(xml, "font-size", rounded(font->size));
    ow_xml_set(xml, "font-weight", font->bold ? "bold" : NULL);
    ow_xml_set(xml, "text-anchor", anchors[font->align]);
    set_color(xml, is_halo ? "stroke" : "fill", is_halo ? font->halo : font->color);
    if (is_halo) {
        ow_xml_set_number(xml, "stroke-width", rounded(font->size / 4));
        ow_xml_set(xml, "aria-hidden", "true");
    }
    ow_xml_text(xml, text);
    ow_xml_close(xml);
}

/* The halo is a copy underneath, since word processors ignore paint-order. */
static void
paint_text(OwPainter *painter, const char *text, OwPoint at, const OwFont *font)
{
    if (font->halo != 0)
        write_text(painter, text, at, font, TRUE);
    write_text(painter, text, at, font, FALSE);
}

static void
begin_group(OwPainter *painter, OwPoint offset, const char *const *data)
{
    OwXmlWriter *xml = open_element(painter, "g");

    if (offset.x != 0 || offset.y != 0)
        set_transform(xml, offset, 0);
    for (; data && *data; data += 2)
        ow_xml_set(xml, data[0], data[1]);
}

static void
begin_clip(OwPainter *painter, OwBox box)
{
    g_autofree char *id = g_strdup_printf("clip%u", ++((SvgPainter *)painter)->n_clips);
    g_autofree char *reference = g_strdup_printf("url(#%s)", id);
    OwXmlWriter *xml = open_element(painter, "clipPath");

    ow_xml_set(xml, "id", id);
    open_rect(xml, box);
    ow_xml_close(xml);
    ow_xml_close(xml);
    ow_xml_set(open_element(painter, "g"), "clip-path", reference);
}

static void
end_group(OwPainter *painter)
{
    ow_xml_close(((SvgPainter *)painter)->xml);
}

GBytes *
ow_page_to_svg(const OwPage *page)
{
    g_return_val_if_fail(page && page->draw, NULL);

    OwXmlWriter *xml = ow_xml_writer_new();
    SvgPainter self = {.painter = {.line = paint_line,
                                   .polygon = paint_polygon,
                                   .shape = paint_shape,
                                   .disc = paint_disc,
                                   .veil = paint_veil,
                                   .text = paint_text,
                                   .begin_group = begin_group,
                                   .begin_clip = begin_clip,
                                   .end_group = end_group},
                       .xml = xml};

    ow_xml_open(xml, "svg");
    ow_xml_set(xml, "xmlns", "http://www.w3.org/2000/svg");
    ow_xml_set_number(xml, "width", page->width);
    ow_xml_set_number(xml, "height", page->height);
    set_points(xml, "viewBox", (OwPoint[]){{0, 0}, {page->width, page->height}}, 2);
    ow_xml_set(xml, "fill", "none");
    ow_xml_set(xml, "stroke-linecap", "round");
    ow_xml_set(xml, "stroke-linejoin", "round");
    ow_xml_set(xml, "font-family", OW_FONT_FAMILY);

    ow_xml_open(xml, "title");
    ow_xml_text(xml, page->title);
    ow_xml_close(xml);

    ow_xml_open(xml, "rect");
    ow_xml_set_number(xml, "width", page->width);
    ow_xml_set_number(xml, "height", page->height);
    ow_xml_set(xml, "fill", "#ffffff");
    ow_xml_close(xml);

    ow_painter_init_text(&self.painter);
    page->draw(page, &self.painter);
    ow_painter_clear_text(&self.painter);
    return ow_xml_writer_finish(xml);
}
