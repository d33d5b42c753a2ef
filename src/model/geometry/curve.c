#include "model/geometry/curve.h"

/* A bend lies between two steps, and so turns by twice this at the most. */
#define STEP_TURN (OW_GENTLE_TURN / 2)
#define STEPS_IN_A_METRE 1e4 /* of a coordinate, which keeps a file's numbers short */

enum { FEWEST_BENDS = 3, GENTLE_TO_SHARP = 4, MOST_HALVINGS = 10, FEWEST_JOINTS = 24 };

static GArray *
line_from(OwPoint start)
{
    return g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(OwPoint)), &start, 1);
}

static OwPoint *
last_of(GArray *line)
{
    return &g_array_index(line, OwPoint, line->len - 1);
}

static OwPoint
rounded(OwPoint point)
{
    return (OwPoint){round(point.x * STEPS_IN_A_METRE) / STEPS_IN_A_METRE + 0.0,
                     round(point.y * STEPS_IN_A_METRE) / STEPS_IN_A_METRE + 0.0};
}

static void
line_to(GArray *line, OwPoint point)
{
    if (ow_point_distance(*last_of(line), point) > OW_SAME_PLACE)
        g_array_append_val(line, point);
}

static GArray *
end_at(GArray *line, OwPoint end)
{
    if (line->len > 1 && ow_point_distance(*last_of(line), end) <= OW_SAME_PLACE)
        g_array_set_size(line, line->len - 1);
    return g_array_append_val(line, end);
}

static double
turn_at(OwPoint before, OwPoint bend, OwPoint after)
{
    return ow_turn_between(ow_point_sub(bend, before), ow_point_sub(after, bend));
}

gboolean
ow_line_is_curve(const OwPoint *points, guint n_points)
{
    guint n_gentle = 0;

    for (guint i = 1; i + 1 < n_points; i++)
        n_gentle += turn_at(points[i - 1], points[i], points[i + 1]) <= OW_GENTLE_TURN;
    return n_gentle >= FEWEST_BENDS && n_gentle >= GENTLE_TO_SHARP * (n_points - 2 - n_gentle);
}

typedef struct {
    OwPoint a, b, c, d;
    guint n_halvings;
} Bezier;

/* Halves it until the controls of each piece turn by a step. The piece itself turns no more. */
static void
trace_bezier(GArray *line, OwPoint a, OwPoint b, OwPoint c, OwPoint d)
{
    Bezier stack[MOST_HALVINGS + 1] = {{a, b, c, d, 0}};

    for (guint n = 1; n > 0;) {
        Bezier p = stack[--n];

        if (p.n_halvings == MOST_HALVINGS ||
            turn_at(p.a, p.b, p.c) + turn_at(p.b, p.c, p.d) <= STEP_TURN) {
            line_to(line, rounded(p.d));
            continue;
        }

        OwPoint ab = ow_point_mix(p.a, p.b, 0.5), bc = ow_point_mix(p.b, p.c, 0.5);
        OwPoint cd = ow_point_mix(p.c, p.d, 0.5);
        OwPoint abc = ow_point_mix(ab, bc, 0.5), bcd = ow_point_mix(bc, cd, 0.5);
        OwPoint middle = ow_point_mix(abc, bcd, 0.5);

        stack[n++] = (Bezier){middle, bcd, cd, p.d, p.n_halvings + 1};
        stack[n++] = (Bezier){p.a, ab, abc, middle, p.n_halvings + 1};
    }
}

/* How far a control lies from its end, for the curve to follow a circle. */
static double
reach_of(OwPoint heading, OwPoint from, OwPoint to)
{
    double lean = MIN(ow_turn_between(heading, ow_point_sub(to, from)), 2 * G_PI / 3);

    return 2 * ow_point_distance(from, to) / (3 * (1 + cos(lean)));
}

static void
trace_span(GArray *line, OwPoint from, OwPoint leaving, OwPoint to, OwPoint arriving)
{
    trace_bezier(line, from, ow_point_offset(from, leaving, reach_of(leaving, from, to), 0),
                 ow_point_offset(to, arriving, -reach_of(arriving, from, to), 0), to);
}

/* That of the circle through three points, at the second. */
static OwPoint
tangent_at(OwPoint before, OwPoint knot, OwPoint after)
{
    OwPoint in = ow_point_heading(before, knot), out = ow_point_heading(knot, after);
    OwPoint behind = ow_point_offset(knot, in, -ow_point_distance(knot, after), 0);
    OwPoint ahead = ow_point_offset(knot, out, ow_point_distance(before, knot), 0);

    if (ow_turn_between(in, out) > G_PI - 1e-6)
        return (OwPoint){-in.y, in.x};
    return ow_point_heading(behind, ahead);
}

/* The heading at one end of an arc, given that at the other. */
static OwPoint
mirror(OwPoint heading, OwPoint from, OwPoint to)
{
    OwPoint chord = ow_point_heading(from, to);

    return ow_point_offset((OwPoint){0, 0}, chord, heading.x * chord.x + heading.y * chord.y,
                           heading.x * chord.y - heading.y * chord.x);
}

static GArray *
drop_repeats(const OwPoint *points, guint n_points)
{
    GArray *line = line_from(points[0]);

    for (guint i = 1; i + 1 < n_points; i++)
        line_to(line, points[i]);
    return end_at(line, points[n_points - 1]);
}

GArray *
ow_curve_through(const OwPoint *knots, guint n_knots, const OwPoint *heading)
{
    g_autoptr(GArray) distinct = drop_repeats(knots, n_knots);
    const OwPoint *k = (OwPoint *)distinct->data;
    guint last = distinct->len - 1;

    if (last < 2)
        return g_steal_pointer(&distinct);

    GArray *line = line_from(k[0]);
    OwPoint leaving = mirror(tangent_at(k[0], k[1], k[2]), k[0], k[1]);

    if (heading && ow_turn_between(*heading, leaving) < OW_CORNER_TURN)
        leaving = *heading;
    for (guint i = 1; i <= last; i++) {
        OwPoint arriving =
            i < last ? tangent_at(k[i - 1], k[i], k[i + 1]) : mirror(leaving, k[i - 1], k[i]);

        trace_span(line, k[i - 1], leaving, k[i], arriving);
        leaving = arriving;
    }
    return end_at(line, k[last]);
}

GArray *
ow_curve_round_off(const OwPoint *points, guint n_points)
{
    g_autoptr(GArray) distinct = drop_repeats(points, n_points);
    const OwPoint *p = (OwPoint *)distinct->data;
    guint last = distinct->len - 1;
    GArray *line = line_from(p[0]);

    for (guint i = 1; i < last; i++) {
        /* A side between two bends is shared by them. */
        OwPoint from = ow_point_mix(p[i], p[i - 1], i == 1 ? 1 : 0.5);
        OwPoint to = ow_point_mix(p[i], p[i + 1], i + 1 == last ? 1 : 0.5);

        if (turn_at(p[i - 1], p[i], p[i + 1]) <= OW_GENTLE_TURN) {
            line_to(line, p[i]);
        } else {
            line_to(line, rounded(from));
            trace_bezier(line, from, ow_point_mix(p[i], from, 1.0 / 3),
                         ow_point_mix(p[i], to, 1.0 / 3), to);
        }
    }
    return end_at(line, p[last]);
}

GArray *
ow_curve_pull(const OwPoint *points, guint n_points, OwPoint held, OwPoint to)
{
    OwPlace place = ow_line_nearest(points, n_points, held);
    OwPoint pull = ow_point_sub(to, place.at);
    double length = ow_line_length(points, n_points), along = 0;
    double peak = ow_point_distance(points[place.segment], place.at);
    g_autoptr(GArray) pulled = line_from(points[0]);

    for (guint i = 0; i < place.segment; i++)
        peak += ow_point_distance(points[i], points[i + 1]);
    for (guint i = 1; i < n_points && length > 0; i++) {
        double span = ow_point_distance(points[i - 1], points[i]);
        guint n_parts = (guint)ceil(FEWEST_JOINTS * span / length); /* so that straights bend too */

        for (guint part = 1; part <= n_parts; part++) {
            OwPoint joint = ow_point_mix(points[i - 1], points[i], (double)part / n_parts);
            double beyond = along + span * part / n_parts - peak;
            double side = beyond < 0 ? peak : length - peak;
            double weight = side > OW_SAME_PLACE ? 1 - pow(beyond / side, 2) : 0;

            line_to(pulled, rounded(ow_point_mix(joint, ow_point_add(joint, pull), weight)));
        }
        along += span;
    }
    end_at(pulled, points[n_points - 1]);
    return ow_curve_round_off((OwPoint *)pulled->data, pulled->len);
}

GArray *
ow_curve_arc(OwPoint centre, double radius, double start, double sweep)
{
    guint n_steps = MAX(1, (guint)ceil(fabs(sweep) / STEP_TURN));
    GArray *line = g_array_new(FALSE, FALSE, sizeof(OwPoint));

    for (guint i = 0; i <= n_steps; i++) {
        double angle = start + sweep * i / n_steps;
        OwPoint point =
            rounded(ow_point_offset(centre, (OwPoint){cos(angle), sin(angle)}, radius, 0));

        g_array_append_val(line, point);
    }
    return line;
}
