#include "model/geometry/point.h"

double
ow_line_length(const OwPoint *points, guint n_points)
{
    double length = 0;

    for (guint i = 1; i < n_points; i++)
        length += ow_point_distance(points[i - 1], points[i]);
    return length;
}

static OwPlace
place_in_segment(const OwPoint *points, guint segment, double t)
{
    OwPoint a = points[segment], b = points[segment + 1];

    return (OwPlace){ow_point_mix(a, b, CLAMP(t, 0, 1)), ow_point_heading(a, b), segment};
}

OwPlace
ow_line_walk(const OwPoint *points, guint n_points, double distance)
{
    for (guint i = 0;; i++) {
        double length = ow_point_distance(points[i], points[i + 1]);

        if (distance < length || i + 2 >= n_points)
            return place_in_segment(points, i, length > 0 ? distance / length : 0);
        distance -= length;
    }
}

OwPlace
ow_line_nearest(const OwPoint *points, guint n_points, OwPoint target)
{
    OwPlace best = place_in_segment(points, 0, 0);

    for (guint i = 0; i + 1 < n_points; i++) {
        OwPoint along = ow_point_sub(points[i + 1], points[i]);
        OwPoint to = ow_point_sub(target, points[i]);
        double square = along.x * along.x + along.y * along.y;
        OwPlace place = place_in_segment(
            points, i, square > 0 ? (along.x * to.x + along.y * to.y) / square : 0);

        if (ow_point_distance(place.at, target) < ow_point_distance(best.at, target))
            best = place;
    }
    return best;
}

static double
cross_product(OwPoint a, OwPoint b)
{
    return a.x * b.y - a.y * b.x;
}

gboolean
ow_segments_cross(const OwPoint a[2], const OwPoint b[2], OwPoint *at)
{
    const double slack = 1e-9; /* so that rounding lets nothing slip through at an end */
    OwPoint u = ow_point_sub(a[1], a[0]), v = ow_point_sub(b[1], b[0]);
    OwPoint gap = ow_point_sub(b[0], a[0]);
    double area = cross_product(u, v);

    if (fabs(area) <= slack * ow_line_length(a, 2) * ow_line_length(b, 2))
        return FALSE;

    double s = cross_product(gap, v), t = cross_product(gap, u);

    /* Dividing last keeps round numbers round. */
    *at = (OwPoint){a[0].x + u.x * s / area, a[0].y + u.y * s / area};
    return fabs(s / area - 0.5) <= 0.5 + slack && fabs(t / area - 0.5) <= 0.5 + slack;
}

gboolean
ow_polygon_contains(const OwPoint *corners, guint n_corners, OwPoint point)
{
    gboolean inside = FALSE;

    for (guint i = 0; i < n_corners; i++) {
        OwPoint a = corners[i], b = corners[(i + 1) % n_corners];

        if ((a.y > point.y) != (b.y > point.y) &&
            point.x < a.x + (b.x - a.x) * (point.y - a.y) / (b.y - a.y))
            inside = !inside;
    }
    return inside;
}
