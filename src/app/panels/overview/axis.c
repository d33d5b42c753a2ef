#include "app/panels/overview/axis.h"

#include "render/paint/viewport.h"
#include "words/score-words.h"

/* In pixels. The values keep the padding away from both ends of an axis. */
enum { LEFT = 62, RIGHT = 12, TOP = 22, BOTTOM = 36, PADDING = 18, TICK = 4 };
static const double least_tick_gaps[2] = {52, 22};

void
ow_axes_init(OwAxis axes[2], const OwMeasure measures[2], OwBox box)
{
    OwPoint origin = {box.min.x + LEFT, box.max.y - BOTTOM};

    axes[0] = (OwAxis){.from = origin.x, .to = MAX(box.max.x - RIGHT, origin.x + 3 * PADDING)};
    axes[1] = (OwAxis){.from = origin.y, .to = MIN(box.min.y + TOP, origin.y - 3 * PADDING)};
    for (guint i = 0; i < 2; i++) {
        axes[i].measure = measures[i];
        axes[i].title = ow_measure_get_label(measures[i]);
        axes[i].least = INFINITY;
        axes[i].most = -INFINITY;
    }
}

gboolean
ow_axes_include(OwAxis axes[2], const double values[2])
{
    if (!isfinite(values[0]) || !isfinite(values[1]))
        return FALSE;
    for (guint i = 0; i < 2; i++) {
        axes[i].least = MIN(axes[i].least, values[i]);
        axes[i].most = MAX(axes[i].most, values[i]);
    }
    return TRUE;
}

/* Sums of the same terms in another order may differ in their last digits. */
static gboolean
has_extent(const OwAxis *axis)
{
    return axis->most - axis->least > 1e-9 * fabs(axis->most);
}

/* Pixels to the unit, which is negative upward. */
static double
get_scale(const OwAxis *axis)
{
    double length = axis->to - axis->from;

    return (length - copysign(2 * PADDING, length)) / (axis->most - axis->least);
}

static double
place(const OwAxis *axis, double value)
{
    double offset = value - (axis->least + axis->most) / 2;

    return (axis->from + axis->to) / 2 + (has_extent(axis) ? offset * get_scale(axis) : 0);
}

OwPoint
ow_axes_place(const OwAxis axes[2], const double values[2])
{
    return (OwPoint){place(&axes[0], values[0]), place(&axes[1], values[1])};
}

/* A round step that takes at least so many @pixels, and shows in the values as they are written. */
static double
choose_step(const OwAxis *axis, double pixels)
{
    OwUnit unit = ow_measure_get_row(axis->measure)->unit;
    double least = pixels / fabs(get_scale(axis)), step = ow_round_step(least);

    if (step < least)
        step = ow_round_step(2.6 * step);
    if (unit == OW_UNIT_METRES)
        return MAX(step, axis->most < 100 ? 0.1 : 1);
    return unit == OW_UNIT_COUNT ? MAX(step, 1) : step;
}

/* Dividing by a whole number gives 0.3, where multiplying by 0.1 would not. */
static double
multiply(double step, double n)
{
    return step < 1 ? n / round(1 / step) : n * step;
}

double
ow_axis_read(const OwAxis *axis, double pixel)
{
    if (!has_extent(axis))
        return axis->most;

    double value = axis->least + (pixel - place(axis, axis->least)) / get_scale(axis);
    double step = choose_step(axis, 1);

    /* Downward, so that what lies beyond the pixel does not get in; but a near miss does. */
    return multiply(step, floor((value + 1 / fabs(get_scale(axis))) / step));
}

/* Round values, or the two ends where fewer than two of those lie between. */
static GArray *
list_ticks(const OwAxis *axis, double least_gap)
{
    GArray *ticks = g_array_new(FALSE, FALSE, sizeof(double));

    if (has_extent(axis)) {
        double step = choose_step(axis, least_gap), slack = PADDING / fabs(get_scale(axis));
        double first = ceil((axis->least >= 0 ? MAX(axis->least - slack, 0) : axis->least) / step);

        for (guint i = 0; multiply(step, first + i) <= axis->most + slack; i++)
            g_array_append_vals(ticks, &(double){multiply(step, first + i) + 0.0}, 1);
        if (ticks->len >= 2)
            return ticks;
        g_array_set_size(ticks, 0);
        g_array_append_val(ticks, axis->least);
    }
    return axis->least <= axis->most ? g_array_append_val(ticks, axis->most) : ticks;
}

void
ow_axes_draw(const OwAxis axes[2], const OwNetwork *network, OwPainter *painter,
             const OwPalette *palette)
{
    const OwAxis *x = &axes[0], *y = &axes[1];
    OwPen pen = {.color = palette->casing, .width = 1};
    OwPen rule = {.color = ow_color_with_alpha(palette->casing, 0.18), .width = 1};
    OwFont font = {.color = palette->faint_ink, .size = 11, .align = OW_ALIGN_MIDDLE};
    OwFont beside = {.color = palette->faint_ink, .size = 11, .align = OW_ALIGN_END};
    g_autoptr(GArray) across = list_ticks(x, least_tick_gaps[0]);
    g_autoptr(GArray) up = list_ticks(y, least_tick_gaps[1]);

    for (guint i = 0; i < across->len; i++) {
        double value = g_array_index(across, double, i), at = place(x, value);
        g_autofree char *text = ow_format_value(network, x->measure, value);

        ow_paint_segment(painter, (OwPoint){at, y->from}, (OwPoint){at, y->from + TICK}, &pen);
        ow_paint_fitted(painter, text, (OwPoint){at, y->from + 16}, font, least_tick_gaps[0] - 2);
    }
    for (guint i = 0; i < up->len; i++) {
        double value = g_array_index(up, double, i), at = place(y, value);
        g_autofree char *text = ow_format_value(network, y->measure, value);

        ow_paint_segment(painter, (OwPoint){x->from, at}, (OwPoint){x->to, at}, &rule);
        ow_paint_segment(painter, (OwPoint){x->from, at}, (OwPoint){x->from - TICK, at}, &pen);
        ow_paint_fitted(painter, text, (OwPoint){x->from - 7, at + 4}, beside, LEFT - 10);
    }
    painter->line(painter, (OwPoint[]){{x->from, y->to}, {x->from, y->from}, {x->to, y->from}}, 3,
                  &pen);
    painter->text(painter, x->title, (OwPoint){(x->from + x->to) / 2, y->from + 30}, &font);
    ow_paint_fitted(painter, y->title, (OwPoint){x->from, y->to - 8}, font, 2 * LEFT - 4);
}
