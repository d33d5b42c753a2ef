#include "render/map/geometry.h"

#include "model/area.h"
#include "model/layout.h"
#include "render/paint/ring.h"

#include <stdlib.h>

enum { CURVE_POINTS = 33, MOST_NEIGHBOURS_SEEN = 16, ROADS_PER_CELL = 32, LENGTH_SAMPLES = 201 };
enum { MOST_ROADS_DRAWN = 300 }; /* by hand, with no place on the globe */

/* How far the frame of a map follows a road out of town: a share of the town, or so many metres. */
#define OUTSKIRTS 0.04
#define LEAST_OUTSKIRTS 150.0

/* A road with no bends of its own is one of `size` such roads between the same two nodes. */
typedef struct {
    guint rank, size;
} Bundle;

static double
find_typical_length(const OwNetwork *network)
{
    double lengths[LENGTH_SAMPLES] = {0};
    guint n = 0;

    for (guint r = 0; r < network->n_roads; r += network->n_roads / LENGTH_SAMPLES + 1)
        if ((lengths[n] = ow_network_drawn_length(network, r)) > 0)
            n++;
    qsort(lengths, n, sizeof *lengths, ow_compare_doubles);

    if (n == 0)
        return 100;

    /* Vertices must fit the short edges of a plain graph. Otherwise it is above the median, which
     * the scraps of roundabouts and junctions pull down. */
    return lengths[network->properties.is_plain ? n / 8 : n * 7 / 10];
}

/* Whether this arc speaks for a road without bends: the one of its two from the lower node. */
static gboolean
leads_bundled_road(const OwGeometry *self, guint arc)
{
    guint tail = self->graph->tail[arc], head = ow_graph_head(self->graph, arc);

    return self->network->roads[ow_arc_edge(arc)].n_bends == 0 &&
           (tail < head || (tail == head && ow_arc_direction(arc) == OW_FORWARD));
}

static Bundle *
find_bundles(const OwGeometry *self)
{
    const OwGraph *graph = self->graph;
    Bundle *bundles = g_new0(Bundle, graph->n_edges + 1);
    g_autofree guint *count = ow_indices_new(graph->n_nodes, 0);

    for (guint v = 0; v < graph->n_nodes; v++) {
        OW_FOR_ARCS (graph, v, arc)
            if (leads_bundled_road(self, arc))
                bundles[ow_arc_edge(arc)].rank = count[ow_graph_head(graph, arc)]++;
        OW_FOR_ARCS (graph, v, arc)
            if (leads_bundled_road(self, arc))
                bundles[ow_arc_edge(arc)].size = count[ow_graph_head(graph, arc)];
        OW_FOR_ARCS (graph, v, arc)
            count[ow_graph_head(graph, arc)] = 0;
    }
    return bundles;
}

static gboolean
is_curved(const OwRoad *road, Bundle bundle)
{
    return road->n_bends == 0 && (road->from == road->to || 2 * bundle.rank + 1 != bundle.size);
}

static void
trace_bezier(OwPoint *points, OwPoint a, OwPoint b, OwPoint c, OwPoint d)
{
    for (guint i = 0; i < CURVE_POINTS; i++) {
        double t = (double)i / (CURVE_POINTS - 1);
        OwPoint middle = ow_point_mix(b, c, t);

        points[i] = ow_point_mix(ow_point_mix(ow_point_mix(a, b, t), middle, t),
                                 ow_point_mix(middle, ow_point_mix(c, d, t), t), t);
    }
}

/* The heading into the widest gap between a node's other roads. */
static OwPoint
find_free_side(const OwGeometry *self, guint node)
{
    const OwNode *nodes = self->network->nodes;
    double angles[MOST_NEIGHBOURS_SEEN], widest = 0, middle = G_PI;
    guint n = 0, n_seen = 0;

    OW_FOR_ARCS (self->graph, node, arc) {
        guint head = ow_graph_head(self->graph, arc);
        OwPoint away = ow_point_sub(nodes[head].at, nodes[node].at);

        if (n_seen++ == MOST_NEIGHBOURS_SEEN)
            break;
        if (head != node)
            angles[n++] = atan2(away.y, away.x);
    }
    qsort(angles, n, sizeof *angles, ow_compare_doubles);
    for (guint i = 0; i < n; i++) {
        double gap = (i + 1 < n ? angles[i + 1] : angles[0] + 2 * G_PI) - angles[i];

        if (gap > widest) {
            widest = gap;
            middle = angles[i] + gap / 2;
        }
    }
    return (OwPoint){cos(middle), sin(middle)};
}

static void
trace_curve(const OwGeometry *self, const OwRoad *road, Bundle bundle, OwPoint *points)
{
    OwPoint from = self->network->nodes[road->from].at, to = self->network->nodes[road->to].at;

    if (road->from == road->to) {
        OwPoint out = find_free_side(self, road->from);
        double reach = self->typical_length * (0.55 + 0.3 * bundle.rank);

        trace_bezier(points, from, ow_point_offset(from, out, reach, -0.7 * reach),
                     ow_point_offset(from, out, reach, 0.7 * reach), to);
        return;
    }

    OwPoint along = ow_point_heading(from, to);
    double length = ow_point_distance(from, to);
    /* Thin lines need less room, and more of them meet at a node. */
    gboolean is_plain = self->network->properties.is_plain;
    double gap = MIN(length, 1.5 * self->typical_length) * (is_plain ? 0.22 : 0.3);
    double shoulder = length / (is_plain ? 3 : 4);
    double aside = (bundle.rank - (bundle.size - 1) / 2.0) * (road->from < road->to ? gap : -gap);

    trace_bezier(points, from, ow_point_offset(from, along, shoulder, aside),
                 ow_point_offset(to, along, -shoulder, aside), to);
}

static void
trace_roads(OwGeometry *self)
{
    const OwNetwork *network = self->network;
    g_autofree Bundle *bundles = find_bundles(self);

    self->first = ow_indices_new(network->n_roads + 1, 0);
    for (guint r = 0; r < network->n_roads; r++)
        self->first[r + 1] = self->first[r] + (is_curved(&network->roads[r], bundles[r])
                                                   ? CURVE_POINTS
                                                   : network->roads[r].n_bends + 2);

    self->points = g_new(OwPoint, self->first[network->n_roads] + 1);
    self->boxes = g_new(OwBox, network->n_roads + 1);
    for (guint r = 0; r < network->n_roads; r++) {
        OwPoint *points = self->points + self->first[r];
        guint n_points = self->first[r + 1] - self->first[r];
        gboolean curved = is_curved(&network->roads[r], bundles[r]);

        if (curved)
            trace_curve(self, &network->roads[r], bundles[r], points);
        self->boxes[r] = OW_BOX_EMPTY;
        for (guint i = 0; i < n_points; i++) {
            if (!curved)
                points[i] = ow_network_road_point(network, r, i);
            ow_box_include(&self->boxes[r], points[i]);
        }
        ow_box_cover(&self->bounds, self->boxes[r]);
    }
}

/* An extract has whole ways, and so the odd one runs on for miles beyond the rest. */
static gboolean
is_off_map(const OwGeometry *self, guint node)
{
    const OwNode *record = &self->network->nodes[node];
    const OwScenery *scenery = self->network->properties.scenery;

    return self->is_map &&
           (record->is_gate || (scenery && !ow_box_contains(scenery->extent, record->at) &&
                                ow_groups_size(&self->graph->out, node) == 1));
}

static void
find_frame(OwGeometry *self)
{
    const OwNetwork *network = self->network;
    OwBox town = OW_BOX_EMPTY;

    for (guint i = 0; i < self->lone_nodes->len; i++)
        ow_box_include(&town, network->nodes[g_array_index(self->lone_nodes, guint, i)].at);
    self->frame = town;
    for (guint r = 0; r < network->n_roads; r++) {
        const OwRoad *road = &network->roads[r];
        gboolean enters = is_off_map(self, road->from), leaves = is_off_map(self, road->to);

        if (road->kind == OW_ROAD_CLOSED && (road->is_cut_off || road->today == OW_CLOSED))
            continue;
        ow_box_cover(&self->frame, self->boxes[r]);
        if (!leaves && !enters)
            ow_box_cover(&town, self->boxes[r]);
        else if (!leaves || !enters)
            ow_box_include(&town, network->nodes[leaves ? road->from : road->to].at);
    }
    if (ow_box_is_empty(self->frame))
        self->frame = self->bounds;
    if (ow_box_is_empty(town))
        return;

    double outskirts = MAX(OUTSKIRTS * ow_point_distance(town.min, town.max), LEAST_OUTSKIRTS);

    self->frame = ow_clip_box(ow_box_grow(town, outskirts), self->frame);
}

static void
build_index(OwGeometry *self)
{
    guint n_roads = self->network->n_roads;
    guint side = (guint)sqrt((double)n_roads / ROADS_PER_CELL) + 1;
    OwPoint size = ow_point_sub(self->bounds.max, self->bounds.min);
    g_autofree guint *cell = ow_indices_new(n_roads, 0);

    self->n_cells = side * side;
    self->cell_boxes = g_new(OwBox, self->n_cells);
    for (guint c = 0; c < self->n_cells; c++)
        self->cell_boxes[c] = OW_BOX_EMPTY;
    for (guint r = 0; r < n_roads; r++) {
        OwPoint middle = ow_point_sub(ow_point_mix(self->boxes[r].min, self->boxes[r].max, 0.5),
                                      self->bounds.min);

        cell[r] = (guint)(middle.y / (size.y + 1) * side) * side +
                  (guint)(middle.x / (size.x + 1) * side);
        ow_box_cover(&self->cell_boxes[cell[r]], self->boxes[r]);
    }
    ow_groups_init(&self->cells, cell, n_roads, self->n_cells);
}

static void
index_bans(OwGeometry *self)
{
    self->bans = ow_network_list_bans(self->network);
    if (self->bans->len == 0)
        return;

    g_autofree guint *road = ow_indices_new(self->bans->len, 0);

    for (guint i = 0; i < self->bans->len; i++)
        road[i] = g_array_index(self->bans, OwTurn, i).from;
    ow_groups_init(&self->bans_by_road, road, self->bans->len, self->network->n_roads);
}

static void
find_area(OwGeometry *self)
{
    const OwNetwork *network = self->network;

    /* Times in a unit of their own come only from a town's traffic model. */
    self->is_map = !network->properties.is_plain &&
                   (network->properties.has_origin || network->properties.has_own_time_unit ||
                    network->n_roads > MOST_ROADS_DRAWN) &&
                   ow_network_knows_today(network);
    if (!self->is_map ||
        (!ow_network_has_picked_area(network) && ow_network_count_open(network) == 0))
        return;

    g_autoptr(OwArea) area = ow_area_new(network);

    self->in_area = ow_bytes_new(network->n_roads, FALSE);
    for (guint r = 0; r < network->n_roads; r++)
        self->in_area[r] = area->neighbourhood[r] != OW_NONE;
}

OwGeometry *
ow_geometry_new(const OwNetwork *network)
{
    g_return_val_if_fail(network, NULL);

    OwGeometry *self = g_atomic_rc_box_new0(OwGeometry);

    self->network = ow_network_ref(network);
    self->graph = ow_network_to_graph(network);
    self->typical_length = find_typical_length(network);
    self->lone_nodes = g_array_new(FALSE, FALSE, sizeof(guint));
    self->bounds = OW_BOX_EMPTY;
    for (guint v = 0; v < network->n_nodes; v++) {
        ow_box_include(&self->bounds, network->nodes[v].at);
        if (ow_groups_size(&self->graph->out, v) == 0)
            g_array_append_val(self->lone_nodes, v);
    }
    trace_roads(self);
    build_index(self);
    index_bans(self);
    find_area(self);
    find_frame(self);
    return self;
}

static void
geometry_clear(gpointer data)
{
    OwGeometry *self = data;

    ow_network_unref(self->network);
    ow_graph_free(self->graph);
    ow_groups_clear(&self->cells);
    ow_groups_clear(&self->bans_by_road);
    g_array_unref(self->bans);
    g_array_unref(self->lone_nodes);
    g_free(self->in_area);
    g_free(self->points);
    g_free(self->first);
    g_free(self->boxes);
    g_free(self->cell_boxes);
}

OW_DEFINE_SHARED(OwGeometry, geometry, geometry_clear)

OwPoint
ow_geometry_get_screen_heading(const OwGeometry *geometry, guint arc)
{
    guint n_points;
    const OwPoint *line = ow_geometry_get_line(geometry, ow_arc_edge(arc), &n_points);
    double length = ow_line_length(line, n_points);
    /* Far enough to see past a kink at the kerb. */
    double ahead = MIN(length / 3, geometry->typical_length / 4);
    gboolean is_forward = ow_arc_direction(arc) == OW_FORWARD;
    OwPoint heading =
        ow_point_heading(line[is_forward ? 0 : n_points - 1],
                         ow_line_walk(line, n_points, is_forward ? ahead : length - ahead).at);

    return (OwPoint){heading.x, -heading.y};
}

const guint *
ow_geometry_get_bans(const OwGeometry *geometry, guint road, guint *n_bans)
{
    const OwGroups *groups = &geometry->bans_by_road;

    *n_bans = geometry->bans->len > 0 ? ow_groups_size(groups, road) : 0;
    return *n_bans > 0 ? groups->items + groups->first[road] : NULL;
}

guint
ow_geometry_find_ban(const OwGeometry *geometry, OwTurn turn)
{
    guint n_bans;
    const guint *bans = ow_geometry_get_bans(geometry, turn.from, &n_bans);

    for (guint i = 0; i < n_bans; i++) {
        OwTurn ban = g_array_index(geometry->bans, OwTurn, bans[i]);

        if (ban.at == turn.at && ban.to == turn.to)
            return bans[i];
    }
    return OW_NONE;
}

GArray *
ow_geometry_find_roads(const OwGeometry *geometry, OwBox box)
{
    const OwGroups *cells = &geometry->cells;
    GArray *roads = g_array_new(FALSE, FALSE, sizeof(guint));

    for (guint c = 0; c < geometry->n_cells; c++) {
        if (!ow_box_overlaps(geometry->cell_boxes[c], box))
            continue;
        for (guint i = cells->first[c]; i < cells->first[c + 1]; i++)
            if (ow_box_overlaps(geometry->boxes[cells->items[i]], box))
                g_array_append_val(roads, cells->items[i]);
    }
    return roads;
}

GArray *
ow_geometry_find_nodes(const OwGeometry *geometry, const GArray *roads, OwBox box)
{
    const OwGraph *graph = geometry->graph;
    const OwNode *records = geometry->network->nodes;
    GArray *nodes = g_array_new(FALSE, FALSE, sizeof(guint));

    /* All roads of a node in the box are among those found, so its first can speak for it. */
    for (guint i = 0; i < roads->len; i++) {
        for (OwWay end = OW_FORWARD; end <= OW_BACKWARD; end++) {
            guint arc = ow_edge_arc(g_array_index(roads, guint, i), end), node = graph->tail[arc];

            if (graph->out.items[graph->out.first[node]] == arc &&
                ow_box_contains(box, records[node].at))
                g_array_append_val(nodes, node);
        }
    }
    for (guint i = 0; i < geometry->lone_nodes->len; i++) {
        guint node = g_array_index(geometry->lone_nodes, guint, i);

        if (ow_box_contains(box, records[node].at))
            g_array_append_val(nodes, node);
    }
    return nodes;
}

guint
ow_geometry_pick_road(const OwGeometry *geometry, OwPoint at, double reach, OwPlace *place)
{
    g_autoptr(GArray) roads = ow_geometry_find_roads(geometry, ow_box_around(at, reach));
    guint best = OW_NONE;

    for (guint i = 0; i < roads->len; i++) {
        guint road = g_array_index(roads, guint, i), n_points;
        const OwPoint *points = ow_geometry_get_line(geometry, road, &n_points);
        OwPlace nearest = ow_line_nearest(points, n_points, at);

        if (ow_point_distance(nearest.at, at) <= reach) {
            reach = ow_point_distance(nearest.at, at);
            best = road;
            *place = nearest;
        }
    }
    return best;
}

guint
ow_geometry_pick_node(const OwGeometry *geometry, OwPoint at, double reach, guint except)
{
    OwBox near = ow_box_around(at, reach);
    g_autoptr(GArray) roads = ow_geometry_find_roads(geometry, near);
    g_autoptr(GArray) nodes = ow_geometry_find_nodes(geometry, roads, near);
    guint best = OW_NONE;

    for (guint i = 0; i < nodes->len; i++) {
        guint v = g_array_index(nodes, guint, i);
        double distance = ow_point_distance(geometry->network->nodes[v].at, at);

        /* Of several in one place, the newest. */
        if (v != except &&
            (distance < reach || (distance == reach && (best == OW_NONE || v > best)))) {
            reach = distance;
            best = v;
        }
    }
    return best;
}
