#include "rank/front.h"

#define ROUNDING 1e-12

struct OwFront {
    OwMeasure measures[2];
    GMutex lock;
    GArray *points; /* the first value rises, and so the second falls */
    gint revision;  /* atomic, as is the next */
    gint is_proven;
};

static void
clear_point(gpointer point)
{
    g_clear_pointer(&((OwPlotPoint *)point)->layout, ow_layout_unref);
}

GArray *
ow_plot_points_new(void)
{
    GArray *points = g_array_new(FALSE, FALSE, sizeof(OwPlotPoint));

    g_array_set_clear_func(points, clear_point);
    return points;
}

/* Whole numbers have not been rounded, however large they are. */
static gboolean
is_as_good(double value, double other)
{
    return value <= other || (value <= other + ROUNDING * fabs(other) &&
                              (value != trunc(value) || other != trunc(other)));
}

static const double *
get_values(const GArray *points, guint i)
{
    return g_array_index(points, OwPlotPoint, i).values;
}

/* How many of the @points are as good as a @first value. */
static guint
count_as_good(const GArray *points, double first)
{
    guint low = 0, high = points->len;

    while (low < high) {
        guint middle = (low + high) / 2;

        if (is_as_good(get_values(points, middle)[0], first))
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

gboolean
ow_plot_points_cover(const GArray *points, const double values[2])
{
    guint n = count_as_good(points, values[0]);

    return n > 0 && is_as_good(get_values(points, n - 1)[1], values[1]);
}

OwFront *
ow_front_new(OwMeasure first, OwMeasure second)
{
    OwFront *front = g_atomic_rc_box_new0(OwFront);

    front->measures[0] = first;
    front->measures[1] = second;
    front->points = ow_plot_points_new();
    g_mutex_init(&front->lock);
    return front;
}

static void
clear_front(gpointer data)
{
    OwFront *front = data;

    g_array_unref(front->points);
    g_mutex_clear(&front->lock);
}

OW_DEFINE_SHARED(OwFront, front, clear_front)

OwMeasure
ow_front_get_measure(const OwFront *front, guint axis)
{
    return front->measures[axis];
}

gboolean
ow_front_would_take(OwFront *front, const double values[2])
{
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&front->lock);

    return !ow_plot_points_cover(front->points, values);
}

gboolean
ow_front_offer(OwFront *front, const OwLayout *layout, const double values[2])
{
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&front->lock);
    GArray *points = front->points;

    if (ow_plot_points_cover(points, values))
        return FALSE;

    OwPlotPoint point = {ow_layout_copy(layout), {values[0], values[1]}};
    guint at = count_as_good(points, values[0]);

    while (at > 0 && is_as_good(values[0], get_values(points, at - 1)[0]))
        at--;
    while (at < points->len && is_as_good(values[1], get_values(points, at)[1]))
        g_array_remove_index(points, at);
    g_array_insert_val(points, at, point);
    g_atomic_int_inc(&front->revision);
    return TRUE;
}

guint
ow_front_get_revision(OwFront *front)
{
    return g_atomic_int_get(&front->revision);
}

GArray *
ow_front_dup_points(OwFront *front)
{
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&front->lock);
    GArray *points = ow_plot_points_new();

    g_array_append_vals(points, front->points->data, front->points->len);
    for (guint i = 0; i < points->len; i++)
        ow_layout_ref(g_array_index(points, OwPlotPoint, i).layout);
    return points;
}

gboolean
ow_front_is_proven(OwFront *front)
{
    return g_atomic_int_get(&front->is_proven);
}

void
ow_front_mark_proven(OwFront *front)
{
    g_atomic_int_set(&front->is_proven, TRUE);
    g_atomic_int_inc(&front->revision);
}
