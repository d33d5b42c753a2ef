#include "render/page/contact-sheet.h"

#include "base/text.h"
#include "render/page/legend.h"
#include "render/paint/paragraph.h"

#include <cairo-pdf.h>

/* The maps are small, so the page has as many pixels to the inch as stay legible. */
#define SIZE 1.5
#define UNIT (OW_POINTS_PER_PIXEL / SIZE)

/* In pixels. */
#define MARGIN 63.0
#define GAP 18.0
#define CAPTION_HEIGHT 26.0
#define TITLE_SIZE 32.0
#define TEXT_SIZE 18.0
#define FOOT_SIZE 15.0
#define NARROWEST_CELL 240.0
#define ROOMY_ROAD 45.0 /* for a road of typical length */

#define LEADING 1.3

enum { MOST_TITLE_LINES = 2, MOST_STATEMENT_LINES = 16 };

struct OwContactSheet {
    OwPage page;
    OwGeometry *geometry;
    GPtrArray *layouts, *values;
    OwShow show;
    char *title;
    GStrv title_lines, statement_lines;
    OwLegend legend;

    OwViewport view; /* of every cell */
    double top;      /* of the first row */
    guint n_columns, n_on_page, n_pages;

    guint current; /* the page that is drawn next */
    OwProgress *progress;
};

static OwFont
get_font(double size, gboolean bold)
{
    return (OwFont){.color = ow_palette_for_paper()->ink, .size = size, .bold = bold};
}

static double
get_room(const OwContactSheet *sheet)
{
    return sheet->page.width - 2 * MARGIN;
}

static double
get_row_height(const OwContactSheet *sheet)
{
    return CAPTION_HEIGHT + sheet->view.height + GAP;
}

/* A graph of bare arrows needs no key. */
static gboolean
has_legend(const OwContactSheet *sheet)
{
    return !sheet->geometry->network->properties.is_plain || sheet->legend.changes;
}

static OwScene *
dup_scene(const OwContactSheet *sheet, guint index)
{
    const OwPalette *palette = sheet->geometry->network->properties.is_plain
                                   ? ow_palette_for_plain_paper()
                                   : ow_palette_for_paper();
    OwScene *scene =
        ow_scene_new(sheet->geometry, sheet->layouts->pdata[index], palette, OW_DETAIL_PAPER);

    scene->omits_unseen = TRUE;
    scene->shows_scenery = (sheet->show & OW_SHOW_SCENERY) != 0;
    if (sheet->show & OW_SHOW_CHANGES)
        ow_scene_show_changes(scene);
    return scene;
}

static void
draw_cell(const OwContactSheet *sheet, OwPainter *painter, guint index, OwPoint at)
{
    const OwNetwork *network = sheet->geometry->network;
    g_autoptr(OwScene) scene = dup_scene(sheet, index);
    g_autofree char *number = g_strdup_printf("%u", index + 1);
    g_autofree char *digits = ow_layout_to_digits(scene->layout, network);
    OwPoint far = {sheet->view.width, sheet->view.height};
    OwPoint outline[] = {{0, 0}, {far.x, 0}, far, {0, far.y}, {0, 0}};
    OwFont font = get_font(TEXT_SIZE, TRUE);

    painter->begin_group(painter, at,
                         (const char *[]){"data-number", number, "data-digits", digits, NULL});
    painter->text(painter, number, (OwPoint){0, -TEXT_SIZE / 3}, &font);
    if (sheet->values->len > 0) {
        double x = ow_painter_measure(painter, number, &font) + TEXT_SIZE;

        ow_paint_fitted(painter, sheet->values->pdata[index], (OwPoint){x, -TEXT_SIZE / 3},
                        get_font(TEXT_SIZE, FALSE), far.x - x);
    }
    painter->begin_clip(painter, (OwBox){{0, 0}, far});
    ow_scene_draw(scene, &sheet->view, painter);
    painter->end_group(painter);
    painter->line(painter, outline, G_N_ELEMENTS(outline),
                  &(OwPen){.color = scene->palette->faint_ink, .width = 0.6});
    painter->end_group(painter);
}

/* Returns the height at which the next line would start. */
static double
draw_lines(OwPainter *painter, GStrv lines, OwFont font, double y)
{
    for (; *lines; lines++) {
        painter->text(painter, *lines, (OwPoint){MARGIN, y + 0.9 * font.size}, &font);
        y += LEADING * font.size;
    }
    return y;
}

static void
draw_foot(const OwContactSheet *sheet, OwPainter *painter)
{
    const char *credit = sheet->geometry->network->properties.credit;
    g_autofree char *page = ow_text_printf(_("Page %u of %u"), sheet->current + 1, sheet->n_pages);
    OwFont font = {.color = ow_palette_for_paper()->faint_ink, .size = FOOT_SIZE};
    double y = sheet->page.height - MARGIN + GAP;

    if (sheet->n_pages > 1)
        painter->text(painter, page, (OwPoint){MARGIN, y}, &font);
    font.align = OW_ALIGN_END;
    if (credit)
        ow_paint_fitted(painter, credit, (OwPoint){sheet->page.width - MARGIN, y}, font,
                        0.8 * get_room(sheet));
}

static void
draw(const OwPage *page, OwPainter *painter)
{
    const OwContactSheet *sheet = (const OwContactSheet *)page;
    guint first = sheet->current * sheet->n_on_page, n_layouts = sheet->layouts->len;
    double y = draw_lines(painter, sheet->title_lines, get_font(TITLE_SIZE, TRUE), MARGIN);

    draw_lines(painter, sheet->statement_lines, get_font(TEXT_SIZE, FALSE), y);
    for (guint i = 0; i < sheet->n_on_page && first + i < n_layouts; i++) {
        guint row = i / sheet->n_columns, column = i % sheet->n_columns;

        if (!ow_progress_report(sheet->progress, (double)(first + i) / n_layouts))
            return;
        y = sheet->top + row * get_row_height(sheet);
        draw_cell(sheet, painter, first + i,
                  (OwPoint){MARGIN + column * (sheet->view.width + GAP), y + CAPTION_HEIGHT});
    }
    if (has_legend(sheet))
        ow_legend_draw(&sheet->legend, painter, (OwPoint){MARGIN, y + get_row_height(sheet)},
                       get_room(sheet), SIZE);
    draw_foot(sheet, painter);
}

/* Holds the roads that do not run alike in all the @layouts. */
static OwBox
frame_differences(const OwGeometry *geometry, const GPtrArray *layouts)
{
    const OwLayout *first = layouts->pdata[0];
    OwBox box = OW_BOX_EMPTY;

    for (guint i = 1; i < layouts->len; i++) {
        const OwLayout *layout = layouts->pdata[i];

        for (guint r = 0; r < layout->n_roads; r++)
            if (layout->way[r] != first->way[r])
                ow_box_cover(&box, geometry->boxes[r]);
    }
    return box;
}

static OwBox
choose_extent(const OwGeometry *geometry, OwBox differences, const OwSheetOptions *options)
{
    OwBox box = options->extent == OW_EXTENT_VIEW   ? options->view
                : options->extent == OW_EXTENT_AREA ? ow_frame_area(geometry)
                : options->extent == OW_EXTENT_CHANGES
                    ? ow_box_grow(differences, geometry->typical_length)
                    : OW_BOX_EMPTY;

    return ow_box_is_empty(box) ? geometry->frame : box;
}

/* As many columns as leave the arrows legible, of cells that have about the shape of the @extent.
 */
static void
size_cells(OwContactSheet *sheet, OwBox extent)
{
    double typical = sheet->geometry->typical_length, room = get_room(sheet) + GAP;
    OwPoint span = {MAX(extent.max.x - extent.min.x, typical),
                    MAX(extent.max.y - extent.min.y, typical)};
    double wanted = MAX(NARROWEST_CELL, span.x / typical * ROOMY_ROAD);

    sheet->n_columns = MAX(MIN((guint)(room / (wanted + GAP)), sheet->layouts->len), 2);
    sheet->view.width = room / sheet->n_columns - GAP;
    sheet->view.height = sheet->view.width * CLAMP(span.y / span.x, 0.5, 1.1);
    ow_viewport_fit(&sheet->view, extent, 22);
}

static GStrv
wrap(OwPainter *ruler, const char *text, OwFont font, double room, guint most_lines)
{
    g_auto(GStrv) lines = ow_wrap_text(ruler, text, &font, room - font.size);
    g_autoptr(GStrvBuilder) kept = g_strv_builder_new();

    for (guint i = 0; lines[i] && i < most_lines; i++) {
        g_autofree char *line =
            g_strconcat(lines[i], i + 1 == most_lines && lines[i + 1] ? "…" : "", NULL);

        g_strv_builder_add(kept, line);
    }
    return g_strv_builder_end(kept);
}

/* The rows get the height that the heading and the legend leave. */
static void
fill_pages(OwContactSheet *sheet, const char *statement, gboolean is_paged)
{
    OwPainter ruler = {0};
    double room = get_room(sheet), foot = MARGIN;
    guint n_layouts = sheet->layouts->len;
    guint n_rows = (n_layouts + sheet->n_columns - 1) / sheet->n_columns;

    ow_painter_init_text(&ruler);
    sheet->title_lines =
        wrap(&ruler, sheet->title, get_font(TITLE_SIZE, TRUE), room, MOST_TITLE_LINES);
    sheet->statement_lines =
        wrap(&ruler, statement, get_font(TEXT_SIZE, FALSE), room, MOST_STATEMENT_LINES);
    if (has_legend(sheet))
        foot += ow_legend_measure(&sheet->legend, &ruler, room, SIZE);
    ow_painter_clear_text(&ruler);

    sheet->top = MARGIN + GAP +
                 LEADING * (g_strv_length(sheet->title_lines) * TITLE_SIZE +
                            g_strv_length(sheet->statement_lines) * TEXT_SIZE);
    if (is_paged)
        n_rows = (guint)MAX((sheet->page.height - sheet->top - foot) / get_row_height(sheet), 1);
    else
        sheet->page.height = sheet->top + n_rows * get_row_height(sheet) + foot;
    sheet->n_on_page = n_rows * sheet->n_columns;
    sheet->n_pages = (n_layouts + sheet->n_on_page - 1) / sheet->n_on_page;
}

OwContactSheet *
ow_contact_sheet_new(const OwContacts *contacts, const OwSheetOptions *options,
                     OwProgress *progress)
{
    g_return_val_if_fail(contacts && contacts->layouts->len > 0 && options, NULL);

    OwContactSheet *sheet = g_new0(OwContactSheet, 1);
    OwPoint paper = ow_paper_get_size(options->paper);
    OwBox differences = frame_differences(contacts->geometry, contacts->layouts);

    sheet->geometry = ow_geometry_ref(contacts->geometry);
    sheet->layouts = g_ptr_array_ref(contacts->layouts);
    sheet->values = g_ptr_array_ref(contacts->values);
    sheet->show = options->show;
    sheet->title = g_strdup(contacts->title);
    sheet->page = (OwPage){sheet->title, paper.x / UNIT, paper.y / UNIT, draw, UNIT};
    size_cells(sheet, choose_extent(sheet->geometry, differences, options));
    for (guint i = 0; i < sheet->layouts->len && !ow_progress_is_cancelled(progress); i++) {
        g_autoptr(OwScene) scene = dup_scene(sheet, i);

        ow_legend_collect(&sheet->legend, scene, &sheet->view);
    }

    OwBox seen = ow_viewport_get_bounds(&sheet->view, 0);
    gboolean shows_all = ow_box_is_empty(differences) || (ow_box_contains(seen, differences.min) &&
                                                          ow_box_contains(seen, differences.max));
    g_autofree char *statement =
        g_strjoin(" ", contacts->statement,
                  shows_all ? NULL : _("These layouts also differ outside the part shown."), NULL);

    fill_pages(sheet, statement, contacts->is_paged);
    return sheet;
}

void
ow_contact_sheet_free(OwContactSheet *sheet)
{
    ow_geometry_unref(sheet->geometry);
    g_ptr_array_unref(sheet->layouts);
    g_ptr_array_unref(sheet->values);
    g_free(sheet->title);
    g_strfreev(sheet->title_lines);
    g_strfreev(sheet->statement_lines);
    g_free(sheet);
}

const OwPage *
ow_contact_sheet_turn_to(OwContactSheet *sheet, guint page, OwProgress *progress)
{
    g_return_val_if_fail(sheet && page < sheet->n_pages, NULL);

    sheet->current = page;
    sheet->progress = progress;
    return &sheet->page;
}

static cairo_status_t
collect(void *pdf, const unsigned char *data, unsigned int length)
{
    g_byte_array_append(pdf, data, length);
    return CAIRO_STATUS_SUCCESS;
}

GBytes *
ow_contact_sheet_to_pdf(OwContactSheet *sheet, OwProgress *progress)
{
    GByteArray *pdf = g_byte_array_new();
    cairo_surface_t *surface = cairo_pdf_surface_create_for_stream(
        collect, pdf, sheet->page.width * UNIT, sheet->page.height * UNIT);
    cairo_t *cr = cairo_create(surface);

    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_TITLE, sheet->title);
    for (guint i = 0; i < sheet->n_pages && !ow_progress_is_cancelled(progress); i++) {
        ow_page_paint(ow_contact_sheet_turn_to(sheet, i, progress), cr, UNIT);
        cairo_show_page(cr);
    }
    cairo_destroy(cr);
    cairo_surface_destroy(surface);
    return g_byte_array_free_to_bytes(pdf);
}
