#include "render/map/turns.h"

#include "render/map/signs.h"

#include <stdlib.h>

#define PITCH (2 * OW_TURN_ARROW_RADIUS + 2) /* between neighbours on one road */
#define CLEARANCE (PITCH + 6)                /* between those of different roads */
#define FIRST_ROW 46.0                       /* from the intersection */
#define LEAST_ANGLE (G_PI / 4)               /* between the groups of two roads */
#define WAY_LENGTH 28.0                      /* of each half of the emphasised way */

/* A road as it meets the intersection. */
typedef struct {
    guint road;
    gboolean leads_in, leads_out;
    OwPoint in, out;
    double angle; /* at which its arrows stand */
} Arm;

static int
compare_arms(const void *a, const void *b)
{
    const Arm *one = a, *other = b;

    return one->angle != other->angle ? ow_compare_doubles(&one->angle, &other->angle)
                                      : (one->road > other->road) - (one->road < other->road);
}

/* A loop is one arm, which leaves by one of its ends and returns by the other. */
static Arm
make_arm(const OwScene *scene, guint arc)
{
    const OwGeometry *geometry = scene->geometry;
    const guint8 *way = scene->layout->way;
    gboolean is_loop = ow_graph_head(geometry->graph, arc) == geometry->graph->tail[arc];
    guint leaving = is_loop && !ow_arc_is_usable(way, arc) ? ow_arc_reverse(arc) : arc;
    guint arriving = is_loop ? leaving : ow_arc_reverse(arc);
    OwPoint back = ow_geometry_get_screen_heading(geometry, ow_arc_reverse(arriving));

    return (Arm){.road = ow_arc_edge(arc),
                 .leads_in = ow_arc_is_usable(way, arriving),
                 .leads_out = ow_arc_is_usable(way, leaving),
                 .in = {-back.x, -back.y},
                 .out = ow_geometry_get_screen_heading(geometry, leaving),
                 .angle = atan2(back.y, back.x)};
}

/* Fills @arms clockwise, and returns their number: 0 if there are too many. */
static guint
find_arms(const OwScene *scene, guint node, Arm arms[OW_MAX_TURN_ROADS])
{
    const OwGraph *graph = scene->geometry->graph;
    guint n_arms = 0;

    OW_FOR_ARCS (graph, node, arc) {
        if (ow_graph_head(graph, arc) == node && ow_arc_direction(arc) == OW_BACKWARD)
            continue;
        if (n_arms == OW_MAX_TURN_ROADS)
            return 0;
        arms[n_arms++] = make_arm(scene, arc);
    }
    qsort(arms, n_arms, sizeof *arms, compare_arms);
    return n_arms;
}

/* Eases apart the arms that meet at a sharp angle. */
static void
spread_arms(Arm *arms, guint n_arms)
{
    double least = MIN(LEAST_ANGLE, 2 * G_PI / MAX(n_arms, 1));

    for (guint step = 0; n_arms > 1 && step < n_arms * n_arms * n_arms; step++) {
        Arm *arm = &arms[step % n_arms], *next = &arms[(step + 1) % n_arms];
        double gap = next->angle - arm->angle + (next == arms ? 2 * G_PI : 0);

        arm->angle -= MAX(least - gap, 0) / 2;
        next->angle += MAX(least - gap, 0) / 2;
    }
}

static gboolean
is_crowded(const OwTurnArrow *arrows, guint first, guint end)
{
    for (guint i = first; i < end; i++)
        for (guint other = 0; other < first; other++)
            if (ow_point_distance(arrows[i].at, arrows[other].at) < CLEARANCE)
                return TRUE;
    return FALSE;
}

/* Stands the arrows from @first on two abreast, as near as the earlier ones let them. They run up
 * the driver's left and down the right, with the odd one out at the front. */
static void
place_group(GArray *all, guint first, double angle)
{
    OwTurnArrow *arrows = (OwTurnArrow *)all->data;
    OwPoint outwards = {cos(angle), sin(angle)};
    guint n = all->len - first, shift = 0;

    do {
        for (guint i = 0; i < n; i++) {
            guint mirror = n - 1 - i, row = (n - 1) / 2 - MIN(i, mirror);
            double side = (i < mirror) - (i > mirror);

            arrows[first + i].at =
                ow_point_offset(arrows[first + i].junction, outwards,
                                FIRST_ROW + shift + row * PITCH, side * PITCH / 2);
        }
        shift += 4;
    } while (is_crowded(arrows, first, all->len));
}

GArray *
ow_lay_out_turns(const OwScene *scene, const OwViewport *view, guint node)
{
    g_return_val_if_fail(scene && view && node < scene->geometry->network->n_nodes, NULL);

    GArray *arrows = g_array_new(FALSE, FALSE, sizeof(OwTurnArrow));
    OwPoint junction = ow_viewport_to_screen(view, scene->geometry->network->nodes[node].at);
    Arm arms[OW_MAX_TURN_ROADS];
    guint n_arms = find_arms(scene, node, arms);

    spread_arms(arms, n_arms);
    for (guint a = 0; a < n_arms; a++) {
        guint first = arrows->len;

        for (guint step = 0; step < n_arms; step++) {
            const Arm *from = &arms[a], *to = &arms[(a + step) % n_arms];
            OwTurn turn = {from->road, node, to->road};
            OwTurnArrow arrow = {.turn = turn,
                                 .is_banned =
                                     ow_geometry_find_ban(scene->geometry, turn) != OW_NONE,
                                 .is_possible = from->leads_in && to->leads_out,
                                 .junction = junction,
                                 .in = from->in,
                                 .out = to->out};

            if (arrow.is_possible || arrow.is_banned)
                g_array_append_val(arrows, arrow);
        }
        place_group(arrows, first, arms[a].angle);
    }
    return arrows;
}

void
ow_draw_turns(const OwStyle *style, const GArray *arrows, guint emphasised)
{
    OwPainter *painter = style->painter;
    const OwPalette *palette = style->palette;
    const OwTurnArrow *all = (const OwTurnArrow *)arrows->data;

    if (arrows->len == 0 || !ow_box_contains(ow_box_grow(style->clip, 300), all[0].junction))
        return;
    for (guint i = 0; i < arrows->len; i++)
        painter->disc(painter, all[i].at, OW_TURN_ARROW_RADIUS + 2.5, palette->paper);
    if (emphasised < arrows->len) {
        const OwTurnArrow *arrow = &all[emphasised];

        ow_draw_turn_arrow(painter, arrow->junction, WAY_LENGTH, arrow->in, arrow->out,
                           &(OwPen){.color = palette->paper, .width = 8});
        ow_draw_turn_arrow(
            painter, arrow->junction, WAY_LENGTH, arrow->in, arrow->out,
            &(OwPen){.color = arrow->is_banned ? palette->ban : palette->ink, .width = 4});
        painter->disc(painter, arrow->at, OW_TURN_ARROW_RADIUS + 4.5, palette->open);
        painter->disc(painter, arrow->at, OW_TURN_ARROW_RADIUS + 1.5, palette->paper);
    }
    for (guint i = 0; i < arrows->len; i++) {
        OwTurnSign sign = !all[i].is_banned    ? OW_TURN_SIGN_ALLOWED
                          : all[i].is_possible ? OW_TURN_SIGN_BANNED
                                               : OW_TURN_SIGN_IDLE_BAN;

        ow_draw_turn_sign(style, sign, all[i].at, OW_TURN_ARROW_RADIUS, all[i].in, all[i].out);
    }
}

guint
ow_pick_turn(const GArray *arrows, OwPoint pixel)
{
    for (guint i = 0; i < arrows->len; i++)
        if (ow_point_distance(g_array_index(arrows, OwTurnArrow, i).at, pixel) < PITCH / 2)
            return i;
    return OW_NONE;
}
