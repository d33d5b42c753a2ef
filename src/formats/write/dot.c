/* Graphviz. The engine "nop2" takes nodes and lines as they are given, so it is for us to end each
 * line at the rim of its node. */
#include "formats/write/sketch.h"
#include "formats/write/writers.h"

#include "base/number.h"

/* In points. */
#define LARGEST_SIDE 7200.0
#define ARROWHEAD 7.0 /* at the arrowsize below */
#define TYPE_SIZE 9.0
#define ROAD_TYPE_SIZE 7.0

#define ARROW_SIZE 0.7

/* Graphviz reads only 16 kB of a string in one piece. */
enum { LONGEST_PIECE = 4000, ARC_STEPS = 200 };

/* A label is also searched for entities, and for escapes such as \N. */
static void
append_quoted(GString *dot, const char *text, gboolean is_label)
{
    gsize piece = dot->len;

    g_string_append_c(dot, '"');
    for (const char *c = text; *c; c = g_utf8_next_char(c)) {
        if (dot->len - piece > LONGEST_PIECE)
            piece = g_string_append(dot, "\" + \"")->len;
        if (*c == '"' || *c == '\\')
            g_string_append_c(dot, '\\');
        if (is_label && *c == '&')
            g_string_append(dot, "&amp;");
        else if (is_label && g_ascii_iscntrl(*c))
            g_string_append_c(dot, ' ');
        else
            g_string_append_unichar(dot, g_utf8_get_char(c));
    }
    g_string_append_c(dot, '"');
}

static void
put_label(GString *dot, const char *attribute, const char *text)
{
    g_string_append_printf(dot, ", %s=", attribute);
    append_quoted(dot, text, TRUE);
}

static OwNumberText
spell(double number)
{
    return ow_number_to_text(ow_round_to(number, 1000));
}

static void
append_point(GString *text, const char *before, OwPoint point)
{
    g_string_append_printf(text, "%s%s,%s", before, spell(point.x).text, spell(point.y).text);
}

static void
put_point(GString *dot, const char *attribute, OwPoint point)
{
    g_string_append_printf(dot, "%s=", attribute);
    append_point(dot, "\"", point);
    g_string_append_c(dot, '"');
}

static void
write_node(GString *dot, const OwSketch *sketch, guint node)
{
    const char *inner = ow_sketch_get_inner_label(sketch, node);
    const char *outer = ow_sketch_get_outer_label(sketch, node);

    append_quoted(g_string_append(dot, "  "), sketch->geometry->network->nodes[node].id, FALSE);
    put_point(dot, " [pos", ow_sketch_place_node(sketch, node));
    if (inner)
        put_label(dot, "label", inner);
    if (outer)
        put_label(dot, "xlabel", outer);
    g_string_append(dot, "];\n");
}

/* The time at which @curve, followed from its start or its end, is @reach away from there. */
static double
find_exit(const OwPoint *curve, gboolean from_end, double reach)
{
    double t = 0;

    for (guint step = 0; step < ARC_STEPS / 2; step++) {
        t = (double)(from_end ? ARC_STEPS - step : step) / ARC_STEPS;
        if (ow_point_distance(ow_bezier_blossom(curve, t, t, t), curve[from_end ? 3 : 0]) >= reach)
            break;
    }
    return t;
}

/* @reach along the way from @end to @next, but short of half of it. */
static OwPoint
step_in(OwPoint end, OwPoint next, double reach)
{
    return ow_point_offset(end, ow_point_heading(end, next),
                           MIN(reach, 0.49 * ow_point_distance(end, next)), 0);
}

/* A chain of Bézier curves, after the tip of the arrowhead if there is one. */
static char *
spell_spline(const OwStroke *stroke, double radius, double arrowhead)
{
    const OwPoint *points = (const OwPoint *)stroke->points->data;
    guint last = stroke->points->len - 1;
    GString *spline = g_string_new(NULL);

    if (stroke->is_arc) {
        double s = find_exit(points, FALSE, radius), tip = find_exit(points, TRUE, radius);
        double t = find_exit(points, TRUE, radius + arrowhead);

        if (arrowhead > 0)
            append_point(spline, "e,", ow_bezier_blossom(points, tip, tip, tip));
        for (guint i = 0; i < 4; i++)
            append_point(spline, " ",
                         ow_bezier_blossom(points, i > 2 ? t : s, i > 1 ? t : s, i > 0 ? t : s));
        return g_strchug(g_string_free(spline, FALSE));
    }

    OwPoint from = step_in(points[0], points[1], radius);
    OwPoint tip = step_in(points[last], points[last - 1], radius);

    if (arrowhead > 0)
        append_point(spline, "e,", tip);
    append_point(spline, " ", from);
    for (guint i = 1; i <= last; i++) {
        OwPoint to = i < last ? points[i] : step_in(tip, from, arrowhead);

        for (guint third = 1; third <= 3; third++)
            append_point(spline, " ", ow_point_mix(from, to, third / 3.0));
        from = to;
    }
    return g_strchug(g_string_free(spline, FALSE));
}

static void
write_road(GString *dot, const OwSketch *sketch, guint road)
{
    const OwNetwork *network = sketch->geometry->network;
    OwWay way = sketch->layout->way[road];
    const char *look = way == OW_BOTH     ? ", dir=none, color=\"black:invis:black\""
                       : way == OW_OPEN   ? ", dir=none, style=dashed"
                       : way == OW_CLOSED ? ", dir=none, style=dotted, color=gray50"
                                          : "";
    g_auto(OwStroke) stroke = ow_sketch_trace(sketch, road);
    g_autofree char *spline =
        spell_spline(&stroke, sketch->radius, *look ? 0 : ARROWHEAD * sketch->weight);

    append_quoted(g_string_append(dot, "  "), network->nodes[stroke.tail].id, FALSE);
    append_quoted(g_string_append(dot, " -> "), network->nodes[stroke.head].id, FALSE);
    append_quoted(g_string_append(dot, " [road="), network->roads[road].id, FALSE);
    g_string_append_printf(dot, ", class=\"%s\"%s", stroke.kind, look);
    if (stroke.name) {
        put_label(dot, "label", stroke.name);
        put_point(dot, ", lp",
                  ow_point_add(stroke.middle.at, (OwPoint){0, ROAD_TYPE_SIZE * sketch->weight}));
    }
    append_quoted(g_string_append(dot, ", pos="), spline, FALSE);
    g_string_append(dot, "];\n");
}

GBytes *
ow_dot_write(const OwExport *export)
{
    const OwNetwork *network = export->network;
    g_auto(OwSketch) sketch = ow_sketch_new(export, (OwPoint){LARGEST_SIDE, LARGEST_SIDE});
    OwNumberText type_size = spell(TYPE_SIZE * sketch.weight), pen = spell(0.8 * sketch.weight);
    GString *dot = g_string_new("digraph ");

    append_quoted(dot, export->title, FALSE);
    g_string_append(dot, " {\n  // Without \"layout\", Graphviz places the nodes afresh.\n"
                         "  graph [layout=nop2, fontname=Helvetica, fontsize=8");
    if (network->properties.credit)
        put_label(dot, "label", network->properties.credit);
    g_string_append_printf(dot,
                           "];\n  node [shape=circle, %sfixedsize=shape, width=%s, label=\"\", "
                           "penwidth=%s, fontname=Helvetica, fontsize=%s];\n",
                           network->properties.is_plain ? "" : "style=filled, fillcolor=black, ",
                           spell(2 * sketch.radius / 72).text, pen.text, type_size.text);
    g_string_append_printf(
        dot, "  edge [arrowsize=%s, penwidth=%s, fontname=Helvetica, fontsize=%s];\n\n",
        spell(ARROW_SIZE * sketch.weight).text, pen.text,
        spell(ROAD_TYPE_SIZE * sketch.weight).text);
    for (guint v = 0; v < network->n_nodes; v++)
        write_node(dot, &sketch, v);
    g_string_append_c(dot, '\n');
    for (guint r = 0; r < network->n_roads; r++)
        write_road(dot, &sketch, r);
    return g_string_free_to_bytes(g_string_append(dot, "}\n"));
}
