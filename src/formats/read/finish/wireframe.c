#include "formats/read/finish/wireframe.h"

#include <stdlib.h>

/* In units: the room that a node needs. Each further road between two nodes bows out farther. */
#define NODE_ROOM 0.5
#define EDGE_ROOM 0.2
#define BOW 0.17
#define SLACK 1.5 /* loosening aims at so many times that room */

enum { N_ROUNDS = 16, N_HEADINGS = 8, N_STARTS = 12, N_SWEEPS = 150 };

typedef guint8 Hops[OW_MOST_WIREFRAME_NODES][OW_MOST_WIREFRAME_NODES];

static gboolean
add_road(OwWireframe *wireframe, guint from, guint to)
{
    for (OwWireframeEdge *edge = wireframe->edges; edge < wireframe->edges + wireframe->n_edges;
         edge++) {
        if (edge->from == from && edge->to == to) {
            edge->n_roads++;
            return TRUE;
        }
    }
    if (wireframe->n_edges == OW_MOST_WIREFRAME_EDGES)
        return FALSE;
    wireframe->edges[wireframe->n_edges++] = (OwWireframeEdge){from, to, 1};
    wireframe->neighbours[from] |= (guint64)1 << to;
    wireframe->neighbours[to] |= (guint64)1 << from;
    return TRUE;
}

gboolean
ow_wireframe_init(OwWireframe *wireframe, const OwNetwork *network)
{
    if (network->n_nodes > OW_MOST_WIREFRAME_NODES)
        return FALSE;
    *wireframe = (OwWireframe){.n_nodes = network->n_nodes};
    for (guint r = 0; r < network->n_roads; r++) {
        guint from = network->roads[r].from, to = network->roads[r].to;

        if (from != to && !add_road(wireframe, MIN(from, to), MAX(from, to)))
            return FALSE;
    }
    return wireframe->n_edges > 0;
}

double
ow_wireframe_find_unit(const OwWireframe *wireframe)
{
    double lengths[OW_MOST_WIREFRAME_EDGES] = {0};

    for (guint e = 0; e < wireframe->n_edges; e++)
        lengths[e] = ow_point_distance(wireframe->at[wireframe->edges[e].from],
                                       wireframe->at[wireframe->edges[e].to]);
    qsort(lengths, wireframe->n_edges, sizeof *lengths, ow_compare_doubles);
    return MAX(lengths[wireframe->n_edges / 8], OW_SAME_PLACE);
}

static gboolean
ends_at(const OwWireframeEdge *edge, guint node)
{
    return edge->from == node || edge->to == node;
}

guint
ow_wireframe_count_crossings(const OwWireframe *wireframe)
{
    const OwPoint *at = wireframe->at;
    guint n = 0;

    for (const OwWireframeEdge *a = wireframe->edges; a < wireframe->edges + wireframe->n_edges;
         a++)
        for (const OwWireframeEdge *b = wireframe->edges; b < a; b++)
            n += !ends_at(a, b->from) && !ends_at(a, b->to) &&
                 ow_segments_cross((OwPoint[]){at[a->from], at[a->to]},
                                   (OwPoint[]){at[b->from], at[b->to]}, &(OwPoint){0});
    return n;
}

static double
squared_lack(OwPoint a, OwPoint b, double room)
{
    double lack = MAX(room - ow_point_distance(a, b), 0);

    return lack * lack;
}

static double
press_on_edge(const OwWireframe *wireframe, guint node, const OwWireframeEdge *edge, double unit)
{
    OwPoint at = wireframe->at[node], line[] = {wireframe->at[edge->from], wireframe->at[edge->to]};

    if (ends_at(edge, node))
        return 0;
    return squared_lack(at, ow_line_nearest(line, 2, at).at,
                        unit * (EDGE_ROOM + BOW * MIN(edge->n_roads - 1, 3)));
}

/* How much room is lacking between @node or its edges and the rest. */
static double
find_pressure(const OwWireframe *wireframe, guint node, double unit)
{
    double pressure = 0;

    for (guint v = 0; v < wireframe->n_nodes; v++)
        if (v != node)
            pressure += squared_lack(wireframe->at[node], wireframe->at[v], unit * NODE_ROOM);
    for (const OwWireframeEdge *edge = wireframe->edges;
         edge < wireframe->edges + wireframe->n_edges; edge++) {
        pressure += press_on_edge(wireframe, node, edge, unit);
        for (guint v = 0; ends_at(edge, node) && v < wireframe->n_nodes; v++)
            pressure += press_on_edge(wireframe, v, edge, unit);
    }
    return pressure;
}

gboolean
ow_wireframe_is_clear(const OwWireframe *wireframe)
{
    double unit = ow_wireframe_find_unit(wireframe);

    for (guint v = 0; v < wireframe->n_nodes; v++)
        if (find_pressure(wireframe, v, unit) > 0)
            return FALSE;
    return TRUE;
}

/* Moves @node by a @step in the heading that relieves it most, if any does. */
static void
relieve(OwWireframe *wireframe, guint node, double step, double unit)
{
    OwPoint start = wireframe->at[node], best = start;
    double least = find_pressure(wireframe, node, unit);

    for (guint i = 0; i < N_HEADINGS && least > 0; i++) {
        double angle = 2 * G_PI * i / N_HEADINGS;

        wireframe->at[node] = ow_point_offset(start, (OwPoint){cos(angle), sin(angle)}, step, 0);

        double pressure = find_pressure(wireframe, node, unit);
        if (pressure < least) {
            least = pressure;
            best = wireframe->at[node];
        }
    }
    wireframe->at[node] = best;
}

void
ow_wireframe_loosen(OwWireframe *wireframe)
{
    double unit = ow_wireframe_find_unit(wireframe);

    /* Long steps get a node over an edge, and short ones settle it. */
    for (guint round = 0; round < N_ROUNDS && !ow_wireframe_is_clear(wireframe); round++)
        for (guint v = 0; v < wireframe->n_nodes; v++)
            relieve(wireframe, v, unit * (0.1 + 0.15 * (round % 4)), SLACK * unit);
}

/* After Floyd and Warshall. Nodes with no path between them are a hop farther than any others. */
static void
count_hops(const OwWireframe *wireframe, Hops hops)
{
    guint n = wireframe->n_nodes, most = 0;

    for (guint a = 0; a < n; a++)
        for (guint b = 0; b < n; b++)
            hops[a][b] = a == b ? 0 : ow_wireframe_joins(wireframe, a, b) ? 1 : n;
    for (guint via = 0; via < n; via++)
        for (guint a = 0; a < n; a++)
            for (guint b = 0; b < n; b++)
                hops[a][b] = MIN(hops[a][b], hops[a][via] + hops[via][b]);
    for (guint a = 0; a < n; a++)
        for (guint b = 0; b < n; b++)
            most = hops[a][b] < n ? MAX(most, hops[a][b]) : most;
    for (guint a = 0; a < n; a++)
        for (guint b = 0; b < n; b++)
            hops[a][b] = MIN(hops[a][b], most + 1);
}

/* A step of stress majorisation: to the mean of where each other node would have @node. */
static void
settle(OwWireframe *wireframe, guint node, const guint8 *hops)
{
    OwPoint *at = wireframe->at, mean = {0, 0};
    double weights = 0;

    for (guint v = 0; v < wireframe->n_nodes; v++) {
        if (v == node)
            continue;

        double weight = 1.0 / (hops[v] * hops[v]);
        OwPoint wanted = ow_point_offset(at[v], ow_point_heading(at[v], at[node]), hops[v], 0);

        weights += weight;
        mean = ow_point_mix(mean, wanted, weight / weights);
    }
    at[node] = mean;
}

void
ow_wireframe_untangle(OwWireframe *wireframe)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    OwWireframe trial = *wireframe;
    guint fewest = G_MAXUINT;
    Hops hops = {{0}};

    count_hops(wireframe, hops);
    for (guint start = 0; start < N_STARTS && fewest > 0; start++) {
        for (guint v = 0; v < trial.n_nodes; v++) {
            trial.at[v].x = g_rand_double(rand);
            trial.at[v].y = g_rand_double(rand);
        }
        for (guint sweep = 0; sweep < N_SWEEPS; sweep++)
            for (guint v = 0; v < trial.n_nodes; v++)
                settle(&trial, v, hops[v]);

        guint n_crossings = ow_wireframe_count_crossings(&trial);
        if (n_crossings < fewest) {
            fewest = n_crossings;
            *wireframe = trial;
        }
    }
}

static OwBox
turn(OwWireframe *wireframe, double angle)
{
    OwBox box = OW_BOX_EMPTY;

    for (OwPoint *at = wireframe->at; at < wireframe->at + wireframe->n_nodes; at++) {
        *at = ow_point_offset((OwPoint){0, 0}, (OwPoint){cos(angle), sin(angle)}, at->x, at->y);
        ow_box_include(&box, *at);
    }
    return box;
}

void
ow_wireframe_level(OwWireframe *wireframe)
{
    OwPoint sum = {0, 0};

    /* Taken four times, the angles of a level edge and of an upright one are the same. */
    for (guint e = 0; e < wireframe->n_edges; e++) {
        OwPoint along = ow_point_sub(wireframe->at[wireframe->edges[e].to],
                                     wireframe->at[wireframe->edges[e].from]);
        double angle = 4 * atan2(along.y, along.x);

        sum = ow_point_add(sum, (OwPoint){cos(angle), sin(angle)});
    }

    OwBox box = turn(wireframe, -atan2(sum.y, sum.x) / 4);
    if (box.max.y - box.min.y > box.max.x - box.min.x)
        turn(wireframe, G_PI / 2);
}
