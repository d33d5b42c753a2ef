#include "model/edit/bridge.h"

#include "model/bans.h"
#include "model/conditions.h"
#include "model/edit/edit.h"
#include "model/street.h"

#include <stdlib.h>

#define MOST_ASIDE 20.0 /* metres */

/* A road as seen from the intersection. */
typedef struct {
    double bearing; /* first, to sort by */
    guint road;
    OwWay out; /* the direction that leads away */
} Arm;

/* Point 0 is the intersection. */
static OwPoint
arm_point(const OwNetwork *network, Arm arm, guint point)
{
    guint last = network->roads[arm.road].n_bends + 1;

    return ow_network_road_point(network, arm.road, arm.out == OW_FORWARD ? point : last - point);
}

static guint *
inner_end(OwNetwork *network, Arm arm)
{
    OwRoad *road = &network->roads[arm.road];

    return arm.out == OW_FORWARD ? &road->from : &road->to;
}

static gboolean
find_arms(const OwNetwork *network, guint node, Arm arms[4])
{
    guint n = 0;

    for (guint r = 0; r < network->n_roads; r++) {
        const OwRoad *road = &network->roads[r];
        Arm arm = {0, r, road->from == node ? OW_FORWARD : OW_BACKWARD};

        if (road->from != node && road->to != node)
            continue;
        if (n == 4 || road->from == road->to)
            return FALSE;

        OwPoint heading = ow_point_sub(arm_point(network, arm, 1), network->nodes[node].at);
        arm.bearing = atan2(heading.y, heading.x);
        arms[n++] = arm;
    }
    qsort(arms, n, sizeof *arms, ow_compare_doubles);
    return n == 4;
}

/* A way of the road of @b, as one of the road of @a that goes on into it. */
static OwWay
translate(OwWay way, Arm a, Arm b)
{
    return a.out == b.out && ow_way_is_directed(way) ? ow_direction_reverse(way) : way;
}

static gboolean
are_alike(const OwNetwork *network, Arm a, Arm b)
{
    const OwRoad *one = &network->roads[a.road], *other = &network->roads[b.road];
    guint node = ow_road_start(one, a.out);

    if (ow_network_is_banned(network, (OwTurn){a.road, node, b.road}) ||
        ow_network_is_banned(network, (OwTurn){b.road, node, a.road}))
        return FALSE;
    return one->kind == other->kind && one->is_fixed == other->is_fixed &&
           one->is_main == other->is_main && ow_road_get_speed(one) == ow_road_get_speed(other) &&
           one->street == other->street && g_strcmp0(one->name, other->name) == 0 &&
           one->lock == translate(other->lock, a, b) &&
           ow_road_get_today(one) == translate(ow_road_get_today(other), a, b);
}

/* Gives @a the bends of a road that comes in along it, and goes on by @onward. */
static void
bend_through(OwNetwork *network, Arm a, const OwPoint *onward, guint n_onward, OwPoint end)
{
    g_autoptr(GArray) bends = g_array_new(FALSE, FALSE, sizeof(OwPoint));
    OwPoint centre = arm_point(network, a, 0);
    OwPoint chord[] = {arm_point(network, a, 1), n_onward > 0 ? onward[0] : end};
    guint n_straight =
        ow_point_distance(ow_line_nearest(chord, 2, centre).at, centre) <= OW_SAME_PLACE;

    for (guint i = network->roads[a.road].n_bends + 1; i-- > n_straight;)
        g_array_append_vals(bends, (OwPoint[]){arm_point(network, a, i)}, 1);
    g_array_append_vals(bends, onward, n_onward);

    OwPoint *points = (OwPoint *)bends->data;
    for (guint i = 0; a.out == OW_FORWARD && i < bends->len / 2; i++) {
        OwPoint kept = points[i];

        points[i] = points[bends->len - 1 - i];
        points[bends->len - 1 - i] = kept;
    }
    ow_network_set_bends(network, a.road, points, bends->len);
}

/* Extends the road of @a over that of @b, which is left for the caller to remove. */
static void
fuse(OwNetwork *network, Arm a, Arm b)
{
    OwRoad *kept = &network->roads[a.road];
    const OwRoad *gone = &network->roads[b.road];
    guint end = ow_road_start(gone, ow_direction_reverse(b.out));
    g_autofree OwPoint *onward = g_new(OwPoint, gone->n_bends + 1);

    if (!isnan(kept->length) || !isnan(gone->length))
        kept->length =
            MIN(ow_network_road_length(network, a.road) + ow_network_road_length(network, b.road),
                OW_MAX_AMOUNT);
    if (ow_road_has_own_costs(kept) || ow_road_has_own_costs(gone))
        for (OwWay way = OW_FORWARD; way <= OW_BACKWARD; way++)
            kept->cost[way] = CLAMP(kept->cost[way] + gone->cost[translate(way, a, b)],
                                    -OW_MAX_AMOUNT, OW_MAX_AMOUNT);
    kept->is_filter |= gone->is_filter;
    for (guint i = 0; i < gone->n_bends; i++)
        onward[i] = arm_point(network, b, i + 1);
    bend_through(network, a, onward, gone->n_bends, network->nodes[end].at);
    *inner_end(network, a) = end;
}

/* Lets the two meet at @node, which moves a little way along @b. */
static void
meet_aside(OwNetwork *network, Arm a, Arm b, guint node)
{
    OwPoint line[] = {arm_point(network, b, 0), arm_point(network, b, 1)};
    OwPoint at = ow_line_walk(line, 2, MIN(ow_line_length(line, 2) / 3, MOST_ASIDE)).at;

    bend_through(network, a, NULL, 0, at);
    *inner_end(network, a) = *inner_end(network, b) = node;
    network->nodes[node].at = at;
}

/* The bans of @gone, which has been fused, pass to @kept. */
static void
hand_bans_over(GArray *bans, guint gone, guint kept)
{
    for (guint i = 0; i < bans->len; i++) {
        OwTurn *ban = &g_array_index(bans, OwTurn, i);

        ban->from = ban->from == gone ? kept : ban->from;
        ban->to = ban->to == gone ? kept : ban->to;
    }
}

/* The bans on leaving the pair at @node follow it @aside. */
static void
move_bans_aside(GArray *bans, Arm a, Arm b, guint node, guint aside)
{
    for (guint i = 0; i < bans->len; i++) {
        OwTurn *ban = &g_array_index(bans, OwTurn, i);

        if (ban->at == node && (ban->from == a.road || ban->from == b.road))
            ban->at = aside;
    }
}

gboolean
ow_edit_make_bridge(OwNetwork *network, guint node)
{
    g_return_val_if_fail(node < network->n_nodes, FALSE);

    Arm arms[4];
    guint fused[2] = {OW_NONE, OW_NONE};
    gboolean must_stay =
        network->nodes[node].name || network->nodes[node].terminal || network->nodes[node].is_gate;

    if (!find_arms(network, node, arms))
        return FALSE;

    g_autoptr(GArray) bans = ow_network_list_bans(network);

    /* The pair that may move the node itself comes last. */
    guint first = are_alike(network, arms[0], arms[2]) ? 0 : 1;
    for (guint i = 0; i < 2; i++) {
        Arm one = arms[first ^ i], other = arms[(first ^ i) + 2];
        Arm a = one.road < other.road ? one : other, b = one.road < other.road ? other : one;

        if (are_alike(network, a, b) && !(i == 1 && must_stay)) {
            fuse(network, a, b);
            hand_bans_over(bans, b.road, a.road);
            ow_network_hand_conditions_over(network, b.road,
                                            ow_edge_arc(a.road, translate(OW_FORWARD, a, b)));
            fused[i] = b.road;
        } else {
            guint aside =
                i == 1 ? node : ow_network_add_node(network, NULL, network->nodes[node].at);

            meet_aside(network, a, b, aside);
            move_bans_aside(bans, a, b, node, aside);
        }
    }

    /* Those between the pairs no longer meet, and go with the deletion. */
    ow_network_set_bans(network, bans);

    g_autoptr(OwSelection) doomed = ow_selection_new(network);
    for (guint i = 0; i < 2; i++)
        if (fused[i] != OW_NONE)
            doomed->roads[fused[i]] = TRUE;
    ow_edit_delete(network, doomed);
    return TRUE;
}
