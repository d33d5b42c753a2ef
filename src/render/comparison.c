#include "render/comparison.h"

#include "render/legend.h"
#include "render/score-words.h"
#include "render/sheet.h"

#define PAGE_WIDTH 1200.0
#define MARGIN 40.0
#define HEADER 90.0
#define ROW_HEIGHT 26.0
#define TABLE_WIDTH 720.0
#define PLOT_HEIGHT 240.0
#define MAP_HEIGHT 440.0 /* with its caption */
#define FOOTER 90.0

static void
contender_clear(gpointer data)
{
    OwContender *contender = data;

    g_free(contender->name);
    ow_layout_unref(contender->layout);
}

OwComparison *
ow_comparison_new(const OwGeometry *geometry, const char *title, OwProgress *progress)
{
    OwComparison *comparison = g_atomic_rc_box_new0(OwComparison);
    g_autoptr(OwLayout) today = ow_layout_new_today(geometry->network);

    comparison->title = g_strdup(title);
    comparison->geometry = ow_geometry_ref(geometry);
    comparison->gauge = ow_gauge_new(geometry->network, FALSE);
    comparison->today = ow_gauge_score(comparison->gauge, today, progress);
    comparison->contenders = g_array_new(FALSE, FALSE, sizeof(OwContender));
    g_array_set_clear_func(comparison->contenders, contender_clear);
    return comparison;
}

OwComparison *
ow_comparison_ref(const OwComparison *comparison)
{
    return g_atomic_rc_box_acquire((gpointer)comparison);
}

static void
comparison_clear(gpointer data)
{
    OwComparison *comparison = data;

    g_free(comparison->title);
    ow_geometry_unref(comparison->geometry);
    ow_gauge_free(comparison->gauge);
    g_array_unref(comparison->contenders);
}

void
ow_comparison_unref(OwComparison *comparison)
{
    g_atomic_rc_box_release_full(comparison, comparison_clear);
}

void
ow_comparison_add(OwComparison *comparison, const char *name, const OwLayout *layout,
                  OwProgress *progress)
{
    OwContender contender = {g_strdup(name), ow_layout_ref(layout),
                             ow_gauge_score(comparison->gauge, layout, progress)};

    g_array_append_val(comparison->contenders, contender);
}

OwScene *
ow_comparison_dup_scene(const OwComparison *comparison, guint index, const OwPalette *palette)
{
    OwScene *scene =
        ow_scene_new(comparison->geometry, ow_comparison_get(comparison, index)->layout, palette,
                     OW_DETAIL_PAPER);

    for (guint i = 0; i < comparison->contenders->len; i++)
        ow_scene_mark_differences(scene, ow_comparison_get(comparison, i)->layout);
    scene->change_label = _("Differs between the layouts");
    return scene;
}

typedef struct {
    OwMeasure measure;
    double least, most;
    double from, to; /* pixels */
} Axis;

static Axis
axis_new(const OwComparison *comparison, OwMeasure measure, double from, double to)
{
    Axis axis = {measure, INFINITY, -INFINITY, from, to};

    for (guint i = 0; i < comparison->contenders->len; i++) {
        double value = ow_comparison_get(comparison, i)->score.values[measure];

        axis.least = isfinite(value) ? MIN(axis.least, value) : axis.least;
        axis.most = isfinite(value) ? MAX(axis.most, value) : axis.most;
    }
    return axis;
}

static double
axis_place(const Axis *axis, double value)
{
    double share =
        axis->most > axis->least ? (value - axis->least) / (axis->most - axis->least) : 0.5;

    return axis->from + (axis->to - axis->from) * (0.1 + 0.8 * share);
}

static void
draw_axes(OwPainter *painter, const OwPalette *palette, const Axis *x, const Axis *y)
{
    OwPen pen = {.color = palette->casing, .width = 1};
    OwFont font = {.color = palette->faint_ink, .size = 11, .align = OW_ALIGN_MIDDLE};
    OwFont beside = {.color = palette->faint_ink, .size = 11, .align = OW_ALIGN_END};

    painter->line(painter, (OwPoint[]){{x->from, y->to}, {x->from, y->from}, {x->to, y->from}}, 3,
                  &pen);
    painter->text(painter, ow_measure_get_label(x->measure),
                  (OwPoint){(x->from + x->to) / 2, y->from + 32}, &font);
    painter->text(painter, ow_measure_get_label(y->measure), (OwPoint){x->from, y->to - 8}, &font);
    for (guint end = 0; end < 2 && x->least <= x->most && y->least <= y->most; end++) {
        double across = end ? x->most : x->least, up = end ? y->most : y->least;
        OwPoint below = {axis_place(x, across), y->from}, left = {x->from, axis_place(y, up)};
        g_autofree char *x_text = ow_format_measure(x->measure, across);
        g_autofree char *y_text = ow_format_measure(y->measure, up);

        ow_paint_segment(painter, below, (OwPoint){below.x, below.y + 4}, &pen);
        ow_paint_segment(painter, left, (OwPoint){left.x - 4, left.y}, &pen);
        painter->text(painter, x_text, (OwPoint){below.x, below.y + 17}, &font);
        ow_paint_fitted(painter, y_text, (OwPoint){left.x - 7, left.y + 4}, beside, 52);
    }
}

void
ow_comparison_draw_plot(const OwComparison *comparison, OwPainter *painter,
                        const OwPalette *palette, OwBox box, guint emphasised)
{
    gboolean has_trips = ow_measure_applies(OW_MEASURE_MEAN_TRIP, comparison->geometry->network);
    Axis x = axis_new(comparison, has_trips ? OW_MEASURE_MEAN_TRIP : OW_MEASURE_REVERSALS,
                      box.min.x + 62, box.max.x - 12);
    Axis y = axis_new(comparison, OW_MEASURE_COST, box.max.y - 40, box.min.y + 24);
    OwFont font = {.color = palette->paper, .size = 11, .align = OW_ALIGN_MIDDLE, .bold = TRUE};
    guint n = comparison->contenders->len;

    draw_axes(painter, palette, &x, &y);
    for (guint turn = 1; turn <= n; turn++) {
        guint i = (MIN(emphasised, n - 1) + turn) % n; /* the emphasised one last, on top */
        const double *values = ow_comparison_get(comparison, i)->score.values;
        OwPoint at = {axis_place(&x, values[x.measure]), axis_place(&y, values[y.measure])};
        g_autofree char *number = g_strdup_printf("%u", i + 1);

        if (!isfinite(values[x.measure]))
            continue;
        painter->disc(painter, at, i == emphasised ? 11 : 9,
                      i == emphasised || emphasised == OW_NONE ? palette->open
                                                               : palette->faint_ink);
        painter->text(painter, number, (OwPoint){at.x, at.y + 4}, &font);
    }
}

static char *
dup_caption(const OwComparison *comparison, guint index)
{
    return g_strdup_printf("%u  %s", index + 1, ow_comparison_get(comparison, index)->name);
}

/* Without a @score, the headings. */
static void
draw_row(OwPainter *painter, guint row, const char *name, const OwScore *score)
{
    const OwPalette *palette = ow_palette_for_paper();
    OwFont font = {.color = palette->ink, .size = 13, .bold = !score};
    double y = HEADER + (row + 1) * ROW_HEIGHT, cell = 100;

    ow_paint_fitted(painter, name, (OwPoint){MARGIN, y - 8}, font,
                    TABLE_WIDTH - OW_N_MEASURES * cell);
    font.align = OW_ALIGN_END;
    for (OwMeasure m = 0; m < OW_N_MEASURES; m++) {
        g_autofree char *text =
            score ? ow_format_measure(m, score->values[m]) : g_strdup(ow_measure_get_label(m));

        ow_paint_fitted(painter, text,
                        (OwPoint){MARGIN + TABLE_WIDTH - (OW_N_MEASURES - 1 - m) * cell, y - 8},
                        font, cell - 8);
    }
    ow_paint_segment(painter, (OwPoint){MARGIN, y}, (OwPoint){MARGIN + TABLE_WIDTH, y},
                     &(OwPen){.color = palette->closed, .width = score ? 0.4 : 1});
}

/* Where the row of maps that holds @index begins. */
static double
top_of_map(const OwComparison *comparison, guint index)
{
    guint row = index / 2;

    return HEADER + MAX((comparison->contenders->len + 3) * ROW_HEIGHT, PLOT_HEIGHT) +
           row * MAP_HEIGHT;
}

static void
draw_map(const OwComparisonSheet *sheet, OwPainter *painter, guint index)
{
    const OwComparison *comparison = sheet->comparison;
    g_autoptr(OwScene) scene = ow_comparison_dup_scene(comparison, index, ow_palette_for_paper());
    g_autofree char *caption = dup_caption(comparison, index);
    OwViewport view = {.width = (PAGE_WIDTH - 3 * MARGIN) / 2, .height = MAP_HEIGHT - 50};
    OwPoint corner = {MARGIN + index % 2 * (view.width + MARGIN),
                      top_of_map(comparison, index) + 44};
    OwStyle style = {.painter = painter, .palette = scene->palette, .size = 1};
    double foot = sheet->page.height - FOOTER;

    ow_viewport_fit(&view, ow_sheet_frame(comparison->geometry), 20);
    ow_paint_fitted(painter, caption, (OwPoint){corner.x, corner.y - 8},
                    (OwFont){.color = scene->palette->ink, .size = 16, .bold = TRUE}, view.width);
    painter->begin_group(painter, corner, (const char *[]){"data-layout", caption, NULL});
    ow_scene_draw(scene, &view, painter);
    painter->end_group(painter);
    if (index > 0)
        return;
    ow_draw_legend(scene, painter, (OwPoint){MARGIN, foot + 14}, PAGE_WIDTH - 2 * MARGIN - 170, 1);
    ow_draw_scale_bar(&style, (OwPoint){PAGE_WIDTH - MARGIN - 150, foot + 36}, view.scale, 150);
}

static void
draw_sheet(const OwPage *page, OwPainter *painter)
{
    const OwComparisonSheet *sheet = (const OwComparisonSheet *)page;
    const OwComparison *comparison = sheet->comparison;
    const OwPalette *palette = ow_palette_for_paper();
    const char *credit = comparison->geometry->network->plan.credit;
    OwFont small = {.color = palette->faint_ink, .size = 11};
    guint n = comparison->contenders->len;

    ow_paint_fitted(painter, page->title, (OwPoint){MARGIN, 56},
                    (OwFont){.color = palette->ink, .size = 26, .bold = TRUE},
                    PAGE_WIDTH - 2 * MARGIN);
    draw_row(painter, 0, _("Layout"), NULL);
    for (guint i = 0; i < n; i++) {
        g_autofree char *caption = dup_caption(comparison, i);

        draw_row(painter, 1 + i, caption, &ow_comparison_get(comparison, i)->score);
        draw_map(sheet, painter, i);
    }
    draw_row(painter, 1 + n, _("Today"), &comparison->today);
    if (comparison->today.is_sampled)
        painter->text(painter, ow_get_sample_note(),
                      (OwPoint){MARGIN, HEADER + (n + 3) * ROW_HEIGHT - 8}, &small);
    ow_comparison_draw_plot(
        comparison, painter, palette,
        (OwBox){{TABLE_WIDTH + 2 * MARGIN, HEADER}, {PAGE_WIDTH - MARGIN, HEADER + PLOT_HEIGHT}},
        OW_NONE);
    if (credit)
        ow_paint_fitted(painter, credit, (OwPoint){MARGIN, page->height - 20}, small,
                        PAGE_WIDTH - 2 * MARGIN);
}

OwComparisonSheet
ow_comparison_lay_out(const OwComparison *comparison)
{
    double height = top_of_map(comparison, comparison->contenders->len + 1) + FOOTER;

    return (OwComparisonSheet){{comparison->title, PAGE_WIDTH, height, draw_sheet}, comparison};
}
