/* The graph is made cubic. Then, level by level, as many trail ends are dropped as can be without
 * making a bridge, and the 3-edge-connected components of the rest make up the next level, which is
 * smaller by a constant factor. The directions are put together on the way back.
 *
 * The paper recurses into each component. Here all the components of one depth are one graph. */
#include "graph/trails.h"

#include "graph/components.h"
#include "graph/connectivity.h"
#include "graph/sets.h"

typedef struct {
    OwGraph *graph; /* cubic */
    guint *partner;
    guint8 *way;  /* OW_CLOSED for the edges dropped, until all get their directions */
    guint *below; /* what each arc becomes on the next level, or OW_NONE */
} Level;

static void
level_clear(gpointer data)
{
    Level *level = data;

    ow_graph_free(level->graph);
    g_free(level->partner);
    g_free(level->way);
    g_free(level->below);
}

static void
pair_up(guint *partner, guint arc, guint other)
{
    partner[arc] = other;
    partner[other] = arc;
}

/* The arcs of a node, with partners side by side. */
static void
order_arcs(const OwGraph *graph, const guint *partner, guint node, guint *order)
{
    OW_FOR_ARCS (graph, node, arc) {
        if (partner[arc] > arc)
            *order++ = arc;
        if (partner[arc] > arc && partner[arc] != OW_NONE)
            *order++ = partner[arc];
    }
}

/* Lemma 5.1: each node becomes a ring, with one node for each of its arcs. The old edges keep their
 * numbers, and a trail goes on along the edge of the ring between its two arcs. */
static Level
make_cubic(const OwGraph *graph, const guint *partner)
{
    guint n_arcs = 2 * graph->n_edges;
    g_autofree guint *order = ow_indices_new(n_arcs, 0);
    guint *ends = ow_indices_new(3 * (gsize)n_arcs, 0);
    Level level = {.partner = ow_indices_new(3 * (gsize)n_arcs, OW_NONE)};

    for (guint v = 0; v < graph->n_nodes; v++) {
        guint first = graph->out.first[v], end = graph->out.first[v + 1];

        order_arcs(graph, partner, v, order + first);
        for (guint i = first; i < end; i++) {
            guint ring_arc = ow_edge_arc(graph->n_edges + i, OW_FORWARD);

            ends[order[i]] = ends[ring_arc] = i;
            ends[ow_arc_reverse(ring_arc)] = i + 1 < end ? i + 1 : first;
            if (i + 1 < end && partner[order[i]] == order[i + 1]) {
                pair_up(level.partner, order[i], ring_arc);
                pair_up(level.partner, order[i + 1], ow_arc_reverse(ring_arc));
            }
        }
    }
    level.graph = ow_graph_new(n_arcs, 3 * graph->n_edges, ends);
    return level;
}

/* Where an edge lies in its trail. */
typedef enum { INNER, OUTER } Position;

static Position
position_of(const Level *level, guint edge)
{
    gboolean goes_on_at_both_ends = level->partner[ow_edge_arc(edge, OW_FORWARD)] != OW_NONE &&
                                    level->partner[ow_edge_arc(edge, OW_BACKWARD)] != OW_NONE;

    return goes_on_at_both_ends ? INNER : OUTER;
}

/* Lemma 5.3: a spanning forest with the inner edges of every trail. Of a closed trail one is left
 * out, which does no harm, since the others carry the direction round to both its ends. */
static guint8 *
span(const Level *level)
{
    const OwGraph *graph = level->graph;
    g_autofree guint *sets = ow_sets_new(graph->n_nodes);
    guint8 *way = ow_bytes_new(graph->n_edges, OW_CLOSED);

    for (Position position = INNER; position <= OUTER; position++)
        for (guint e = 0; e < graph->n_edges; e++)
            if (position_of(level, e) == position &&
                ow_sets_join(sets, ow_edge_start(graph, e), ow_edge_end(graph, e)))
                way[e] = OW_OPEN;
    return way;
}

/* Contracts the components to a cactus, each of whose cycles meets a component in two arcs. Returns
 * the other one for each such arc, and for an arc within a component its reverse. */
static guint *
bypass_cuts(const Level *level, const guint *component, guint n_components)
{
    const OwGraph *graph = level->graph;
    guint *mate = ow_indices_new(2 * graph->n_edges, 0), n_cut = 0;
    g_autofree guint *original = ow_indices_new(2 * graph->n_edges, 0);
    guint *ends = ow_indices_new(2 * graph->n_edges, 0);

    for (guint arc = 0; arc < 2 * graph->n_edges; arc++) {
        mate[arc] = ow_arc_reverse(arc);
        if (level->way[ow_arc_edge(arc)] != OW_CLOSED &&
            component[graph->tail[arc]] != component[ow_graph_head(graph, arc)]) {
            original[n_cut] = arc;
            ends[n_cut++] = component[graph->tail[arc]];
        }
    }

    g_autoptr(OwGraph) cactus = ow_graph_new(n_components, n_cut / 2, ends);
    g_autofree guint *cycle = ow_indices_new(cactus->n_edges, 0);
    g_autofree guint *waiting =
        ow_indices_new(ow_find_blocks(cactus, NULL, 0, cycle, NULL), OW_NONE);

    for (guint i = 0; i < n_cut; i++) {
        guint arc = cactus->out.items[i], *other = &waiting[cycle[ow_arc_edge(arc)]];

        if (*other != OW_NONE)
            pair_up(mate, original[arc], *other);
        *other = *other == OW_NONE ? original[arc] : OW_NONE;
    }
    return mate;
}

static gboolean
has_lost_an_edge(const Level *level, guint node)
{
    OW_FOR_ARCS (level->graph, node, arc)
        if (level->way[ow_arc_edge(arc)] == OW_CLOSED)
            return TRUE;
    return FALSE;
}

/* Definition 5.5, for all components at once. A node that has lost an edge is a component by
 * itself, and is left out. Any other keeps its three arcs, and so its trail. */
static Level
descend(Level *level)
{
    const OwGraph *graph = level->graph;
    g_autofree guint *component = ow_indices_new(graph->n_nodes, 0);
    guint n_components = ow_find_three_edge_components(graph, level->way, component);
    g_autofree guint *mate = bypass_cuts(level, component, n_components);
    guint *ends = ow_indices_new(2 * graph->n_edges, 0), n_nodes = 0, n_arcs = 0;
    guint *below = level->below = ow_indices_new(2 * graph->n_edges, OW_NONE);

    for (guint v = 0; v < graph->n_nodes; v++) {
        if (has_lost_an_edge(level, v))
            continue;
        OW_FOR_ARCS (graph, v, arc) {
            if (below[arc] == OW_NONE) {
                below[arc] = n_arcs++;
                below[mate[arc]] = n_arcs++;
            }
            ends[below[arc]] = n_nodes;
        }
        n_nodes++;
    }

    Level next = {.graph = ow_graph_new(n_nodes, n_arcs / 2, ends),
                  .partner = ow_indices_new(n_arcs, OW_NONE)};
    for (guint arc = 0; arc < 2 * graph->n_edges; arc++)
        if (below[arc] != OW_NONE && level->partner[arc] != OW_NONE)
            next.partner[below[arc]] = below[level->partner[arc]];
    return next;
}

/* Whether an arc is used in its own component's solution. A node by itself is left by its first. */
static gboolean
is_used_below(const Level *level, const guint8 *way_below, guint arc)
{
    if (level->below[arc] != OW_NONE)
        return ow_arc_is_usable(way_below, level->below[arc]);

    const guint *arcs = level->graph->out.items + level->graph->out.first[level->graph->tail[arc]];
    return arc == arcs[level->way[ow_arc_edge(arcs[0])] == OW_CLOSED];
}

/* The member of a disjoint set that stands for a node as it is, or flipped; see ow_sets_tie(). */
static guint
member(guint node, gboolean is_flipped)
{
    return 2 * node + is_flipped;
}

static gboolean
must_flip(guint *together, guint node)
{
    return ow_sets_find(together, member(node, FALSE)) % 2;
}

/* Flips components so that the two ends of every edge agree, which makes each cycle of the cactus a
 * directed one. That is known to be possible. Each edge ties the members that go together. Unlike
 * a search, this reads memory in order. */
static void
ascend(Level *level, const guint8 *way_below)
{
    const OwGraph *graph = level->graph;
    g_autofree guint *together = ow_sets_new(2 * graph->n_nodes);

    for (guint e = 0; e < graph->n_edges; e++) {
        if (level->way[e] == OW_CLOSED)
            continue;

        gboolean leaves_start = is_used_below(level, way_below, ow_edge_arc(e, OW_FORWARD));
        gboolean leaves_end = is_used_below(level, way_below, ow_edge_arc(e, OW_BACKWARD));

        level->way[e] = leaves_start ? OW_FORWARD : OW_BACKWARD;
        ow_sets_tie(together, member(ow_edge_start(graph, e), FALSE),
                    member(ow_edge_end(graph, e), leaves_start == leaves_end));
    }
    for (guint e = 0; e < graph->n_edges; e++)
        if (level->way[e] != OW_CLOSED)
            level->way[e] ^= must_flip(together, ow_edge_start(graph, e));

    /* A dropped edge follows its trail: of two partners, just one is used. Its neighbours were all
     * kept. */
    for (guint e = 0; e < graph->n_edges; e++) {
        if (level->way[e] != OW_CLOSED)
            continue;

        guint forward = ow_edge_arc(e, OW_FORWARD);
        guint arc = ow_arc_reverse_if(forward, level->partner[forward] == OW_NONE);
        guint partner = level->partner[arc];

        if (partner == OW_NONE)
            level->way[e] = OW_FORWARD;
        else
            level->way[e] =
                ow_arc_direction(ow_arc_reverse_if(arc, ow_arc_is_usable(level->way, partner)));
    }
}

guint8 *
ow_orient_trails(const OwGraph *graph, const guint *partner, OwProgress *progress)
{
    g_return_val_if_fail(graph && partner, NULL);

    g_autoptr(GArray) levels = g_array_new(FALSE, FALSE, sizeof(Level));
    Level next = make_cubic(graph, partner), *level;

    g_array_set_clear_func(levels, level_clear);
    for (;; next = descend(level)) {
        g_array_append_val(levels, next);
        level = &g_array_index(levels, Level, levels->len - 1);
        level->way = span(level);
        if (level->graph->n_nodes == 0)
            break;
        if (!ow_augment_minimally(level->graph, level->way) ||
            !ow_progress_report(progress, 1 - level->graph->n_nodes / (2.0 * graph->n_edges)))
            return NULL;
    }
    for (; level > (Level *)levels->data; level--)
        ascend(level - 1, level->way);
    return g_steal_pointer(&level->way);
}
