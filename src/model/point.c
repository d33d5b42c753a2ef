#include "model/point.h"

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
