#include "formats/write/sketch.h"

#include "render/map/vertices.h"

/* In points, at full weight. */
#define TYPICAL_ROAD 84.0 /* with room for its name */
#define TYPICAL_EDGE 52.0
#define SHORTEST_ROOMY_ROAD 40.0
#define VERTEX_RADIUS 8.0
#define JUNCTION_RADIUS 1.6
#define ARROWHEAD 6.0

#define LEAST_WEIGHT 0.15

enum { LONGEST_INNER_LABEL = 3 }; /* characters */

static const char *
get_road_name(const OwRoad *road)
{
    return road->name ? road->name : road->street ? road->street->name : NULL;
}

/* On a map a name is written once, on its longest road. In a graph every edge has its own. */
static guint8 *
choose_named_roads(const OwNetwork *network)
{
    g_autoptr(GHashTable) longest = g_hash_table_new(g_str_hash, g_str_equal);
    guint8 *is_named = g_new0(guint8, network->n_roads + 1);

    for (guint r = 0; r < network->n_roads; r++) {
        const char *name = get_road_name(&network->roads[r]);
        const OwRoad *rival = name ? g_hash_table_lookup(longest, name) : NULL;

        if (rival && !network->properties.is_plain) {
            guint other = (guint)(rival - network->roads);

            if (ow_network_drawn_length(network, other) >= ow_network_drawn_length(network, r))
                continue;
            is_named[other] = FALSE;
        }
        if (name) {
            is_named[r] = TRUE;
            g_hash_table_insert(longest, (gpointer)name, &network->roads[r]);
        }
    }
    return is_named;
}

OwSketch
ow_sketch_new(const OwExport *export, OwPoint room)
{
    OwGeometry *geometry =
        export->geometry ? ow_geometry_ref(export->geometry) : ow_geometry_new(export->network);
    OwBox bounds = geometry->bounds;
    OwPoint span = ow_box_is_empty(bounds) ? (OwPoint){0, 0} : ow_point_sub(bounds.max, bounds.min);
    double typical = export->network->properties.is_plain ? TYPICAL_EDGE : TYPICAL_ROAD;
    double scale =
        1 / MAX(geometry->typical_length / typical, MAX(span.x / room.x, span.y / room.y));
    double weight = CLAMP(scale * geometry->typical_length / SHORTEST_ROOMY_ROAD, LEAST_WEIGHT, 1);

    return (OwSketch){
        .geometry = geometry,
        .layout = export->layout,
        .scale = scale,
        .size = {span.x * scale, span.y * scale},
        .weight = weight,
        .radius = weight * (export->network->properties.is_plain ? VERTEX_RADIUS : JUNCTION_RADIUS),
        .is_named = choose_named_roads(export->network),
    };
}

void
ow_sketch_clear(OwSketch *sketch)
{
    ow_geometry_unref(sketch->geometry);
    g_free(sketch->is_named);
}

static OwPoint
place(const OwSketch *sketch, OwPoint world)
{
    OwPoint offset = ow_point_sub(world, sketch->geometry->bounds.min);

    return (OwPoint){offset.x * sketch->scale, offset.y * sketch->scale};
}

OwPoint
ow_sketch_place_node(const OwSketch *sketch, guint node)
{
    return place(sketch, sketch->geometry->network->nodes[node].at);
}

static const char *
get_label(const OwSketch *sketch, guint index, gboolean inner)
{
    const OwNetwork *network = sketch->geometry->network;
    const OwNode *node = &network->nodes[index];

    if (!network->properties.is_plain)
        return inner ? NULL : node->name;

    const char *label = ow_vertex_get_label(node);

    return (g_utf8_strlen(label, -1) <= LONGEST_INNER_LABEL) == inner ? label : NULL;
}

const char *
ow_sketch_get_inner_label(const OwSketch *sketch, guint node)
{
    return get_label(sketch, node, TRUE);
}

const char *
ow_sketch_get_outer_label(const OwSketch *sketch, guint node)
{
    return get_label(sketch, node, FALSE);
}

OwPoint
ow_bezier_blossom(const OwPoint curve[4], double r, double s, double t)
{
    OwPoint a = ow_point_mix(curve[0], curve[1], r), b = ow_point_mix(curve[1], curve[2], r),
            c = ow_point_mix(curve[2], curve[3], r);

    return ow_point_mix(ow_point_mix(a, b, s), ow_point_mix(b, c, s), t);
}

/* If @line is a Bézier curve taken at even steps, as loops and parallel roads are, puts the four
 * points of that in its place. They follow from those at a quarter and at three quarters. */
static gboolean
recover_arc(GArray *line)
{
    const OwPoint *points = (const OwPoint *)line->data;
    guint last = line->len - 1;

    if (last < 8 || last % 4 != 0)
        return FALSE;

    OwPoint a = points[0], p = points[last / 4], q = points[last - last / 4], d = points[last];
    OwPoint curve[] = {
        a,
        {(24 * p.x - 8 * q.x - 10 * a.x + 3 * d.x) / 9,
         (24 * p.y - 8 * q.y - 10 * a.y + 3 * d.y) / 9},
        {(24 * q.x - 8 * p.x - 10 * d.x + 3 * a.x) / 9,
         (24 * q.y - 8 * p.y - 10 * d.y + 3 * a.y) / 9},
        d,
    };

    for (guint i = 1; i < last; i++) {
        double t = (double)i / last;

        if (ow_point_distance(ow_bezier_blossom(curve, t, t, t), points[i]) > 0.01)
            return FALSE;
    }
    g_array_append_vals(g_array_set_size(line, 0), curve, G_N_ELEMENTS(curve));
    return TRUE;
}

static void
drop_covered_bends(GArray *line, double reach)
{
    const OwPoint *points = (const OwPoint *)line->data;
    guint last = line->len - 1, first_kept = 1, end = last;

    while (first_kept < end && ow_point_distance(points[first_kept], points[0]) < reach)
        first_kept++;
    while (first_kept < end && ow_point_distance(points[end - 1], points[last]) < reach)
        end--;
    g_array_remove_range(line, end, last - end);
    g_array_remove_range(line, 1, first_kept - 1);
}

OwStroke
ow_sketch_trace(const OwSketch *sketch, guint index)
{
    const OwRoad *road = &sketch->geometry->network->roads[index];
    OwWay way = sketch->layout->way[index];
    gboolean is_backward = way == OW_BACKWARD;
    guint n;
    const OwPoint *world = ow_geometry_get_line(sketch->geometry, index, &n);
    GArray *line = g_array_set_size(g_array_new(FALSE, FALSE, sizeof(OwPoint)), n);
    OwPoint *points = (OwPoint *)line->data;

    for (guint i = 0; i < n; i++)
        points[i] = place(sketch, world[is_backward ? n - 1 - i : i]);

    double length = ow_line_length(points, n);
    OwStroke stroke = {
        .tail = is_backward ? road->to : road->from,
        .head = is_backward ? road->from : road->to,
        .kind = way == OW_BOTH     ? "two-way"
                : way == OW_OPEN   ? "open"
                : way == OW_CLOSED ? "closed"
                                   : "one-way",
        .name = sketch->is_named[index] ? get_road_name(road) : NULL,
        .points = line,
        .length = length,
        .middle = ow_line_walk(points, n, length / 2),
    };

    stroke.is_arc = recover_arc(line);
    if (!stroke.is_arc)
        drop_covered_bends(line, sketch->radius + ARROWHEAD * sketch->weight);
    return stroke;
}

void
ow_stroke_clear(OwStroke *stroke)
{
    g_array_unref(stroke->points);
}
