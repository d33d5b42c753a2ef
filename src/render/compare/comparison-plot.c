#include "render/compare/comparison.h"

#include "measure/meaning.h"
#include "words/score-words.h"

typedef struct {
    OwMeasure measure;
    double least, most;
    double from, to; /* pixels */
} Axis;

/* Today comes after the layouts, if the network is of a real town. */
static guint
count_points(const OwComparison *comparison)
{
    return comparison->layouts->len + (comparison->shows_changes != FALSE);
}

static const double *
get_values(const OwComparison *comparison, guint index)
{
    return index < comparison->layouts->len ? ow_comparison_get(comparison, index)->score.values
                                            : comparison->today.values;
}

static Axis
axis_new(const OwComparison *comparison, OwMeasure measure, double from, double to)
{
    Axis axis = {measure, INFINITY, -INFINITY, from, to};

    for (guint i = 0; i < count_points(comparison); i++) {
        double value = get_values(comparison, i)[measure];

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
draw_axes(const OwComparison *comparison, OwPainter *painter, const OwPalette *palette,
          const Axis *x, const Axis *y)
{
    const OwNetwork *network = comparison->geometry->network;
    OwPen pen = {.color = palette->casing, .width = 1};
    OwFont font = {.color = palette->faint_ink, .size = 11, .align = OW_ALIGN_MIDDLE};
    OwFont beside = {.color = palette->faint_ink, .size = 11, .align = OW_ALIGN_END};

    painter->line(painter, (OwPoint[]){{x->from, y->to}, {x->from, y->from}, {x->to, y->from}}, 3,
                  &pen);
    painter->text(painter, ow_comparison_get_label(comparison, x->measure),
                  (OwPoint){(x->from + x->to) / 2, y->from + 32}, &font);
    painter->text(painter, ow_measure_get_label(y->measure), (OwPoint){x->from, y->to - 8}, &font);
    for (guint end = 0; end < 2 && x->least <= x->most && y->least <= y->most; end++) {
        double across = end ? x->most : x->least, up = end ? y->most : y->least;
        OwPoint below = {axis_place(x, across), y->from}, left = {x->from, axis_place(y, up)};
        g_autofree char *x_text = ow_format_value(network, x->measure, across);
        g_autofree char *y_text = ow_format_value(network, y->measure, up);

        ow_paint_segment(painter, below, (OwPoint){below.x, below.y + 4}, &pen);
        ow_paint_segment(painter, left, (OwPoint){left.x - 4, left.y}, &pen);
        painter->text(painter, x_text, (OwPoint){below.x, below.y + 17}, &font);
        ow_paint_fitted(painter, y_text, (OwPoint){left.x - 7, left.y + 4}, beside, 52);
    }
}

/* Less congestion is paid for in distance. Where costs mean nothing, a short mean is paid for by
 * those who go furthest. */
static OwMeasure
choose_price(const OwComparison *comparison)
{
    const OwNetwork *network = comparison->geometry->network;

    if (comparison->today_flows && ow_measure_applies(OW_MEASURE_MEAN_TRIP, network))
        return OW_MEASURE_MEAN_TRIP;
    if (comparison->has_today || ow_measure_has_meaning(OW_MEASURE_COST, network))
        return OW_MEASURE_COST;
    return ow_measure_applies(OW_MEASURE_LONGEST_TRIP, network)       ? OW_MEASURE_LONGEST_TRIP
           : ow_measure_applies(OW_MEASURE_LONGEST_DISTANCE, network) ? OW_MEASURE_LONGEST_DISTANCE
                                                                      : OW_MEASURE_COST;
}

/* What the price buys: the first measure that is no sum over the roads. */
static OwMeasure
choose_benefit(const OwComparison *comparison)
{
    for (guint i = 0; i < comparison->n_measures; i++)
        if (!ow_measure_get_row(comparison->measures[i])->road_cost)
            return comparison->measures[i];
    return OW_MEASURE_REVERSALS;
}

void
ow_comparison_draw_plot(const OwComparison *comparison, OwPainter *painter,
                        const OwPalette *palette, OwBox box, guint emphasised)
{
    g_return_if_fail(comparison && painter && palette);

    const OwNetwork *network = comparison->geometry->network;
    gboolean has_area = ow_measure_applies(OW_MEASURE_SHORTCUTS, network);
    Axis y = axis_new(comparison, has_area ? OW_MEASURE_LOCAL_TRIP : choose_price(comparison),
                      box.max.y - 40, box.min.y + 24);
    Axis x = axis_new(comparison, has_area ? OW_MEASURE_SHORTCUTS : choose_benefit(comparison),
                      box.min.x + 62, box.max.x - 12);
    OwFont font = {.color = palette->paper, .size = 11, .align = OW_ALIGN_MIDDLE, .bold = TRUE};
    OwFont caption = {.color = palette->ink, .size = 11, .align = OW_ALIGN_MIDDLE};
    guint n = count_points(comparison);

    draw_axes(comparison, painter, palette, &x, &y);
    for (guint turn = 1; turn <= n; turn++) {
        guint i = (MIN(emphasised, n - 1) + turn) % n; /* the emphasised one last, on top */
        const double *values = get_values(comparison, i);
        OwPoint at = {axis_place(&x, values[x.measure]), axis_place(&y, values[y.measure])};
        g_autofree char *number = g_strdup_printf("%u", i + 1);

        if (!isfinite(values[x.measure]) || !isfinite(values[y.measure]))
            continue;
        if (i == comparison->layouts->len) {
            painter->disc(painter, at, i == emphasised ? 5 : 3, palette->ink);
            painter->text(painter, _("Today"), (OwPoint){at.x, at.y - 14}, &caption);
            continue;
        }
        painter->disc(painter, at, i == emphasised ? 11 : 9,
                      i == emphasised || emphasised == OW_NONE ? palette->open
                                                               : palette->faint_ink);
        painter->text(painter, number, (OwPoint){at.x, at.y + 4}, &font);
    }
}
