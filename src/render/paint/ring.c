#include "render/paint/ring.h"

/* The points p with p · normal <= limit. */
typedef struct {
    OwPoint normal;
    double limit;
} HalfPlane;

static double
excess(HalfPlane half, OwPoint point)
{
    return point.x * half.normal.x + point.y * half.normal.y - half.limit;
}

/* A step of Sutherland and Hodgman. The new ring grows behind the old, which is then dropped. */
static void
clip_to_half(GArray *corners, HalfPlane half)
{
    guint n = corners->len;

    for (guint i = 0; i < n; i++) {
        OwPoint from = g_array_index(corners, OwPoint, (i + n - 1) % n);
        OwPoint to = g_array_index(corners, OwPoint, i);
        double before = excess(half, from), after = excess(half, to);

        if ((before > 0) != (after > 0)) {
            OwPoint crossing = ow_point_mix(from, to, before / (before - after));

            g_array_append_val(corners, crossing);
        }
        if (after <= 0)
            g_array_append_val(corners, to);
    }
    g_array_remove_range(corners, 0, n);
}

void
ow_clip_ring(GArray *corners, OwBox box)
{
    OwBox own = OW_BOX_EMPTY;

    for (guint i = 0; i < corners->len; i++)
        ow_box_include(&own, g_array_index(corners, OwPoint, i));
    if (own.min.x < box.min.x)
        clip_to_half(corners, (HalfPlane){{-1, 0}, -box.min.x});
    if (own.max.x > box.max.x)
        clip_to_half(corners, (HalfPlane){{1, 0}, box.max.x});
    if (own.min.y < box.min.y)
        clip_to_half(corners, (HalfPlane){{0, -1}, -box.min.y});
    if (own.max.y > box.max.y)
        clip_to_half(corners, (HalfPlane){{0, 1}, box.max.y});
}
