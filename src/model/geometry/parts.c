#include "model/geometry/parts.h"

/* Simplifying is quadratic at worst, so it takes this many points at a time. */
enum { LONGEST_SPAN = 1024 };

OwParts *
ow_parts_new(void)
{
    OwParts *parts = g_new(OwParts, 1);

    parts->points = g_array_new(FALSE, FALSE, sizeof(OwPoint));
    parts->ends = g_array_new(FALSE, FALSE, sizeof(guint));
    return parts;
}

void
ow_parts_free(OwParts *parts)
{
    g_array_unref(parts->points);
    g_array_unref(parts->ends);
    g_free(parts);
}

void
ow_parts_empty(OwParts *parts)
{
    g_array_set_size(parts->points, 0);
    g_array_set_size(parts->ends, 0);
}

static guint
start_of(const OwParts *self, guint part)
{
    return part > 0 ? g_array_index(self->ends, guint, part - 1) : 0;
}

static OwPoint
last_point(const OwParts *self)
{
    return g_array_index(self->points, OwPoint, self->points->len - 1);
}

const OwPoint *
ow_parts_get(const OwParts *parts, guint part, guint *n_points)
{
    *n_points = start_of(parts, part + 1) - start_of(parts, part);
    return &g_array_index(parts->points, OwPoint, start_of(parts, part));
}

void
ow_parts_add_point(OwParts *parts, OwPoint point)
{
    if (parts->points->len == start_of(parts, parts->ends->len) ||
        !ow_point_equal(last_point(parts), point))
        g_array_append_val(parts->points, point);
}

void
ow_parts_end(OwParts *parts, guint fewest)
{
    guint start = start_of(parts, parts->ends->len);

    if (parts->points->len - start >= fewest)
        g_array_append_val(parts->ends, parts->points->len);
    else
        g_array_set_size(parts->points, start);
}

void
ow_parts_end_line(OwParts *parts)
{
    ow_parts_end(parts, 2);
}

void
ow_parts_end_ring(OwParts *parts)
{
    guint start = start_of(parts, parts->ends->len);

    if (parts->points->len > start &&
        ow_point_equal(last_point(parts), g_array_index(parts->points, OwPoint, start)))
        g_array_set_size(parts->points, parts->points->len - 1);
    ow_parts_end(parts, 3);
}

void
ow_parts_add_ring(OwParts *parts, const OwPoint *points, guint n_points)
{
    g_array_append_vals(parts->points, points, n_points);
    ow_parts_end_ring(parts);
}

void
ow_parts_add_rings(OwParts *parts, const OwParts *rings)
{
    for (guint ring = 0; ring < ow_parts_count(rings); ring++) {
        guint n;
        const OwPoint *points = ow_parts_get(rings, ring, &n);

        ow_parts_add_ring(parts, points, n);
    }
}

OwPoint
ow_parts_get_end(const OwParts *lines, guint end)
{
    guint n;
    const OwPoint *points = ow_parts_get(lines, end / 2, &n);

    return points[end % 2 ? n - 1 : 0];
}

static void
follow(const OwParts *lines, const guint *partner, guint end, guint8 *is_used, OwParts *linked)
{
    for (; end != OW_NONE && !is_used[end / 2]; end = partner[end ^ 1]) {
        guint n;
        const OwPoint *points = ow_parts_get(lines, end / 2, &n);

        is_used[end / 2] = TRUE;
        for (guint i = 0; i < n; i++)
            ow_parts_add_point(linked, points[end % 2 ? n - 1 - i : i]);
    }
}

void
ow_parts_link(const OwParts *lines, const guint *partner, OwParts *rings, OwParts *open)
{
    guint n_ends = 2 * ow_parts_count(lines);
    g_autofree guint8 *is_used = ow_bytes_new(n_ends / 2, FALSE);

    for (guint side = 0; side < 2; side++) {
        for (guint end = side; end < n_ends; end += 2) {
            if (partner[end] == OW_NONE) {
                follow(lines, partner, end, is_used, open);
                ow_parts_end_line(open);
            }
        }
    }
    for (guint end = 0; end < n_ends; end += 2) {
        follow(lines, partner, end, is_used, rings);
        ow_parts_end_ring(rings);
    }
}

static gint
compare_ends(gconstpointer a, gconstpointer b, gpointer lines)
{
    OwPoint one = ow_parts_get_end(lines, *(const guint *)a),
            other = ow_parts_get_end(lines, *(const guint *)b);

    if (one.x != other.x)
        return one.x < other.x ? -1 : 1;
    return (one.y > other.y) - (one.y < other.y);
}

void
ow_parts_join(const OwParts *lines, OwParts *rings, OwParts *open)
{
    guint n_ends = 2 * ow_parts_count(lines);
    g_autofree guint *partner = ow_indices_new(n_ends, OW_NONE);
    g_autoptr(GArray) ends = g_array_new(FALSE, FALSE, sizeof(guint));

    for (guint end = 0; end < n_ends; end++) {
        if (ow_point_equal(ow_parts_get_end(lines, end), ow_parts_get_end(lines, end ^ 1)))
            partner[end] = end ^ 1;
        else
            g_array_append_val(ends, end);
    }
    g_array_sort_with_data(ends, compare_ends, (gpointer)lines);
    for (guint i = 1; i < ends->len; i++) {
        guint a = g_array_index(ends, guint, i - 1), b = g_array_index(ends, guint, i);

        if (partner[a] == OW_NONE && compare_ends(&a, &b, (gpointer)lines) == 0) {
            partner[a] = b;
            partner[b] = a;
        }
    }
    ow_parts_link(lines, partner, rings, open);
}

/* How far @point is inside one of the four sides of @box. */
static double
depth_in(OwBox box, guint side, OwPoint point)
{
    const double depths[] = {point.x - box.min.x, box.max.x - point.x, point.y - box.min.y,
                             box.max.y - point.y};

    return depths[side];
}

static OwPoint
cross_side(OwBox box, guint side, OwPoint a, OwPoint b)
{
    double from = depth_in(box, side, a), to = depth_in(box, side, b);
    OwPoint at = ow_point_mix(a, b, from / (from - to));
    OwPoint corner = side % 2 ? box.max : box.min;

    return side < 2 ? (OwPoint){corner.x, at.y} : (OwPoint){at.x, corner.y};
}

static void
clip_to_side(const OwParts *parts, gboolean are_rings, OwBox box, guint side, OwParts *clipped)
{
    for (guint part = 0; part < ow_parts_count(parts); part++) {
        guint n;
        const OwPoint *points = ow_parts_get(parts, part, &n);
        OwPoint before = points[are_rings ? n - 1 : 0];

        for (guint i = 0; i < n; before = points[i++]) {
            gboolean is_inside = depth_in(box, side, points[i]) >= 0;

            if (is_inside != (depth_in(box, side, before) >= 0))
                ow_parts_add_point(clipped, cross_side(box, side, before, points[i]));
            if (is_inside)
                ow_parts_add_point(clipped, points[i]);
            else if (!are_rings)
                ow_parts_end_line(clipped);
        }
        (are_rings ? ow_parts_end_ring : ow_parts_end_line)(clipped);
    }
}

/* Sutherland and Hodgman: one side after the other. */
static void
clip(const OwParts *parts, gboolean are_rings, OwBox box, OwParts *clipped)
{
    OwBox own = ow_parts_find_box(parts);
    g_autoptr(OwParts) rest = NULL;

    for (guint side = 0; side < 3; side++) {
        if (depth_in(box, side, side % 2 ? own.max : own.min) >= 0)
            continue;

        OwParts *next = ow_parts_new();
        clip_to_side(rest ? rest : parts, are_rings, box, side, next);
        g_clear_pointer(&rest, ow_parts_free);
        rest = next;
    }
    clip_to_side(rest ? rest : parts, are_rings, box, 3, clipped);
}

void
ow_parts_clip_lines(const OwParts *lines, OwBox box, OwParts *clipped)
{
    clip(lines, FALSE, box, clipped);
}

void
ow_parts_clip_rings(const OwParts *rings, OwBox box, OwParts *clipped)
{
    clip(rings, TRUE, box, clipped);
}

static double
square_distance_to_segment(OwPoint point, OwPoint a, OwPoint b)
{
    OwPoint along = ow_point_sub(b, a), to = ow_point_sub(point, a);
    double square = along.x * along.x + along.y * along.y;
    double t = square > 0 ? (along.x * to.x + along.y * to.y) / square : 0;
    OwPoint gap = ow_point_sub(point, ow_point_mix(a, b, CLAMP(t, 0, 1)));

    return gap.x * gap.x + gap.y * gap.y;
}

/* Douglas and Peucker, with a stack of the points still to be reached. Adds those after @from, up
 * to @to, which for a ring may be @n_points. */
static void
simplify_span(const OwPoint *points, guint n_points, guint from, guint to, double tolerance,
              OwParts *simple)
{
    guint goals[LONGEST_SPAN], n_goals = 0;

    goals[n_goals++] = to;
    while (n_goals > 0) {
        guint goal = goals[n_goals - 1], farthest = OW_NONE;
        OwPoint end = points[goal < n_points ? goal : 0];
        double most = tolerance * tolerance;

        for (guint i = from + 1; i < goal; i++) {
            double square = square_distance_to_segment(points[i], points[from], end);

            if (square > most) {
                most = square;
                farthest = i;
            }
        }
        if (farthest != OW_NONE) {
            goals[n_goals++] = farthest;
        } else {
            ow_parts_add_point(simple, end);
            from = goals[--n_goals];
        }
    }
}

void
ow_parts_simplify(const OwParts *parts, gboolean are_rings, double tolerance, OwParts *simple)
{
    for (guint part = 0; part < ow_parts_count(parts); part++) {
        guint n;
        const OwPoint *points = ow_parts_get(parts, part, &n);
        guint last = are_rings ? n : n - 1;

        if (!are_rings && ow_line_length(points, n) < tolerance)
            continue;
        ow_parts_add_point(simple, points[0]);
        for (guint from = 0; from < last; from += LONGEST_SPAN)
            simplify_span(points, n, from, MIN(from + LONGEST_SPAN, last), tolerance, simple);
        (are_rings ? ow_parts_end_ring : ow_parts_end_line)(simple);
    }
}

gboolean
ow_parts_contain(const OwParts *rings, OwPoint point)
{
    gboolean is_inside = FALSE;

    for (guint ring = 0; ring < ow_parts_count(rings); ring++) {
        guint n;
        const OwPoint *corners = ow_parts_get(rings, ring, &n);

        is_inside ^= ow_polygon_contains(corners, n, point);
    }
    return is_inside;
}

double
ow_parts_get_area(const OwParts *rings, guint ring)
{
    guint n;
    const OwPoint *corners = ow_parts_get(rings, ring, &n);
    double twice = 0;

    for (guint i = 2; i < n; i++) {
        OwPoint a = ow_point_sub(corners[i - 1], corners[0]),
                b = ow_point_sub(corners[i], corners[0]);

        twice += a.x * b.y - a.y * b.x;
    }
    return twice / 2;
}

OwBox
ow_parts_find_box(const OwParts *parts)
{
    OwBox box = OW_BOX_EMPTY;

    for (guint i = 0; i < parts->points->len; i++)
        ow_box_include(&box, g_array_index(parts->points, OwPoint, i));
    return box;
}
