#include "render/compare/comparison.h"

#include "render/page/legend.h"
#include "render/page/sheet.h"
#include "render/paint/paragraph.h"
#include "words/condition-words.h"
#include "words/forecast-words.h"
#include "words/score-words.h"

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
#define LINE_HEIGHT 17.0 /* of the words under maps of traffic */
#define FOOTER 90.0

enum { MOST_SHIFTS = 3 };

static char *
dup_caption(const OwComparison *comparison, guint index)
{
    return g_strdup_printf("%u  %s", index + 1, ow_comparison_get(comparison, index)->name);
}

/* The headings are row 0, then come the layouts, and then today. */
static double
top_of_row(const OwComparison *comparison, guint row)
{
    guint n_tall = comparison->shows_changes ? CLAMP(row, 1, comparison->layouts->len + 1) - 1 : 0;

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
            score ? ow_format_value(comparison->geometry->network, m, score->values[m])
                  : g_strdup(ow_measure_get_label(m));
        g_autofree char *change = score && score != &comparison->today
                                      ? ow_comparison_format_change(comparison, row - 1, m)
                                      : NULL;

        x += cell;
        ow_paint_fitted(painter, text, (OwPoint){x, y}, font, cell - 8);
        if (!score && ow_comparison_is_illustrative(comparison, m))
            painter->text(painter, _("illustrative"), (OwPoint){x, y - CHANGE_HEIGHT}, &small);
        if (change)
            ow_paint_fitted(painter, change, (OwPoint){x, y + CHANGE_HEIGHT}, small, cell - 8);
    }
    ow_paint_segment(painter, (OwPoint){MARGIN, foot}, (OwPoint){MARGIN + TABLE_WIDTH, foot},
                     &(OwPen){.color = palette->closed, .width = score ? 0.4 : 1});
}

/* Maps stand two in a row. With traffic, a row is one layout's, and has words under it. */
static guint
count_maps(const OwComparison *comparison)
{
    return comparison->layouts->len * (comparison->today_flows ? 2 : 1);
}

/* Where the row of maps that holds @place begins. */
static double
top_of_map(const OwComparison *comparison, guint place)
{
    guint row = place / 2;
    double words = comparison->today_flows ? (MOST_SHIFTS + 3) * LINE_HEIGHT : 0;

    return MAX(top_of_row(comparison, comparison->layouts->len + 3), HEADER + PLOT_HEIGHT) +
           row * (MAP_HEIGHT + words);
}

/* What the maps share. The legend gathers what any of them shows. */
typedef struct {
    const OwComparison *comparison;
    OwPainter *painter;
    OwViewport view;
    OwLegend legend;
} Atlas;

static OwPoint
corner_of_map(const Atlas *atlas, guint place)
{
    return (OwPoint){MARGIN + place % 2 * (atlas->view.width + MARGIN),
                     top_of_map(atlas->comparison, place) + 44};
}

/* In SVG, the @attribute of its group holds the caption. */
static void
draw_map(Atlas *atlas, guint place, const OwScene *scene, const char *attribute,
         const char *caption)
{
    OwPainter *painter = atlas->painter;
    const OwViewport *view = &atlas->view;
    OwPoint corner = corner_of_map(atlas, place);

    ow_paint_fitted(painter, caption, (OwPoint){corner.x, corner.y - 8},
                    (OwFont){.color = scene->palette->ink, .size = 16, .bold = TRUE}, view->width);
    painter->begin_group(painter, corner, (const char *[]){attribute, caption, NULL});
    painter->begin_clip(painter, (OwBox){{0, 0}, {view->width, view->height}});
    ow_scene_draw(scene, view, painter);
    painter->end_group(painter);
    painter->end_group(painter);
    ow_legend_collect(&atlas->legend, scene, view);
}

static void
draw_shifts(const Atlas *atlas, const OwForecast *forecast, OwShiftKind kind, OwPoint at)
{
    OwPainter *painter = atlas->painter;
    g_autoptr(GArray) shifts = ow_list_shifts(forecast, kind, MOST_SHIFTS);
    OwFont font = {.color = ow_palette_for_paper()->ink, .size = 12}, bold = font, right = font;
    double indent = 52;

    bold.bold = TRUE;
    right.align = OW_ALIGN_END;
    if (shifts->len > 0)
        painter->text(painter, ow_get_shift_heading(kind), at, &bold);
    for (guint i = 0; i < shifts->len; i++) {
        const OwShift *shift = &g_array_index(shifts, OwShift, i);
        g_autofree char *change = ow_format_shift(shift);

        at.y += LINE_HEIGHT;
        ow_paint_fitted(painter, change, (OwPoint){at.x + indent - 8, at.y}, right, indent - 8);
        ow_paint_fitted(painter, shift->name, (OwPoint){at.x + indent, at.y}, font,
                        atlas->view.width - indent);
    }
}

static void
draw_traffic(Atlas *atlas, guint index)
{
    const OwScoredLayout *scored = ow_comparison_get(atlas->comparison, index);
    const OwPalette *palette = ow_palette_for_paper();
    g_autoptr(OwScene) scene =
        ow_comparison_dup_traffic(atlas->comparison, index, OW_SHOW_FLOW_CHANGE, palette);
    g_autofree char *caption = ow_caption_forecast(&scored->forecast, NULL);
    OwPoint left = corner_of_map(atlas, 2 * index), right = corner_of_map(atlas, 2 * index + 1);
    double y = left.y + atlas->view.height + 1.2 * LINE_HEIGHT;

    draw_map(atlas, 2 * index + 1, scene, "data-traffic", _("Traffic gained and lost"));
    ow_paint_fitted(atlas->painter, caption, (OwPoint){left.x, y},
                    (OwFont){.color = palette->ink, .size = 12}, PAGE_WIDTH - 2 * MARGIN);
    y += 1.3 * LINE_HEIGHT;
    draw_shifts(atlas, &scored->forecast, OW_GAINERS, (OwPoint){left.x, y});
    draw_shifts(atlas, &scored->forecast, OW_LOSERS, (OwPoint){right.x, y});
}

static void
draw_maps(const OwComparison *comparison, OwPainter *painter, double foot)
{
    gboolean has_traffic = comparison->today_flows != NULL;
    Atlas atlas = {.comparison = comparison,
                   .painter = painter,
                   .view = {.width = (PAGE_WIDTH - 3 * MARGIN) / 2, .height = MAP_HEIGHT - 50}};
    OwStyle style = {.painter = painter, .palette = ow_palette_for_paper(), .size = 1};

    ow_viewport_fit(&atlas.view,
                    has_traffic ? ow_comparison_frame_traffic(comparison)
                                : ow_sheet_frame(comparison->geometry),
                    20);
    for (guint i = 0; i < comparison->layouts->len; i++) {
        g_autoptr(OwScene) scene = ow_comparison_dup_scene(comparison, i, style.palette);
        g_autofree char *caption = dup_caption(comparison, i);

        draw_map(&atlas, has_traffic ? 2 * i : i, scene, "data-layout", caption);
        if (has_traffic)
            draw_traffic(&atlas, i);
    }
    ow_legend_draw(&atlas.legend, painter, (OwPoint){MARGIN, foot + 14},
                   PAGE_WIDTH - 2 * MARGIN - 170, 1);
    if (!comparison->geometry->network->properties.is_plain)
        ow_draw_scale_bar(&style, (OwPoint){PAGE_WIDTH - MARGIN - 150, foot + 36}, atlas.view.scale,
                          150);
}

/* The conditions, and which layouts break one. Returns their height, and draws them unless @at is
 * NULL. */
static double
set_conditions(const OwComparison *comparison, OwPainter *painter, const OwPoint *at)
{
    g_autofree char *conditions = ow_state_conditions(comparison->geometry->network);
    OwFont font = {.color = ow_palette_for_paper()->ink, .size = 12};
    double height = 0;

    for (guint i = 0; conditions && i <= comparison->layouts->len; i++) {
        const char *note = i > 0 ? ow_comparison_get(comparison, i - 1)->unmet : conditions;

        if (!note)
            continue;

        g_autofree char *text = i > 0 ? g_strdup_printf("%u  %s", i, note) : g_strdup(note);
        g_auto(GStrv) lines = ow_wrap_text(painter, text, &font, PAGE_WIDTH - 2 * MARGIN);

        for (char **line = lines; *line; line++) {
            height += LINE_HEIGHT;
            if (at)
                painter->text(painter, *line, (OwPoint){at->x, at->y + height}, &font);
        }
    }
    return height;
}

static double
top_of_footer(const OwComparison *comparison)
{
    return top_of_map(comparison, count_maps(comparison) + 1);
}

static void
draw_sheet(const OwPage *page, OwPainter *painter)
{
    const OwComparisonSheet *sheet = (const OwComparisonSheet *)page;
    const OwComparison *comparison = sheet->comparison;
    const OwPalette *palette = ow_palette_for_paper();
    const char *credit = comparison->geometry->network->properties.credit;
    OwFont small = {.color = palette->faint_ink, .size = 11};
    guint n = comparison->layouts->len;

    ow_paint_fitted(painter, page->title, (OwPoint){MARGIN, 56},
                    (OwFont){.color = palette->ink, .size = 26, .bold = TRUE},
                    PAGE_WIDTH - 2 * MARGIN);
    draw_row(painter, comparison, 0, _("Layout"), NULL);
    for (guint i = 0; i < n; i++) {
        g_autofree char *caption = dup_caption(comparison, i);

        draw_row(painter, comparison, 1 + i, caption, &ow_comparison_get(comparison, i)->score);
    }
    if (comparison->has_today)
        draw_row(painter, comparison, 1 + n, _("Today"), &comparison->today);
    if (comparison->today.is_sampled)
        painter->text(painter, ow_get_sample_note(),
                      (OwPoint){MARGIN, top_of_row(comparison, n + 3) - 8}, &small);
    ow_comparison_draw_plot(
        comparison, painter, palette,
        (OwBox){{TABLE_WIDTH + 2 * MARGIN, HEADER}, {PAGE_WIDTH - MARGIN, HEADER + PLOT_HEIGHT}},
        OW_NONE);
    draw_maps(comparison, painter, top_of_footer(comparison));
    set_conditions(comparison, painter,
                   &(OwPoint){MARGIN, top_of_footer(comparison) + FOOTER - MARGIN});
    if (credit)
        ow_paint_fitted(painter, credit, (OwPoint){MARGIN, page->height - 20}, small,
                        PAGE_WIDTH - 2 * MARGIN);
}

OwComparisonSheet
ow_comparison_lay_out(const OwComparison *comparison)
{
    OwPainter ruler = {0};

    ow_painter_init_text(&ruler);

    double height = top_of_footer(comparison) + FOOTER + set_conditions(comparison, &ruler, NULL);

    ow_painter_clear_text(&ruler);
    return (OwComparisonSheet){
        {.title = comparison->title, .width = PAGE_WIDTH, .height = height, .draw = draw_sheet},
        comparison};
}
