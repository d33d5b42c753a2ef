#include "render/map/condition-marks.h"

#include "measure/condition-checker.h"

#define ALONG_ROAD 0.3 /* where a mark lies, clear of the arrow in the middle */
#define PIN_RADIUS 8.0
#define ARROW_LENGTH 18.0

/* One sign, in the world. */
typedef struct {
    OwConditionSign sign;
    gboolean is_clear;
    OwPoint at, towards; /* the other end of a tie, or a point that an arrow heads for */
    char letter;
} Mark;

/* A little way along the road of @arc, whichever way that runs, and heading as the arc does. */
static Mark
place_on_road(const OwGeometry *geometry, guint arc)
{
    guint n, i = 0;
    const OwPoint *line = ow_geometry_get_line(geometry, ow_arc_edge(arc), &n);
    double left = 0;

    for (guint p = 1; p < n; p++)
        left += ALONG_ROAD * ow_point_distance(line[p - 1], line[p]);
    for (; i + 2 < n && left > ow_point_distance(line[i], line[i + 1]); i++)
        left -= ow_point_distance(line[i], line[i + 1]);

    OwPoint heading = ow_point_heading(line[i], line[i + 1]);
    OwPoint at = ow_point_offset(line[i], heading, left, 0);

    return (Mark){
        .at = at,
        .towards = ow_point_offset(at, heading, ow_arc_direction(arc) == OW_FORWARD ? 1 : -1, 0)};
}

static Mark
place_on_node(const OwNetwork *network, const OwCondition *condition, guint i)
{
    Mark mark = {.sign = OW_SIGN_INFLOW, .at = network->nodes[condition->nodes[i]].at};

    if (condition->kind == OW_CONDITION_TRIP) {
        mark.sign = i < OW_TRIP_AVOIDED ? OW_SIGN_TRIP_END : OW_SIGN_AVOIDED;
        mark.letter = i == OW_TRIP_FROM ? 'A' : 'B';
    }
    return mark;
}

static void
add_marks(OwScene *scene, const OwCondition *condition, gboolean is_clear)
{
    gboolean is_tie = condition->kind == OW_CONDITION_TOGETHER;

    for (guint i = 0; i < (is_tie ? 1 : condition->n_arcs); i++) {
        Mark mark = place_on_road(scene->geometry, condition->arcs[i]);

        mark.sign = is_tie ? OW_SIGN_TOGETHER : OW_SIGN_EITHER;
        mark.is_clear = is_clear;
        if (is_tie)
            mark.towards = place_on_road(scene->geometry, condition->arcs[1]).at;
        g_array_append_val(scene->condition_marks, mark);
    }
    for (guint i = 0; i < condition->n_nodes; i++) {
        Mark mark = place_on_node(scene->geometry->network, condition, i);

        mark.is_clear = is_clear;
        g_array_append_val(scene->condition_marks, mark);
    }
}

void
ow_scene_show_conditions(OwScene *scene, const OwCondition *focus, const OwRoute *route)
{
    const OwNetwork *network = scene->geometry->network;

    g_return_if_fail(!scene->condition_marks);

    scene->condition_marks = g_array_new(FALSE, FALSE, sizeof(Mark));
    for (guint i = 0; i < network->properties.n_conditions; i++)
        if (ow_condition_is_in_force(&network->properties.conditions[i], network))
            add_marks(scene, &network->properties.conditions[i], FALSE);
    if (focus)
        add_marks(scene, focus, TRUE);
    for (guint i = 0; focus && i < focus->n_arcs; i++)
        scene->road_marks[ow_arc_edge(focus->arcs[i])] |= OW_MARK_SELECTED;
    if (route)
        scene->condition_route = g_array_copy(route->arcs);
}

static void
draw_pin(const OwStyle *style, const Mark *mark, OwPoint at, OwColor color)
{
    OwPainter *painter = style->painter;
    double radius = PIN_RADIUS * (mark->is_clear ? 1.4 : 1), arm = 0.4 * radius;
    OwColor ink = mark->is_clear ? style->palette->paper : color;
    OwFont font = {.color = ink, .size = 1.25 * radius, .align = OW_ALIGN_MIDDLE, .bold = TRUE};

    painter->disc(painter, at, radius, color);
    if (!mark->is_clear)
        painter->disc(painter, at, radius - 1.2, style->palette->paper);
    if (mark->sign == OW_SIGN_TRIP_END) {
        painter->text(painter, (char[]){mark->letter, '\0'}, (OwPoint){at.x, at.y + 0.43 * radius},
                      &font);
        return;
    }
    for (int side = -1; side <= 1; side += 2)
        ow_paint_segment(painter, (OwPoint){at.x - arm, at.y - side * arm},
                         (OwPoint){at.x + arm, at.y + side * arm},
                         &(OwPen){.color = ink, .width = radius / 5});
}

static void
draw_arrow(const OwStyle *style, OwPoint at, OwPoint heading, const OwPen *pen)
{
    OwPoint tip = ow_point_offset(at, heading, ARROW_LENGTH / 2, 0);
    OwPoint shaft[] = {ow_point_offset(at, heading, -ARROW_LENGTH / 2, 0), tip};
    OwPoint head[] = {ow_point_offset(tip, heading, -5, 4), tip,
                      ow_point_offset(tip, heading, -5, -4)};

    ow_draw_line(style, shaft, G_N_ELEMENTS(shaft), pen);
    ow_draw_line(style, head, G_N_ELEMENTS(head), pen);
}

/* Here the mark's points are pixels. */
static void
draw_mark(const OwStyle *style, const Mark *mark)
{
    OwColor color = style->palette->legs[OW_LEG_BACK];
    OwPen pen = {.color = color, .width = mark->is_clear ? 3 : 1.3};
    OwPoint ends[] = {mark->at, mark->towards};

    if (mark->sign == OW_SIGN_TOGETHER) {
        pen.dash = pen.gap = 3 * pen.width;
        ow_draw_line(style, ends, 2, &pen);
        for (guint i = 0; i < 2; i++)
            if (ow_box_contains(style->clip, ends[i]))
                style->painter->disc(style->painter, ends[i], 2.5 + pen.width, color);
    } else if (mark->sign == OW_SIGN_EITHER) {
        draw_arrow(style, mark->at, ow_point_heading(mark->at, mark->towards), &pen);
    } else if (mark->sign == OW_SIGN_INFLOW) {
        ow_draw_ring(style, mark->at, 7 + 3 * pen.width, &pen);
    } else if (ow_box_contains(style->clip, mark->at)) {
        draw_pin(style, mark, mark->at, color);
    }
}

void
ow_draw_conditions(const OwScene *scene, const OwViewport *view, const OwStyle *style)
{
    if (scene->condition_route)
        ow_draw_route(style, scene->geometry, view,
                      &(OwRoute){.arcs = scene->condition_route, .leg = OW_LEG_BACK});
    for (guint i = 0; scene->condition_marks && i < scene->condition_marks->len; i++) {
        Mark mark = g_array_index(scene->condition_marks, Mark, i);

        mark.at = ow_viewport_to_screen(view, mark.at);
        mark.towards = ow_viewport_to_screen(view, mark.towards);
        if (mark.sign == OW_SIGN_EITHER) {
            OwPoint heading = ow_point_heading(mark.at, mark.towards);

            mark.at = ow_point_offset(mark.at, heading, 0, 6 + 8 * style->size);
            mark.towards = ow_point_add(mark.at, heading);
        }
        draw_mark(style, &mark);
    }
}

guint
ow_scene_find_condition_signs(const OwScene *scene)
{
    guint signs = 0;

    for (guint i = 0; scene->condition_marks && i < scene->condition_marks->len; i++)
        signs |= 1U << g_array_index(scene->condition_marks, Mark, i).sign;
    return signs;
}

const char *
ow_condition_sign_get_label(OwConditionSign sign)
{
    static const char *const labels[OW_N_CONDITION_SIGNS] = {
        [OW_SIGN_TOGETHER] = N_("Directions tied"), [OW_SIGN_EITHER] = N_("At least one runs so"),
        [OW_SIGN_INFLOW] = N_("Few arrows in"),     [OW_SIGN_TRIP_END] = N_("Trip from A to B"),
        [OW_SIGN_AVOIDED] = N_("Trip avoids this"),
    };

    return _(labels[sign]);
}

void
ow_draw_condition_sample(const OwStyle *style, OwConditionSign sign, const OwPoint ends[2])
{
    OwPoint at = sign == OW_SIGN_TOGETHER ? ends[0] : ow_point_mix(ends[0], ends[1], 0.5);

    draw_mark(style, &(Mark){.sign = sign, .at = at, .towards = ends[1], .letter = 'A'});
}
