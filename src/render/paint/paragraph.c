#include "render/paint/paragraph.h"

char **
ow_wrap_text(OwPainter *painter, const char *text, const OwFont *font, double room)
{
    g_autoptr(GStrvBuilder) lines = g_strv_builder_new();

    ow_painter_measure(painter, text, font);

    g_autoptr(PangoLayout) layout = pango_layout_copy(painter->layout);
    const char *shaped = pango_layout_get_text(layout);

    pango_layout_set_wrap(layout, PANGO_WRAP_WORD_CHAR);
    pango_layout_set_width(layout, pango_units_from_double(MAX(room, 1)));
    for (GSList *item = pango_layout_get_lines_readonly(layout); item; item = item->next) {
        const PangoLayoutLine *line = item->data;
        g_autofree char *part = g_strndup(shaped + line->start_index, line->length);

        g_strv_builder_add(lines, g_strchomp(part));
    }
    return g_strv_builder_end(lines);
}
