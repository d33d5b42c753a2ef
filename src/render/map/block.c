#include "render/map/block.h"

static gboolean
is_hidden(const OwGeometry *geometry, const GArray *main_roads, OwPoint from, OwPoint to)
{
    const OwPoint sight[] = {from, to};
    OwBox box = {from, from};
    OwPoint crossing;

    ow_box_include(&box, to);
    for (guint i = 0; i < main_roads->len; i++) {
        guint road = g_array_index(main_roads, guint, i), n;
        const OwPoint *line = ow_geometry_get_line(geometry, road, &n);

        if (!ow_box_overlaps(box, geometry->boxes[road]))
            continue;
        for (guint p = 0; p + 1 < n; p++)
            if (ow_segments_cross(sight, line + p, &crossing))
                return TRUE;
    }
    return FALSE;
}

/* An end may lie on a main road, and so be seen from both sides. The middle then stands in. */
static OwPoint
find_landmark(const OwGeometry *geometry, guint road, OwPoint at)
{
    guint n;
    const OwPoint *line = ow_geometry_get_line(geometry, road, &n);
    OwPoint nearest = ow_line_nearest(line, n, at).at;

    if (MIN(ow_point_distance(nearest, line[0]), ow_point_distance(nearest, line[n - 1])) >
        OW_SAME_PLACE)
        return nearest;
    return ow_line_walk(line, n, ow_line_length(line, n) / 2).at;
}

guint
ow_pick_road_in_block(const OwGeometry *geometry, OwPoint at, double reach)
{
    g_return_val_if_fail(geometry, OW_NONE);

    const OwRoad *roads = geometry->network->roads;
    g_autoptr(GArray) near = ow_geometry_find_roads(geometry, ow_box_around(at, reach));
    g_autoptr(GArray) main_roads = g_array_new(FALSE, FALSE, sizeof(guint));
    guint best = OW_NONE;

    for (guint i = 0; i < near->len; i++) {
        guint road = g_array_index(near, guint, i);

        if (roads[road].is_main && roads[road].kind != OW_ROAD_CLOSED)
            g_array_append_val(main_roads, road);
    }
    for (guint i = 0; i < near->len; i++) {
        guint road = g_array_index(near, guint, i);

        if (roads[road].is_main)
            continue;

        OwPoint landmark = find_landmark(geometry, road, at);
        double distance = ow_point_distance(at, landmark);

        if (distance <= reach && !is_hidden(geometry, main_roads, at, landmark)) {
            reach = distance;
            best = road;
        }
    }
    return best;
}
