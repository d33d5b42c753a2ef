#include "render/comparison.h"

#include "render/legend.h"
#include "render/score-words.h"
#include "render/sheet.h"

#define PAGE_WIDTH 1200.0
#define MARGIN 40.0
#define HEADER 90.0
#define ROW_HEIGHT 26.0
#define CHANGE_HEIGHT 14.0 /* of the line under a value */
#define TABLE_WIDTH 720.0
#define WIDEST_CELL 100.0
#define NARROWEST_NAME 160.0
#define PLOT_HEIGHT 240.0
#define MAP_HEIGHT 440.0 /* with its caption */
#define FOOTER 90.0

static char *
dup_caption(const OwComparison *comparison, guint index)
{
    return g_strdup_printf("%u  %s", index + 1, ow_comparison_get(comparison, index)->name);
}

/* The headings are row 0, then come the candidates, and then today. */
static double
top_of_row(const OwComparison *comparison, guint row)
{
    guint n_tall =
        comparison->shows_changes ? CLAMP(row, 1, comparison->candidates->len + 1) - 1 : 0;

    return HEADER + row * ROW_HEIGHT + n_tall * CHANGE_HEIGHT;
}

/* Without a @score, the headings. */
static void
draw_row(OwPainter *painter, const OwComparison *comparison, guint row, const char *name,
         const OwScore *score)
{
    const OwPalette *palette = ow_palette_for_paper();
    OwFont font = {.color = palette->ink, .size = 13, .bold = !score};
    OwFont small = {.color = palette->faint_ink, .size = 11, .align = OW_ALIGN_END};
    double y = top_of_row(comparison, row) + ROW_HEIGHT - 8, foot = top_of_row(comparison, row + 1);
    double cell = MIN(WIDEST_CELL, (TABLE_WIDTH - NARROWEST_NAME) / comparison->n_measures);
    double x = MARGIN + TABLE_WIDTH - comparison->n_measures * cell;

    ow_paint_fitted(painter, name, (OwPoint){MARGIN, y}, font, x - MARGIN);
    font.align = OW_ALIGN_END;
    for (guint i = 0; i < comparison->n_measures; i++) {
        OwMeasure m = comparison->measures[i];
        g_autofree char *text =
            score ? ow_format_measure(m, score->values[m]) : g_strdup(ow_measure_get_label(m));
        g_autofree char *change = score && score != &comparison->today
                                      ? ow_comparison_format_change(comparison, row - 1, m)
                                      : NULL;

        x += cell;
        ow_paint_fitted(painter, text, (OwPoint){x, y}, font, cell - 8);
        if (change)
            ow_paint_fitted(painter, change, (OwPoint){x, y + CHANGE_HEIGHT}, small, cell - 8);
    }
    ow_paint_segment(painter, (OwPoint){MARGIN, foot}, (OwPoint){MARGIN + TABLE_WIDTH, foot},
                     &(OwPen){.color = palette->closed, .width = score ? 0.4 : 1});
}

/* Where the row of maps that holds @index begins. */
static double
top_of_map(const OwComparison *comparison, guint index)
{
    guint row = index / 2;

    return MAX(top_of_row(comparison, comparison->candidates->len + 3), HEADER + PLOT_HEIGHT) +
           row * MAP_HEIGHT;
}

/* Adds what the map shows to the @legend, which serves all. */
static void
draw_map(const OwComparison *comparison, OwPainter *painter, guint index, const OwViewport *view,
         OwLegend *legend)
{
    g_autoptr(OwScene) scene = ow_comparison_dup_scene(comparison, index, ow_palette_for_paper());
    g_autofree char *caption = dup_caption(comparison, index);
    OwPoint corner = {MARGIN + index % 2 * (view->width + MARGIN),
                      top_of_map(comparison, index) + 44};

    ow_paint_fitted(painter, caption, (OwPoint){corner.x, corner.y - 8},
                    (OwFont){.color = scene->palette->ink, .size = 16, .bold = TRUE}, view->width);
    painter->begin_group(painter, corner, (const char *[]){"data-layout", caption, NULL});
    painter->begin_clip(painter, (OwBox){{0, 0}, {view->width, view->height}});
    ow_scene_draw(scene, view, painter);
    painter->end_group(painter);
    painter->end_group(painter);
    ow_legend_collect(legend, scene, view);
}

static void
draw_maps(const OwComparison *comparison, OwPainter *painter, double foot)
{
    OwViewport view = {.width = (PAGE_WIDTH - 3 * MARGIN) / 2, .height = MAP_HEIGHT - 50};
    OwStyle style = {.painter = painter, .palette = ow_palette_for_paper(), .size = 1};
    OwLegend legend = {0};

    ow_viewport_fit(&view, ow_sheet_frame(comparison->geometry), 20);
    for (guint i = 0; i < comparison->candidates->len; i++)
        draw_map(comparison, painter, i, &view, &legend);
    ow_legend_draw(&legend, painter, (OwPoint){MARGIN, foot + 14}, PAGE_WIDTH - 2 * MARGIN - 170,
                   1);
    ow_draw_scale_bar(&style, (OwPoint){PAGE_WIDTH - MARGIN - 150, foot + 36}, view.scale, 150);
}

static void
draw_sheet(const OwPage *page, OwPainter *painter)
{
    const OwComparisonSheet *sheet = (const OwComparisonSheet *)page;
    const OwComparison *comparison = sheet->comparison;
    const OwPalette *palette = ow_palette_for_paper();
    const char *credit = comparison->geometry->network->properties.credit;
    OwFont small = {.color = palette->faint_ink, .size = 11};
    guint n = comparison->candidates->len;

    ow_paint_fitted(painter, page->title, (OwPoint){MARGIN, 56},
                    (OwFont){.color = palette->ink, .size = 26, .bold = TRUE},
                    PAGE_WIDTH - 2 * MARGIN);
    draw_row(painter, comparison, 0, _("Layout"), NULL);
    for (guint i = 0; i < n; i++) {
        g_autofree char *caption = dup_caption(comparison, i);

        draw_row(painter, comparison, 1 + i, caption, &ow_comparison_get(comparison, i)->score);
    }
    draw_row(painter, comparison, 1 + n, _("Today"), &comparison->today);
    if (comparison->today.is_sampled)
        painter->text(painter, ow_get_sample_note(),
                      (OwPoint){MARGIN, top_of_row(comparison, n + 3) - 8}, &small);
    ow_comparison_draw_plot(
        comparison, painter, palette,
        (OwBox){{TABLE_WIDTH + 2 * MARGIN, HEADER}, {PAGE_WIDTH - MARGIN, HEADER + PLOT_HEIGHT}},
        OW_NONE);
    draw_maps(comparison, painter, page->height - FOOTER);
    if (credit)
        ow_paint_fitted(painter, credit, (OwPoint){MARGIN, page->height - 20}, small,
                        PAGE_WIDTH - 2 * MARGIN);
}

OwComparisonSheet
ow_comparison_lay_out(const OwComparison *comparison)
{
    double height = top_of_map(comparison, comparison->candidates->len + 1) + FOOTER;

    return (OwComparisonSheet){
        {.title = comparison->title, .width = PAGE_WIDTH, .height = height, .draw = draw_sheet},
        comparison};
}
