#include "formats/read/finish/textbook.h"

#include "formats/read/finish/wireframe.h"

#define RING_COST 0.5 /* of each ring within the first, in crossings */

enum {
    MOST_RINGS = 4,
    MOST_ON_CIRCLE = 20, /* beyond which a chord grazes the node that it passes */
    EFFORT = 400000,     /* for each size of ring, in pairs of nodes or of edges looked at */
};

/* Seats the nodes on rings of one size, the outermost first, so that turning all by one seat maps
 * the graph onto itself. One node may be left over for the centre. */
typedef struct {
    OwWireframe trial, best;
    double least_cost;
    guint size, n_rings;
    guint seats[OW_MOST_WIREFRAME_NODES];
    guint64 seated; /* a bit for each node */
    gint64 effort;  /* that is left */
} Search;

static guint
degree_of(const OwWireframe *wireframe, guint node)
{
    return __builtin_popcountll(wireframe->neighbours[node]);
}

/* Clockwise from the top. */
static OwPoint
point_on_ring(double radius, double angle)
{
    return (OwPoint){radius * sin(angle), radius * cos(angle)};
}

/* The angle of a ring's first seat: towards its neighbours on the ring outside. */
static double
find_first_angle(const Search *search, const guint *ring)
{
    OwPoint pull = {0, 0};

    if (ring == search->seats)
        return search->size % 2 ? 0 : -G_PI / search->size; /* to stand on a level side */
    for (const guint *outer = ring - search->size; outer < ring; outer++)
        if (ow_wireframe_joins(&search->trial, ring[0], *outer))
            pull = ow_point_add(pull, search->trial.at[*outer]);
    return atan2(pull.x, pull.y);
}

/* The rings are evenly spaced if @power is 1, and draw in faster as it grows. */
static void
try_rings(Search *search, double power)
{
    OwWireframe *trial = &search->trial;

    memset(trial->at, 0, sizeof trial->at);
    for (guint r = 0; r < search->n_rings; r++) {
        const guint *ring = search->seats + (gsize)r * search->size;
        double first = find_first_angle(search, ring);

        for (guint i = 0; i < search->size; i++)
            trial->at[ring[i]] = point_on_ring(pow(1 - (double)r / search->n_rings, power),
                                               first + 2 * G_PI * i / search->size);
    }
    search->effort -= (gint64)trial->n_edges * trial->n_edges;

    /* The eye takes in the crossings of one sector, and the rest as repeats. */
    double cost =
        (ow_wireframe_count_crossings(trial) + RING_COST * (search->n_rings - 1)) / search->size;
    if (cost < search->least_cost && ow_wireframe_is_clear(trial)) {
        search->least_cost = cost;
        search->best = *trial;
    }
}

/* Whether the node in @seat is joined to those before it as the first of its ring is to theirs. The
 * outer ring must be a cycle, and each other must hang from the one outside it. */
static gboolean
fits(const Search *search, guint seat)
{
    const OwWireframe *graph = &search->trial;
    const guint *seats = search->seats;
    guint size = search->size, turn = seat % size, first = seat - turn, node = seats[seat];

    if (turn == 0)
        return seat == 0 || ow_wireframe_joins(graph, node, seats[seat - size]);
    if (degree_of(graph, node) != degree_of(graph, seats[first]) ||
        (first == 0 && !ow_wireframe_joins(graph, node, seats[seat - 1])))
        return FALSE;
    for (guint other = 0; other < seat; other++) {
        guint apart = seat - other;
        guint twin = other < first ? other - other % size + (other + size - turn) % size
                                   : first + MIN(apart, size - apart);

        if (ow_wireframe_joins(graph, node, seats[other]) !=
            ow_wireframe_joins(graph, seats[first], seats[twin]))
            return FALSE;
    }
    return TRUE;
}

/* Recurs no deeper than OW_MOST_WIREFRAME_NODES. */
static void
fill_seats(Search *search, guint seat) // NOLINT(misc-no-recursion)
{
    if (seat == search->size * search->n_rings) {
        for (guint halves = 2; halves <= 4; halves++)
            try_rings(search, halves / 2.0);
        return;
    }
    search->effort -= search->trial.n_nodes;
    for (guint v = 0; v < search->trial.n_nodes && search->effort > 0; v++) {
        guint64 bit = (guint64)1 << v;

        search->seats[seat] = v;
        if (search->seated & bit || !fits(search, seat))
            continue;
        search->seated |= bit;
        fill_seats(search, seat + 1);
        search->seated &= ~bit;
    }
}

/* Returns the cost of the drawing, or leaves @wireframe alone and returns infinity. */
static double
place_on_rings(OwWireframe *wireframe)
{
    Search search = {.trial = *wireframe, .best = *wireframe, .least_cost = INFINITY};

    for (search.size = wireframe->n_nodes; search.size >= 3; search.size--) {
        search.n_rings = wireframe->n_nodes / search.size;
        search.effort = EFFORT;
        if (wireframe->n_nodes % search.size <= 1 && search.n_rings <= MOST_RINGS)
            fill_seats(&search, 0);
    }
    *wireframe = search.best;
    return search.least_cost;
}

/* Only a complete bipartite graph, with three nodes or more on each side. */
static gboolean
place_in_rows(OwWireframe *wireframe)
{
    guint n_below = degree_of(wireframe, 0), n_above = wireframe->n_nodes - n_below;
    guint n_placed[2] = {0, 0};

    if (MIN(n_above, n_below) < 3 || wireframe->n_edges != n_above * n_below)
        return FALSE;
    for (const OwWireframeEdge *edge = wireframe->edges;
         edge < wireframe->edges + wireframe->n_edges; edge++)
        if (ow_wireframe_joins(wireframe, 0, edge->from) ==
            ow_wireframe_joins(wireframe, 0, edge->to))
            return FALSE;
    for (guint v = 0; v < wireframe->n_nodes; v++) {
        gboolean is_below = ow_wireframe_joins(wireframe, 0, v);

        wireframe->at[v] = (OwPoint){n_placed[is_below]++ - (is_below ? n_below : n_above) / 2.0,
                                     is_below ? 0 : 0.45 * MAX(n_above, n_below)};
    }
    return TRUE;
}

/* In the order in which they lie about their middle, which keeps neighbours together. */
static void
place_on_circle(OwWireframe *wireframe)
{
    guint n = wireframe->n_nodes;
    OwPoint middle = {0, 0};
    double angles[OW_MOST_WIREFRAME_NODES];

    for (guint v = 0; v < n; v++)
        middle = ow_point_mix(middle, wireframe->at[v], 1.0 / (v + 1));
    for (guint v = 0; v < n; v++)
        angles[v] = atan2(wireframe->at[v].x - middle.x, wireframe->at[v].y - middle.y);
    for (guint v = 0; v < n; v++) {
        guint rank = 0;

        for (guint u = 0; u < n; u++)
            rank += angles[u] < angles[v] || (angles[u] == angles[v] && u < v);
        wireframe->at[v] = point_on_ring(1, 2 * G_PI * rank / n);
    }
}

static void
place(OwWireframe *wireframe)
{
    if (place_in_rows(wireframe))
        return;

    OwWireframe rings = *wireframe;
    double cost = place_on_rings(&rings);

    ow_wireframe_untangle(wireframe);
    ow_wireframe_level(wireframe);
    ow_wireframe_loosen(wireframe);

    gboolean is_clear = ow_wireframe_is_clear(wireframe);
    if (isfinite(cost) && (!is_clear || cost <= ow_wireframe_count_crossings(wireframe)))
        *wireframe = rings;
    else if (!is_clear && wireframe->n_nodes <= MOST_ON_CIRCLE)
        place_on_circle(wireframe);
}

gboolean
ow_place_as_in_textbook(OwNetwork *network, double spacing)
{
    OwWireframe wireframe;

    if (!ow_wireframe_init(&wireframe, network))
        return FALSE;
    place(&wireframe);

    double scale = spacing / ow_wireframe_find_unit(&wireframe);

    /* Adding 0 turns -0 into 0. */
    for (guint v = 0; v < network->n_nodes; v++)
        network->nodes[v].at = ow_point_confine((OwPoint){round(wireframe.at[v].x * scale) + 0.0,
                                                          round(wireframe.at[v].y * scale) + 0.0});
    return TRUE;
}
