#include "model/edit/roundabout.h"

#include "model/edit/curves.h"
#include "model/edit/edit.h"
#include "model/street.h"

/* As shares of the radius. */
#define RIM 1.001    /* so that whatever lies on the circle counts as inside it */
#define SAME_ARM 0.1 /* roads that arrive closer together share a node */

#define SHARE_OF_ROAD 0.35
#define LEAST_ROUNDNESS 0.8 /* the area, as a share of that of a circle as long */

typedef struct {
    double angle;
    guint node;
} Arm;

typedef struct {
    OwNetwork *network;
    OwPoint centre;
    double radius;
    GArray *arms;
} Ring;

static gboolean
is_inside(const Ring *ring, OwPoint point)
{
    return ow_point_distance(point, ring->centre) < RIM * ring->radius;
}

/* The node of the ring in the direction of @point, made if need be. There are few to look at, since
 * they keep their distance. */
static guint
find_arm(Ring *ring, OwPoint point)
{
    OwPoint heading = ow_point_heading(ring->centre, point);
    OwPoint at = ow_point_confine(ow_point_offset(ring->centre, heading, ring->radius, 0));

    for (guint i = 0; i < ring->arms->len; i++) {
        guint node = g_array_index(ring->arms, Arm, i).node;

        if (ow_point_distance(ring->network->nodes[node].at, at) < SAME_ARM * ring->radius)
            return node;
    }

    Arm arm = {atan2(heading.y, heading.x), ow_network_add_node(ring->network, NULL, at)};
    g_array_append_val(ring->arms, arm);
    return arm.node;
}

static void
find_cuts(Ring *ring, guint road, GArray *cuts)
{
    double along = 0;

    for (guint i = 0; i <= ring->network->roads[road].n_bends; i++) {
        OwPoint a = ow_network_road_point(ring->network, road, i);
        OwPoint b = ow_network_road_point(ring->network, road, i + 1);
        OwPoint heading = ow_point_heading(a, b), way = ow_point_sub(ring->centre, a);
        double length = ow_point_distance(a, b), ahead = way.x * heading.x + way.y * heading.y;
        double depth = pow(RIM * ring->radius, 2) - pow(way.x * heading.y - way.y * heading.x, 2);

        for (int side = -1; depth > 0 && side <= 1; side += 2) {
            double reach = ahead + side * sqrt(depth);

            if (reach >= 0 && reach < length) {
                OwCut cut = {road, find_arm(ring, ow_point_offset(a, heading, reach, 0)),
                             along + reach};

                g_array_append_val(cuts, cut);
            }
        }
        along += length;
    }
}

static void
cut_at_rim(Ring *ring)
{
    g_autoptr(GArray) cuts = g_array_new(FALSE, FALSE, sizeof(OwCut));

    for (guint r = 0; r < ring->network->n_roads; r++)
        find_cuts(ring, r, cuts);
    ow_edit_cut_roads(ring->network, cuts);
}

/* No road crosses the rim any longer, so its middle tells. */
static OwSelection *
select_roads_inside(const Ring *ring)
{
    OwSelection *inside = ow_selection_new(ring->network);

    for (guint r = 0; r < ring->network->n_roads; r++) {
        guint middle = ring->network->roads[r].n_bends / 2;

        inside->roads[r] =
            is_inside(ring, ow_point_mix(ow_network_road_point(ring->network, r, middle),
                                         ow_network_road_point(ring->network, r, middle + 1), 0.5));
    }
    return inside;
}

static void
link_arms(Ring *ring)
{
    OwNetwork *network = ring->network;
    const OwStreet *street = ow_network_new_street(network, NULL);
    gboolean is_clockwise = network->properties.drives_on_left;
    guint n = ring->arms->len;

    G_STATIC_ASSERT(G_STRUCT_OFFSET(Arm, angle) == 0);
    g_array_sort(ring->arms, ow_compare_doubles);
    for (guint leg = 0; leg < n; leg++) {
        Arm from = g_array_index(ring->arms, Arm, is_clockwise ? (n - leg) % n : leg);
        Arm to = g_array_index(ring->arms, Arm, is_clockwise ? n - leg - 1 : (leg + 1) % n);
        double sweep = fmod(to.angle - from.angle + (is_clockwise ? -2 : 2) * G_PI, 2 * G_PI);
        g_autoptr(GArray) arc = ow_curve_arc(ring->centre, ring->radius, from.angle, sweep);
        guint road = ow_network_add_road(network, NULL, from.node, to.node, OW_ROAD_ONE_WAY);

        ow_edit_lay_road(network, road, arc);
        ow_road_set_street(&network->roads[road], street, leg, OW_FORWARD);
        network->roads[road].lock = OW_FORWARD;
        network->roads[road].is_fixed = TRUE;
    }
}

/* The nodes from @first_arm on are the ring's, and @inside was selected in the network @before. */
static void
clear_island(Ring *ring, guint first_arm, const OwSelection *inside, const OwNetwork *before)
{
    OwNetwork *network = ring->network;
    g_autofree guint *into = ow_indices_new(network->n_nodes, 0);

    for (guint v = 0; v < network->n_nodes; v++) {
        OwPoint at = network->nodes[v].at;

        into[v] = v < first_arm && is_inside(ring, at) ? first_arm : v;
        for (guint arm = first_arm; into[v] != v && arm < network->n_nodes; arm++)
            if (ow_point_distance(network->nodes[arm].at, at) <
                ow_point_distance(network->nodes[into[v]].at, at))
                into[v] = arm;
    }
    ow_edit_merge_many_nodes(network, into);

    g_autoptr(OwSelection) doomed = ow_selection_carry(inside, before, network);
    ow_edit_delete(network, doomed);
}

guint
ow_edit_add_roundabout(OwNetwork *network, OwPoint centre, double radius)
{
    g_return_val_if_fail(radius > 0, 0);

    g_autoptr(GArray) arms = g_array_new(FALSE, FALSE, sizeof(Arm));
    Ring ring = {network, centre, radius, arms};
    guint first_arm = network->n_nodes;

    cut_at_rim(&ring);
    if (arms->len == 0)
        find_arm(&ring, centre);
    if (arms->len == 1)
        find_arm(&ring, ow_point_mix(network->nodes[first_arm].at, centre, 2));

    g_autoptr(OwSelection) inside = select_roads_inside(&ring);
    g_autoptr(OwNetwork) before = ow_network_copy(network);

    link_arms(&ring);
    clear_island(&ring, first_arm, inside, before);
    return arms->len;
}

double
ow_network_fit_roundabout(const OwNetwork *network, guint node, double wanted)
{
    for (const OwRoad *road = network->roads; road < network->roads + network->n_roads; road++) {
        if (road->from != node && road->to != node)
            continue;

        double span = ow_point_distance(network->nodes[road->from].at, network->nodes[road->to].at);
        if (span > OW_SAME_PLACE)
            wanted = MIN(wanted, SHARE_OF_ROAD * span);
    }
    return wanted;
}

static gboolean
is_kept_one_way(const OwRoad *road)
{
    return road->is_fixed && road->kind == OW_ROAD_ONE_WAY && road->lock != OW_OPEN;
}

/* Follows the road that @leaves each node, using them up, and lists those of the circuit that this
 * runs into. There may be none. */
static GArray *
take_circuit(const OwNetwork *network, guint *leaves, guint node)
{
    GArray *roads = g_array_new(FALSE, FALSE, sizeof(guint));
    guint n_before = 0;

    while (leaves[node] != OW_NONE) {
        const OwRoad *road = &network->roads[leaves[node]];

        g_array_append_val(roads, leaves[node]);
        leaves[node] = OW_NONE;
        node = ow_road_start(road, ow_direction_reverse(road->lock));
    }
    for (; n_before < roads->len; n_before++) {
        const OwRoad *road = &network->roads[g_array_index(roads, guint, n_before)];

        if (ow_road_start(road, road->lock) == node)
            break;
    }
    return g_array_remove_range(roads, 0, n_before);
}

/* 1 for a circle that is driven anticlockwise, -1 for a clockwise one, and less for other shapes.
 */
static double
measure_roundness(const OwNetwork *network, const GArray *circuit)
{
    double area = 0, length = 0;

    for (guint i = 0; i < circuit->len; i++) {
        guint road = g_array_index(circuit, guint, i);
        OwPoint origin = ow_network_road_point(network, g_array_index(circuit, guint, 0), 0);

        for (guint k = 0; k <= network->roads[road].n_bends; k++) {
            OwPoint a = ow_point_sub(ow_network_road_point(network, road, k), origin);
            OwPoint b = ow_point_sub(ow_network_road_point(network, road, k + 1), origin);

            area += (a.x * b.y - a.y * b.x) / (network->roads[road].lock == OW_FORWARD ? 2 : -2);
        }
        length += ow_network_drawn_length(network, road);
    }
    return length > 0 ? 4 * G_PI * area / (length * length) : 0;
}

/* A road that does not say how it runs today is redrawn from its other end, so that turning it
 * counts as no change, and the chosen layouts still hold. */
static void
turn_round(OwNetwork *network, guint road)
{
    OwRoad *record = &network->roads[road];
    guint n = record->n_bends, from = record->from;
    g_autofree OwPoint *bends = g_new(OwPoint, n + 1);

    if (record->today != OW_OPEN) {
        record->lock = ow_direction_reverse(record->lock);
        return;
    }
    for (guint i = 0; i < n; i++)
        bends[i] = record->bends[n - 1 - i];
    ow_network_set_bends(network, road, bends, n);
    record->from = record->to;
    record->to = from;
    record->runs = ow_direction_reverse(record->runs);
}

guint
ow_edit_set_driving_side(OwNetwork *network, gboolean drives_on_left)
{
    g_autofree guint *leaves = ow_indices_new(network->n_nodes, OW_NONE);
    guint n_turned = 0;

    network->properties.drives_on_left = drives_on_left;

    /* Where a fixed road branches off, the ring is the one with more bends. */
    for (guint r = 0; r < network->n_roads; r++) {
        const OwRoad *road = &network->roads[r];
        guint *best = &leaves[ow_road_start(road, road->lock)];

        if (is_kept_one_way(road) &&
            (*best == OW_NONE || road->n_bends > network->roads[*best].n_bends))
            *best = r;
    }
    for (guint v = 0; v < network->n_nodes; v++) {
        if (leaves[v] == OW_NONE)
            continue;

        g_autoptr(GArray) circuit = take_circuit(network, leaves, v);
        if (measure_roundness(network, circuit) * (drives_on_left ? 1 : -1) < LEAST_ROUNDNESS)
            continue;
        for (guint i = 0; i < circuit->len; i++)
            turn_round(network, g_array_index(circuit, guint, i));
        n_turned++;
    }
    return n_turned;
}
