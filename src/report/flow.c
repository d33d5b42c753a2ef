#include "report/flow.h"

#include "render/palette.h"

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
set_text(const OwFlow *flow, const char *text, const OwFont *font, double width)
{
    ow_painter_measure(flow->painter, "", font);

    PangoLayout *layout = pango_layout_copy(flow->painter->layout);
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
show_line(const OwFlow *flow, PangoLayoutLine *line, const OwFont *font, OwPoint corner,
          double width)
{
    PangoRectangle extent;

    if (!ow_flow_draws(flow))
        return;
    pango_layout_line_get_extents(line, NULL, &extent);
    cairo_set_source_rgb(flow->cr, (font->color >> 24) / 255.0, (font->color >> 16 & 255) / 255.0,
                         (font->color >> 8 & 255) / 255.0);
    cairo_move_to(flow->cr,
                  corner.x + (width - pango_units_to_double(extent.width)) * font->align / 2,
                  corner.y + font->size);
    pango_cairo_show_layout_line(flow->cr, line);
    cairo_new_path(flow->cr);
}

static void
end_page(const OwFlow *flow)
{
    if (!ow_flow_draws(flow))
        return;

    OwFont font = {.color = ow_palette_for_paper()->faint_ink, .size = 10.5};
    OwPoint corner = {flow->body.min.x, flow->body.max.y + 18};
    double width = 0.75 * ow_flow_get_width(flow);
    g_autofree char *number = g_strdup_printf(_("Page %u of %u"), flow->page, flow->n_pages);
    g_autoptr(PangoLayout) footer = set_text(flow, flow->footer, &font, width);

    pango_layout_set_ellipsize(footer, PANGO_ELLIPSIZE_END);
    show_line(flow, pango_layout_get_line_readonly(footer, 0), &font, corner, width);
    font.align = OW_ALIGN_END;
    flow->painter->text(flow->painter, number, (OwPoint){flow->body.max.x, corner.y + font.size},
                        &font);
    cairo_show_page(flow->cr);
}

void
ow_flow_init(OwFlow *flow, cairo_t *cr, OwPoint paper, const char *footer, guint n_pages)
{
    *flow = (OwFlow){.cr = cr,
                     .painter = ow_cairo_painter_new(cr),
                     .body = {{MARGIN, MARGIN}, {paper.x - MARGIN, paper.y - MARGIN - 8}},
                     .y = MARGIN,
                     .page = 1,
                     .n_pages = n_pages,
                     .footer = footer};
}

void
ow_flow_clear(OwFlow *flow)
{
    end_page(flow);
    ow_cairo_painter_finish(flow->painter);
}

gboolean
ow_flow_need(OwFlow *flow, double height)
{
    if (flow->y == flow->body.min.y || flow->y + height <= flow->body.max.y)
        return FALSE;
    end_page(flow);
    flow->page++;
    flow->y = flow->body.min.y;
    return TRUE;
}

void
ow_flow_skip(OwFlow *flow, double height)
{
    if (flow->y > flow->body.min.y)
        flow->y += height;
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
set_cells(const OwFlow *flow, const OwCell *cells, guint n_cells, double *height)
{
    GArray *columns = g_array_sized_new(FALSE, FALSE, sizeof(Column), n_cells);
    double left = flow->body.min.x;

    g_array_set_clear_func(columns, column_clear);
    *height = 0;
    for (guint i = 0; i < n_cells; i++) {
        double gutter = i > 0 ? GUTTER : 0, width = cells[i].share * ow_flow_get_width(flow);
        PangoLayout *layout = set_text(flow, cells[i].text, &cells[i].font, width - gutter);
        Column column = {layout, pango_layout_get_lines_readonly(layout), left + gutter,
                         width - gutter};

        g_array_append_val(columns, column);
        *height = MAX(*height, pango_layout_get_line_count(layout) * line_height(&cells[i].font));
        left += width;
    }
    return columns;
}

double
ow_flow_measure_row(const OwFlow *flow, const OwCell *cells, guint n_cells)
{
    double height;

    g_array_unref(set_cells(flow, cells, n_cells, &height));
    return height;
}

/* Shows the lines for which the page has room, and returns where they end. */
static double
pour(const OwFlow *flow, Column *column, const OwFont *font)
{
    double y = flow->y;

    for (; column->lines && y + line_height(font) <= flow->body.max.y + 1e-6;
         column->lines = column->lines->next) {
        show_line(flow, column->lines->data, font, (OwPoint){column->left, y}, column->width);
        y += line_height(font);
    }
    return y;
}

void
ow_flow_add_row(OwFlow *flow, const OwCell *cells, guint n_cells)
{
    double height;
    g_autoptr(GArray) columns = set_cells(flow, cells, n_cells, &height);
    gboolean has_more;

    if (height <= flow->body.max.y - flow->body.min.y)
        ow_flow_need(flow, height);
    do {
        double bottom = flow->y;

        has_more = FALSE;
        for (guint i = 0; i < n_cells; i++) {
            Column *column = &g_array_index(columns, Column, i);
            double end = pour(flow, column, &cells[i].font);

            bottom = MAX(bottom, end);
            has_more |= column->lines != NULL;
        }
        flow->y = bottom;
    } while (has_more && ow_flow_need(flow, INFINITY));
}

void
ow_flow_add_text(OwFlow *flow, const char *text, OwFont font)
{
    ow_flow_add_row(flow, &(OwCell){text, 1, font}, 1);
}

void
ow_flow_add_rule(OwFlow *flow, double width)
{
    flow->y += 3;
    if (ow_flow_draws(flow))
        ow_paint_segment(flow->painter, (OwPoint){flow->body.min.x, flow->y},
                         (OwPoint){flow->body.max.x, flow->y},
                         &(OwPen){.color = ow_palette_for_paper()->closed, .width = width});
    flow->y += 5;
}
