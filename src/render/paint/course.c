#include "render/paint/course.h"

/* In the sizes of a sign. */
#define BRIDGE_ROOM 2.2   /* from its middle to a bridge or a crossing */
#define STRAIGHT_ROOM 1.7 /* each way, over which the course should be straight */
#define TIGHT_BOW 0.6     /* from the chord of that, at which a curve is as bad as a corner */

#define CORNER_COSINE 0.94 /* of a turn by 20 degrees; gentler ones make a curve */

#define SHIFT_COST 0.02 /* of moving a sign by a pixel, in pixels of bow or of lacking room */

OwCourse *
ow_course_new(const OwPoint *points, guint n_points)
{
    OwCourse *course = g_new(OwCourse, 1);

    course->points =
        g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(OwPoint)), points, n_points);
    course->gaps = g_array_new(FALSE, FALSE, sizeof(OwInterval));
    course->decks = g_array_new(FALSE, FALSE, sizeof(OwInterval));
    course->crossings = g_array_new(FALSE, FALSE, sizeof(OwInterval));
    return course;
}

void
ow_course_free(OwCourse *course)
{
    g_array_unref(course->points);
    g_array_unref(course->gaps);
    g_array_unref(course->decks);
    g_array_unref(course->crossings);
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

static void
add_interval(const OwCourse *course, GArray *intervals, OwPoint pixel, double reach)
{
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

void
ow_course_add_bridge(OwCourse *course, OwPoint pixel, double reach, gboolean is_over)
{
    add_interval(course, is_over ? course->decks : course->gaps, pixel, reach);
}

void
ow_course_add_crossing(OwCourse *course, OwPoint pixel, double reach)
{
    add_interval(course, course->crossings, pixel, reach);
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

/* By how much @distance falls short of being @room away from all the @intervals. */
static double
find_lack(const GArray *intervals, double distance, double room)
{
    double lack = 0;

    for (guint i = 0; i < intervals->len; i++) {
        OwInterval interval = g_array_index(intervals, OwInterval, i);

        lack = fmax(lack, room + fmin(distance - interval.from, interval.to - distance));
    }
    return lack;
}

static gboolean
is_corner(OwPoint before, OwPoint at, OwPoint after)
{
    OwPoint in = ow_point_heading(before, at), out = ow_point_heading(at, after);

    return in.x * out.x + in.y * out.y < CORNER_COSINE;
}

/* How badly a sign would sit at @distance, in pixels. */
static double
judge_place(const OwCourse *course, double distance, double size, OwPlace *place)
{
    double room = BRIDGE_ROOM * size, reach = STRAIGHT_ROOM * size;
    double fault = find_lack(course->gaps, distance, room) +
                   find_lack(course->decks, distance, room) +
                   find_lack(course->crossings, distance, room);

    *place = ow_course_walk(course, distance);
    if (course->points->len == 2)
        return fault;

    const OwPoint *points = (const OwPoint *)course->points->data;
    OwPlace behind = ow_course_walk(course, distance - reach);
    OwPlace ahead = ow_course_walk(course, distance + reach);
    OwPoint chord[] = {behind.at, ahead.at};
    gboolean has_corner = FALSE;
    double bow = 0;

    if (behind.segment == ahead.segment)
        return fault;
    for (guint i = behind.segment + 1; i <= ahead.segment; i++) {
        bow = fmax(bow, ow_point_distance(points[i], ow_line_nearest(chord, 2, points[i]).at));
        has_corner |= is_corner(points[i - 1], points[i], points[i + 1]);
    }
    place->heading = ow_point_heading(behind.at, ahead.at);
    return has_corner || bow > TIGHT_BOW * size ? fault + bow : fault;
}

OwPlace
ow_course_place_sign(const OwCourse *course, double wanted, double leeway, double size)
{
    OwPlace best, place;
    double least = judge_place(course, wanted, size, &best), step = fmax(size / 2, 1);

    for (guint i = 1; i * step <= leeway && SHIFT_COST * i * step < least; i++) {
        for (int side = 1; side >= -1; side -= 2) {
            double cost = SHIFT_COST * i * step +
                          judge_place(course, wanted + side * (i * step), size, &place);

            /* The margin keeps rounding from choosing the side of a bridge in the very middle. */
            if (cost < least - SHIFT_COST) {
                least = cost;
                best = place;
            }
        }
    }
    return best;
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
