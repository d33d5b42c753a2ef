#include "report/typesetter.h"

#include "render/paint/palette.h"

#define MARGIN 64.0
#define GUTTER 10.0 /* between cells */
#define LEADING 1.38

static double
line_height(const OwFont *font)
{
    return font->size * LEADING;
}

/* No line ends between a number and the word after it, which is its unit. */
static void
bind_units(PangoAttrList *attributes, const char *text)
{
    for (const char *space = text; (space = strchr(space, ' ')); space++) {
        if (space == text || !g_ascii_isdigit(space[-1]) || space[1] == '\0')
            continue;

        PangoAttribute *bond = pango_attr_allow_breaks_new(FALSE);
        bond->start_index = space - text;
        bond->end_index = g_utf8_next_char(space + 1) - text;
        pango_attr_list_insert(attributes, bond);
    }
}

/* A name in Hebrew or Arabic must not turn the sentence round that it begins, and a name that is
 * broken gets no hyphen, which would seem part of it. */
static PangoLayout *
set_text(const OwTypesetter *setter, const char *text, const OwFont *font, double width)
{
    ow_painter_measure(setter->painter, "", font);

    PangoLayout *layout = pango_layout_copy(setter->painter->layout);
    PangoAttrList *attributes = pango_attr_list_new();

    pango_attr_list_insert(attributes, pango_attr_insert_hyphens_new(FALSE));
    pango_attr_list_insert(attributes, pango_attr_font_features_new("liga=0"));
    bind_units(attributes, text ? text : "");
    pango_layout_set_attributes(layout, attributes);
    pango_attr_list_unref(attributes);
    pango_layout_set_single_paragraph_mode(layout, FALSE);
    pango_layout_set_auto_dir(layout, FALSE);
    pango_layout_set_wrap(layout, PANGO_WRAP_WORD_CHAR);
    pango_layout_set_width(layout, pango_units_from_double(width));
    pango_layout_set_text(layout, text ? text : "", -1);
    return layout;
}

static void
show_line(const OwTypesetter *setter, PangoLayoutLine *line, const OwFont *font, OwPoint corner,
          double width)
{
    PangoRectangle extent;

    if (!ow_typesetter_draws(setter))
        return;
    pango_layout_line_get_extents(line, NULL, &extent);
    cairo_set_source_rgb(setter->cr, (font->color >> 24) / 255.0, (font->color >> 16 & 255) / 255.0,
                         (font->color >> 8 & 255) / 255.0);
    cairo_move_to(setter->cr,
                  corner.x + (width - pango_units_to_double(extent.width)) * font->align / 2,
                  corner.y + font->size);
    pango_cairo_show_layout_line(setter->cr, line);
    cairo_new_path(setter->cr);
}

static void
end_page(const OwTypesetter *setter)
{
    if (!ow_typesetter_draws(setter))
        return;

    OwFont font = {.color = ow_palette_for_paper()->faint_ink, .size = 10.5};
    OwPoint corner = {setter->body.min.x, setter->body.max.y + 18};
    double width = 0.75 * ow_typesetter_get_width(setter);
    g_autofree char *number = g_strdup_printf(_("Page %u of %u"), setter->page, setter->n_pages);
    g_autoptr(PangoLayout) footer = set_text(setter, setter->footer, &font, width);

    pango_layout_set_ellipsize(footer, PANGO_ELLIPSIZE_END);
    show_line(setter, pango_layout_get_line_readonly(footer, 0), &font, corner, width);
    font.align = OW_ALIGN_END;
    setter->painter->text(setter->painter, number,
                          (OwPoint){setter->body.max.x, corner.y + font.size}, &font);
    cairo_show_page(setter->cr);
}

void
ow_typesetter_init(OwTypesetter *setter, cairo_t *cr, OwPoint paper, const char *footer,
                   guint n_pages)
{
    *setter = (OwTypesetter){.cr = cr,
                             .painter = ow_cairo_painter_new(cr),
                             .body = {{MARGIN, MARGIN}, {paper.x - MARGIN, paper.y - MARGIN - 8}},
                             .y = MARGIN,
                             .page = 1,
                             .n_pages = n_pages,
                             .footer = footer};
}

void
ow_typesetter_clear(OwTypesetter *setter)
{
    end_page(setter);
    ow_cairo_painter_finish(setter->painter);
}

gboolean
ow_typesetter_need(OwTypesetter *setter, double height)
{
    if (setter->y == setter->body.min.y || setter->y + height <= setter->body.max.y)
        return FALSE;
    end_page(setter);
    setter->page++;
    setter->y = setter->body.min.y;
    return TRUE;
}

void
ow_typesetter_skip(OwTypesetter *setter, double height)
{
    if (setter->y > setter->body.min.y)
        setter->y += height;
}

/* A cell whose text is broken into lines. */
typedef struct {
    PangoLayout *layout;
    const GSList *lines; /* those still to be shown */
    double left, width;
} Column;

static void
column_clear(gpointer data)
{
    g_object_unref(((Column *)data)->layout);
}

static GArray *
set_cells(const OwTypesetter *setter, const OwCell *cells, guint n_cells, double *height)
{
    GArray *columns = g_array_sized_new(FALSE, FALSE, sizeof(Column), n_cells);
    double left = setter->body.min.x;

    g_array_set_clear_func(columns, column_clear);
    *height = 0;
    for (guint i = 0; i < n_cells; i++) {
        double gutter = i > 0 ? GUTTER : 0,
               width = cells[i].share * ow_typesetter_get_width(setter);
        PangoLayout *layout = set_text(setter, cells[i].text, &cells[i].font, width - gutter);
        Column column = {layout, pango_layout_get_lines_readonly(layout), left + gutter,
                         width - gutter};

        g_array_append_val(columns, column);
        *height = MAX(*height, pango_layout_get_line_count(layout) * line_height(&cells[i].font));
        left += width;
    }
    return columns;
}

/* Shows the lines for which the page has room, and returns where they end. */
static double
pour(const OwTypesetter *setter, Column *column, const OwFont *font)
{
    double y = setter->y;

    for (; column->lines && y + line_height(font) <= setter->body.max.y + 1e-6;
         column->lines = column->lines->next) {
        show_line(setter, column->lines->data, font, (OwPoint){column->left, y}, column->width);
        y += line_height(font);
    }
    return y;
}

void
ow_typesetter_add_row(OwTypesetter *setter, const OwCell *cells, guint n_cells)
{
    double height;
    g_autoptr(GArray) columns = set_cells(setter, cells, n_cells, &height);
    gboolean has_more;

    if (height <= setter->body.max.y - setter->body.min.y)
        ow_typesetter_need(setter, height);
    do {
        double bottom = setter->y;

        has_more = FALSE;
        for (guint i = 0; i < n_cells; i++) {
            Column *column = &g_array_index(columns, Column, i);
            double end = pour(setter, column, &cells[i].font);

            bottom = MAX(bottom, end);
            has_more |= column->lines != NULL;
        }
        setter->y = bottom;
    } while (has_more && ow_typesetter_need(setter, INFINITY));
}

void
ow_typesetter_add_text(OwTypesetter *setter, const char *text, OwFont font)
{
    ow_typesetter_add_row(setter, &(OwCell){text, 1, font}, 1);
}

void
ow_typesetter_add_rule(OwTypesetter *setter, double width)
{
    setter->y += 3;
    if (ow_typesetter_draws(setter))
        ow_paint_segment(setter->painter, (OwPoint){setter->body.min.x, setter->y},
                         (OwPoint){setter->body.max.x, setter->y},
                         &(OwPen){.color = ow_palette_for_paper()->closed, .width = width});
    setter->y += 5;
}
