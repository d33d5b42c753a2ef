#include "render/map/rules.h"

#include "render/map/signs.h"

#define SMALLEST_BAN 0.45 /* the size of symbols below which a screen shows no bans */

/* A map's bans cluster at its large junctions, which signs would bury at fewer pixels to the metre.
 */
#define LEAST_SCALE_FOR_MANY 0.35
#define LEAST_SCALE_FOR_QUIET 1.0
#define SMALLEST_QUIET_GATE 0.3
enum { FEW_BANS = 12 };
#define CULPRIT_RADIUS 11.0
#define MOST_IN_A_ROW 3 /* so that no sign strays far from its road */

/* The arc by which @road leaves @node. */
static guint
arc_from(const OwScene *scene, guint road, guint node)
{
    return ow_edge_arc(road, scene->geometry->network->roads[road].from == node ? OW_FORWARD
                                                                                : OW_BACKWARD);
}

static gboolean
is_possible(const OwScene *scene, OwTurn turn)
{
    const OwRoad *roads = scene->geometry->network->roads;
    const guint8 *way = scene->layout->way;
    OwWay from = way[turn.from], to = way[turn.to];

    return (ow_way_is_directed(from)
                ? ow_road_start(&roads[turn.from], ow_direction_reverse(from)) == turn.at
                : from != OW_CLOSED) &&
           (ow_way_is_directed(to) ? ow_road_start(&roads[turn.to], to) == turn.at
                                   : to != OW_CLOSED);
}

/* How many signs stand before this ban's at the same end of its road. */
static guint
rank_of(const OwGeometry *geometry, OwTurn ban)
{
    guint n_bans, rank = 0;
    const guint *bans = ow_geometry_get_bans(geometry, ban.from, &n_bans);

    for (guint i = 0; i < n_bans; i++) {
        OwTurn other = g_array_index(geometry->bans, OwTurn, bans[i]);

        rank += other.at == ban.at && other.to < ban.to;
    }
    return rank;
}

static gboolean
is_quiet(const OwScene *scene, OwTurn ban)
{
    return ow_scene_is_quiet(scene, ban.from) && ow_scene_is_quiet(scene, ban.to) &&
           !scene->node_marks[ban.at];
}

static gboolean
is_shown(const OwScene *scene, const OwViewport *view, const OwStyle *style, OwTurn ban)
{
    const OwGeometry *geometry = scene->geometry;

    if (!ow_network_has_bans(geometry->network))
        return FALSE;
    if (scene->detail == OW_DETAIL_PAPER && !geometry->is_map)
        return TRUE;
    if (style->size < SMALLEST_BAN)
        return FALSE;
    if (is_quiet(scene, ban))
        return view->scale >= LEAST_SCALE_FOR_QUIET;
    return geometry->bans->len <= FEW_BANS || view->scale >= LEAST_SCALE_FOR_MANY;
}

/* On the right of a driver who comes up to the intersection. */
static void
draw_ban(const OwScene *scene, const OwViewport *view, const OwStyle *style, OwTurn ban,
         gboolean is_culprit)
{
    const OwGeometry *geometry = scene->geometry;
    OwPoint junction = ow_viewport_to_screen(view, geometry->network->nodes[ban.at].at);

    if (!ow_box_contains(ow_box_grow(style->clip, 100), junction))
        return;

    OwPoint back = ow_geometry_get_screen_heading(geometry, arc_from(scene, ban.from, ban.at));
    OwPoint out = ow_geometry_get_screen_heading(geometry, arc_from(scene, ban.to, ban.at));
    OwPoint in = {-back.x, -back.y};
    /* A culprit's neighbours grow with it, or it would cover them. */
    double radius = is_culprit || (scene->culprit_bans && scene->culprit_bans->len > 0 &&
                                   scene->node_marks[ban.at] & OW_MARK_CULPRIT)
                        ? CULPRIT_RADIUS
                        : MIN(2.5 + (style->is_quiet ? 4.5 : 6) * style->size, 12 * style->size);
    double kerb = 1.1 * radius + 8 * style->size, pitch = 2.15 * radius;
    guint rank = rank_of(geometry, ban), row = MIN(rank / MOST_IN_A_ROW, 1);
    OwPoint at = ow_point_offset(junction, in, -1.1 * kerb - rank % MOST_IN_A_ROW * pitch,
                                 kerb + row * pitch);

    if (!ow_box_contains(style->clip, at) ||
        (!ow_label_space_seize(style->label_space, ow_footprint_around(at, radius)) && !is_culprit))
        return;
    if (is_culprit) {
        style->painter->disc(style->painter, at, radius + 4, style->palette->culprit);
        ow_draw_turn_arrow(style->painter, junction, 20, in, out,
                           &(OwPen){.color = style->palette->paper, .width = 6});
        ow_draw_turn_arrow(style->painter, junction, 20, in, out,
                           &(OwPen){.color = style->palette->ban, .width = 3});
    }
    ow_draw_turn_sign(
        style, is_culprit || is_possible(scene, ban) ? OW_TURN_SIGN_BANNED : OW_TURN_SIGN_IDLE_BAN,
        at, radius, in, out);
}

void
ow_draw_bans(const OwScene *scene, const GArray *roads, const OwViewport *view,
             const OwStyle *style)
{
    const OwGeometry *geometry = scene->geometry;

    if (!ow_network_has_bans(geometry->network))
        return;

    for (guint i = 0; i < roads->len; i++) {
        guint n_bans;
        const guint *bans = ow_geometry_get_bans(geometry, g_array_index(roads, guint, i), &n_bans);

        for (guint b = 0; b < n_bans; b++) {
            OwTurn ban = g_array_index(geometry->bans, OwTurn, bans[b]);
            OwStyle own = *style;

            own.is_quiet = is_quiet(scene, ban);
            if (is_shown(scene, view, style, ban))
                draw_ban(scene, view, &own, ban, FALSE);
        }
    }
    for (guint i = 0; scene->culprit_bans && i < scene->culprit_bans->len; i++)
        draw_ban(scene, view, style, g_array_index(scene->culprit_bans, OwTurn, i), TRUE);
}

gboolean
ow_shows_ban_from(const OwScene *scene, const OwViewport *view, const OwStyle *style, guint road,
                  OwBox box)
{
    const OwGeometry *geometry = scene->geometry;
    guint n_bans;
    const guint *bans = ow_geometry_get_bans(geometry, road, &n_bans);

    for (guint b = 0; b < n_bans; b++) {
        OwTurn ban = g_array_index(geometry->bans, OwTurn, bans[b]);

        if (ow_box_contains(box, geometry->network->nodes[ban.at].at) &&
            is_shown(scene, view, style, ban))
            return TRUE;
    }
    return FALSE;
}

gboolean
ow_shows_gate(const OwScene *scene, const OwStyle *style, guint node)
{
    const OwNetwork *network = scene->geometry->network;

    return network->nodes[node].is_gate && scene->detail != OW_DETAIL_THUMBNAIL &&
           network->properties.goal.kind != OW_GOAL_ACYCLIC &&
           (!scene->geometry->is_map || scene->node_marks[node] ||
            style->size >= SMALLEST_QUIET_GATE);
}

/* Whether roads lead away from @node, and none to it. */
static gboolean
is_entrance(const OwScene *scene, guint node)
{
    gboolean has_road = FALSE;

    OW_FOR_ARCS (scene->geometry->graph, node, arc) {
        OwWay way = scene->layout->way[ow_arc_edge(arc)];

        if (way != OW_CLOSED && way != ow_arc_direction(arc))
            return FALSE;
        has_road |= way != OW_CLOSED;
    }
    return has_road;
}

void
ow_draw_gate_at(const OwScene *scene, guint node, OwPoint at, const OwStyle *style)
{
    const OwGeometry *geometry = scene->geometry;
    OwPoint middle = ow_point_mix(geometry->frame.min, geometry->frame.max, 0.5);
    OwPoint inwards = ow_point_heading(geometry->network->nodes[node].at, middle);
    OwPoint pull = {0.05 * inwards.x, -0.05 * inwards.y}; /* decides where the roads balance */

    OW_FOR_ARCS (geometry->graph, node, arc) {
        double weight = scene->layout->way[ow_arc_edge(arc)] == OW_CLOSED ? 0.2 : 1;

        pull = ow_point_offset(pull, ow_geometry_get_screen_heading(geometry, arc), weight, 0);
    }

    OwPoint outwards = ow_point_heading(pull, (OwPoint){0, 0});
    OwStyle own = *style;

    own.is_quiet = geometry->is_map && !scene->node_marks[node];
    if (is_entrance(scene, node))
        ow_draw_entrance(&own, at, outwards);
    else
        ow_draw_gate(&own, at, outwards);
}
