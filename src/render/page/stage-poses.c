#include "render/page/stage-poses.h"

#define PETAL_LENGTH 34.0
#define PETAL_WIDTH 1.5
#define FAN_GAP 22.0
#define ROOM_MARGIN 0.11 /* of its shorter side */

static double
get_shorter_side(OwBox box)
{
    return MIN(box.max.x - box.min.x, box.max.y - box.min.y);
}

static OwBox *
find_core_bounds(const OwStages *stages, const OwStage *stage)
{
    OwBox *bounds = g_new0(OwBox, stages->n_cores + 1);

    for (guint c = 0; c < stages->n_cores; c++)
        bounds[c] = OW_BOX_EMPTY;
    for (guint arc = 0; arc < 2 * stage->settled->n_roads; arc++)
        if (stage->is_left[ow_arc_edge(arc)])
            ow_box_include(&bounds[stages->core[ow_arc_edge(arc)]],
                           stage->knots[stage->knot[arc]].at);
    return bounds;
}

/* Where a point of the world is when @bounds fill the @room. */
static OwPoint
fit_into(OwBox room, OwBox bounds, OwPoint world)
{
    OwPoint middle = ow_point_mix(room.min, room.max, 0.5);
    OwPoint space = ow_point_sub(room.max, room.min), size = ow_point_sub(bounds.max, bounds.min);
    OwPoint offset = ow_point_sub(world, ow_point_mix(bounds.min, bounds.max, 0.5));
    double margins = 2 * ROOM_MARGIN * get_shorter_side(room);
    double scale = MIN((space.x - margins) / MAX(size.x, OW_SAME_PLACE),
                       (space.y - margins) / MAX(size.y, OW_SAME_PLACE));

    return (OwPoint){middle.x + offset.x * scale, middle.y - offset.y * scale};
}

static int
compare_points(OwPoint a, OwPoint b)
{
    return a.x != b.x ? (a.x > b.x) - (a.x < b.x) : (a.y > b.y) - (a.y < b.y);
}

/* The lesser end for 0, and the greater for 1. */
static OwPoint
get_sorted_end(const OwPose *pose, guint i)
{
    return pose->ends[i ^ (compare_points(pose->ends[0], pose->ends[1]) > 0)];
}

static int
compare_ends(gconstpointer first, gconstpointer second)
{
    const OwPose *a = *(OwPose *const *)first, *b = *(OwPose *const *)second;
    int order = compare_points(get_sorted_end(a, 0), get_sorted_end(b, 0));

    return order ? order : compare_points(get_sorted_end(a, 1), get_sorted_end(b, 1));
}

/* Makes @pose number @i of @n between its two points. */
static void
fan_out(OwPose *pose, guint i, guint n)
{
    OwPoint from = get_sorted_end(pose, 0), to = get_sorted_end(pose, 1);
    double length = ow_point_distance(from, to);

    if (length > 0) {
        pose->bulge = ow_point_offset((OwPoint){0, 0}, ow_point_heading(from, to), 0,
                                      (i - (n - 1) / 2.0) * MIN(FAN_GAP, 0.6 * length / n));
        return;
    }

    double angle = 2 * G_PI * i / n - G_PI / 2;
    double reach = MIN(PETAL_LENGTH * (1 + log2(n) / 5), 4 * pose->most_radius);

    pose->bulge = (OwPoint){reach * cos(angle), reach * sin(angle)};
    pose->petal_width = MIN(PETAL_WIDTH, 2 * G_PI / n);
}

/* A road that has not moved makes room for those that join it. */
static void
fan_all_out(const OwStage *stage, OwPose *poses)
{
    g_autoptr(GPtrArray) sorted = g_ptr_array_new();

    for (guint r = 0; r < stage->settled->n_roads; r++)
        if (stage->is_left[r])
            g_ptr_array_add(sorted, &poses[r]);
    g_ptr_array_sort(sorted, compare_ends);
    for (guint first = 0, end = 0; first < sorted->len; first = end) {
        gboolean is_as_drawn = TRUE;

        while (end < sorted->len && compare_ends(&sorted->pdata[first], &sorted->pdata[end]) == 0)
            is_as_drawn &= ((OwPose *)sorted->pdata[end++])->is_as_drawn;
        for (guint i = first; i < end; i++) {
            ((OwPose *)sorted->pdata[i])->is_as_drawn = is_as_drawn;
            fan_out(sorted->pdata[i], i - first, end - first);
        }
    }
}

OwPose *
ow_stage_pose(const OwStages *stages, const OwStage *stage, const OwViewport *map,
              const OwBox *rooms)
{
    g_autofree OwBox *bounds =
        stage->kind == OW_STAGE_CORES ? find_core_bounds(stages, stage) : NULL;
    OwPose *poses = g_new0(OwPose, stage->settled->n_roads + 1);

    for (guint r = 0; r < stage->settled->n_roads; r++) {
        guint core = bounds ? stages->core[r] : OW_NONE;
        OwPose *pose = &poses[r];

        pose->is_as_drawn = core == OW_NONE;
        pose->most_radius = core == OW_NONE ? map->height : get_shorter_side(rooms[core]) / 9;
        for (OwWay end = OW_FORWARD; end <= OW_BACKWARD; end++) {
            OwPoint at = ow_stage_get_knot(stage, r, end)->at;

            pose->is_as_drawn &= ow_point_equal(at, ow_stage_get_knot(stages->stages, r, end)->at);
            pose->ends[end] = core == OW_NONE ? ow_viewport_to_screen(map, at)
                                              : fit_into(rooms[core], bounds[core], at);
        }
    }
    fan_all_out(stage, poses);
    return poses;
}

OwPoint
ow_pose_walk(const OwPose *pose, double along)
{
    double out = sin(G_PI * along), turn = (along - 0.5) * pose->petal_width;

    return ow_point_offset(ow_point_mix(pose->ends[0], pose->ends[1], along), pose->bulge,
                           out * cos(turn), out * sin(turn));
}
