#include "render/paint/course.h"

OwCourse *
ow_course_new(const OwPoint *points, guint n_points)
{
    OwCourse *course = g_new(OwCourse, 1);

    course->points =
        g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(OwPoint)), points, n_points);
    course->gaps = g_array_new(FALSE, FALSE, sizeof(OwInterval));
    course->decks = g_array_new(FALSE, FALSE, sizeof(OwInterval));
    return course;
}

void
ow_course_free(OwCourse *course)
{
    g_array_unref(course->points);
    g_array_unref(course->gaps);
    g_array_unref(course->decks);
    g_free(course);
}

double
ow_course_get_length(const OwCourse *course)
{
    return ow_line_length((const OwPoint *)course->points->data, course->points->len);
}

OwPlace
ow_course_walk(const OwCourse *course, double distance)
{
    return ow_line_walk((const OwPoint *)course->points->data, course->points->len, distance);
}

double
ow_course_locate(const OwCourse *course, OwPoint pixel)
{
    const OwPoint *points = (const OwPoint *)course->points->data;
    OwPlace near = ow_line_nearest(points, course->points->len, pixel);

    return ow_line_length(points, near.segment + 1) +
           ow_point_distance(points[near.segment], near.at);
}

void
ow_course_add_bridge(OwCourse *course, OwPoint pixel, double reach, gboolean is_over)
{
    GArray *intervals = is_over ? course->decks : course->gaps;
    double middle = ow_course_locate(course, pixel);
    OwInterval added = {MAX(middle - reach, 0), MIN(middle + reach, ow_course_get_length(course))};
    guint i = 0;

    while (i < intervals->len && g_array_index(intervals, OwInterval, i).to < added.from)
        i++;
    while (i < intervals->len && g_array_index(intervals, OwInterval, i).from <= added.to) {
        OwInterval met = g_array_index(intervals, OwInterval, i);

        added = (OwInterval){MIN(added.from, met.from), MAX(added.to, met.to)};
        g_array_remove_index(intervals, i);
    }
    g_array_insert_val(intervals, i, added);
}

GArray *
ow_course_cut(const OwCourse *course, OwInterval interval)
{
    OwPlace start = ow_course_walk(course, interval.from),
            end = ow_course_walk(course, interval.to);
    GArray *line = g_array_new(FALSE, FALSE, sizeof(OwPoint));

    g_array_append_val(line, start.at);
    for (guint i = start.segment + 1; i <= end.segment; i++)
        g_array_append_val(line, g_array_index(course->points, OwPoint, i));
    return g_array_append_val(line, end.at);
}

/* The nearest end, in the direction of @sign, of an interval that is within @room of @distance. */
static double
step_past(const GArray *intervals, double distance, double room, int sign)
{
    for (guint i = 0; i < intervals->len; i++) {
        OwInterval interval = g_array_index(intervals, OwInterval, i);
        double before = interval.from - room, after = interval.to + room;

        if (before < distance && distance < after)
            return sign > 0 ? after : before;
    }
    return distance;
}

/* Infinite if there is no clear place on that side. */
static double
find_clear_place(const OwCourse *course, double distance, OwInterval within, double room, int sign)
{
    while (within.from <= distance && distance <= within.to) {
        double next =
            step_past(course->decks, step_past(course->gaps, distance, room, sign), room, sign);

        if (next == distance)
            return distance;
        distance = next;
    }
    return INFINITY;
}

double
ow_course_avoid_bridges(const OwCourse *course, double wanted, OwInterval within, double room)
{
    double behind = find_clear_place(course, wanted, within, room, -1);
    double ahead = find_clear_place(course, wanted, within, room, 1);

    /* The half pixel keeps rounding from choosing the side for a bridge in the very middle. */
    if (fabs(behind - wanted) + 0.5 < fabs(ahead - wanted))
        return behind;
    return isfinite(ahead) ? ahead : wanted;
}

/* Narrows [*from, *to] to the part of a segment, start + t * step, between @least and @most. */
static void
clip_axis(double start, double step, double least, double most, double *from, double *to)
{
    if (step != 0) {
        double a = (least - start) / step, b = (most - start) / step;

        *from = MAX(*from, MIN(a, b));
        *to = MIN(*to, MAX(a, b));
    } else if (start < least || start > most) {
        *to = -1;
    }
}

/* After Liang and Barsky. */
gboolean
ow_clip_segment(OwBox box, OwPoint a, OwPoint b, OwInterval *inside)
{
    *inside = (OwInterval){0, 1};
    clip_axis(a.x, b.x - a.x, box.min.x, box.max.x, &inside->from, &inside->to);
    clip_axis(a.y, b.y - a.y, box.min.y, box.max.y, &inside->from, &inside->to);
    return inside->from <= inside->to;
}

gboolean
ow_clip_line(OwBox box, const OwPoint *points, guint n_points, OwInterval *inside)
{
    double passed = 0;

    *inside = (OwInterval){INFINITY, 0};
    for (guint i = 1; i < n_points; i++) {
        double stretch = ow_point_distance(points[i - 1], points[i]);
        OwInterval part;

        if (ow_clip_segment(box, points[i - 1], points[i], &part))
            *inside = (OwInterval){MIN(inside->from, passed + part.from * stretch),
                                   passed + part.to * stretch};
        passed += stretch;
    }
    return inside->from <= inside->to;
}
