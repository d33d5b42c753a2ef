/* The reduction for the strong and cyclic goals:
 *
 * 1. Contract two-way roads and locked cycles, and test what is left.
 * 2. Settle what is forced: the streets of locked roads, then the strong bridges and their
 *    streets, until none is left. By Theorem 4.1 of Aamand, Hjuler, Holm and Rotenberg a layout
 *    exists if the graph is then still strongly connected.
 * 3. Take the blocks apart, since each is strong or not by itself, and merge roads in series.
 */
#include "graph/components.h"
#include "graph/dominators.h"
#include "graph/orient.h"
#include "graph/sets.h"
#include "solve/reduce/mixed.h"
#include "solve/reduce/reduction.h"

typedef struct {
    const OwNetwork *network;
    OwMixed mixed;
    guint *ties;    /* a set of tied literals is named after its first road, the leader */
    guint8 *way;    /* of each road; the reduction's settled layout */
    guint8 *forced; /* whether a road was settled for its own sake, not its street's */
    guint culprit;  /* a road whose street cannot be kept */
} Reducer;

static void
reducer_clear(Reducer *self)
{
    ow_mixed_clear(&self->mixed);
    g_free(self->ties);
    g_free(self->forced);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Reducer, reducer_clear)

static gboolean
is_in_one_piece(const OwNetwork *network, const OwLayout *layout)
{
    g_autofree guint8 *is_place = ow_network_find_places(network);
    g_autofree guint *sets = ow_sets_new(network->n_nodes);
    guint n_pieces = 0;

    for (guint v = 0; v < network->n_nodes; v++)
        n_pieces += is_place[v];
    for (guint r = 0; r < network->n_roads; r++)
        if (layout->way[r] != OW_CLOSED)
            n_pieces -= ow_sets_join(sets, network->roads[r].from, network->roads[r].to);
    return n_pieces <= 1;
}

/* A layout that pays no heed to streets, or NULL if there is none. */
static OwLayout *
orient_roads(const OwMixed *mixed, const OwLayout *settled)
{
    g_autofree guint8 *way = g_memdup2(mixed->way, mixed->graph->n_edges + 1);

    if (!ow_orient_strongly(mixed->graph, way))
        return NULL;

    OwLayout *layout = ow_layout_copy(settled);
    for (guint r = 0; r < layout->n_roads; r++)
        if (layout->way[r] == OW_OPEN)
            layout->way[r] = OW_FORWARD;
    for (guint e = 0; e < mixed->graph->n_edges; e++)
        layout->way[mixed->road[e]] = way[e];
    return layout;
}

/* The direction of a road that goes with its leader's, or OW_OPEN. */
static OwWay
way_by_leader(Reducer *self, guint road)
{
    guint literal = ow_sets_find(self->ties, 2 * road);
    OwWay way = self->way[literal / 2];

    return way == OW_OPEN ? OW_OPEN : way ^ literal % 2;
}

static void
force(Reducer *self, guint road, OwWay direction)
{
    guint literal = ow_sets_find(self->ties, 2 * road + direction);

    self->forced[road] = TRUE;
    if (self->way[literal / 2] == OW_OPEN)
        self->way[literal / 2] = literal % 2;
    else if (self->way[literal / 2] != literal % 2)
        self->culprit = road;
}

/* Forced roads alone never break strong connectivity. So if it is broken, some road between two
 * components was just dragged along by its street. */
static void
blame_dragged_road(Reducer *self, const guint8 *dragged)
{
    const OwGraph *graph = self->mixed.graph;
    g_autofree guint *component = ow_indices_new(graph->n_nodes, 0);

    ow_find_strong_components(graph, self->mixed.way, component);
    for (guint e = 0; e < graph->n_edges && self->culprit == OW_NONE; e++)
        if (dragged[e] && component[graph->tail[2 * e]] != component[graph->tail[2 * e + 1]])
            self->culprit = self->mixed.road[e];
}

/* Lets the edges follow their leaders. Returns whether a street dragged any along. */
static gboolean
spread(Reducer *self)
{
    OwMixed *mixed = &self->mixed;
    g_autofree guint8 *dragged = ow_bytes_new(mixed->graph->n_edges, FALSE);
    gboolean any_settled = FALSE, any_dragged = FALSE;

    for (guint e = 0; e < mixed->graph->n_edges; e++) {
        if (mixed->way[e] == OW_OPEN &&
            (mixed->way[e] = way_by_leader(self, mixed->road[e])) != OW_OPEN) {
            any_settled = TRUE;
            any_dragged |= dragged[e] = !self->forced[mixed->road[e]];
        }
    }
    if (any_dragged)
        blame_dragged_road(self, dragged);
    if (any_settled)
        ow_mixed_contract(mixed);
    return any_dragged;
}

static void
force_strong_bridges(Reducer *self)
{
    const OwMixed *mixed = &self->mixed;
    g_autoptr(OwDominators) dominators = ow_dominators_new(mixed->graph);
    guint n_arcs;
    const guint *arcs = ow_dominators_find_strong_bridges(dominators, mixed->way, &n_arcs);

    for (guint i = 0; i < n_arcs; i++)
        if (mixed->way[arcs[i] / 2] == OW_OPEN)
            force(self, mixed->road[arcs[i] / 2], arcs[i] % 2);
}

static void
settle_forced(Reducer *self, OwProgress *progress)
{
    const OwNetwork *network = self->network;

    for (guint r = 0; r < network->n_roads; r++)
        if (network->roads[r].kind == OW_ROAD_ONE_WAY && network->roads[r].lock != OW_OPEN)
            force(self, r, network->roads[r].lock);
    spread(self);

    /* Directing a strong bridge makes no new one (Lemma 6 of Conte et al.); a street may. */
    for (gboolean again = TRUE;
         again && self->culprit == OW_NONE && !ow_progress_is_cancelled(progress);) {
        force_strong_bridges(self);
        again = spread(self);
    }
    for (guint r = 0; r < network->n_roads; r++)
        if (self->way[r] == OW_OPEN)
            self->way[r] = way_by_leader(self, r);
}

/* Follows @arc through nodes of degree two, tying the roads passed: traffic cannot start or stop
 * there. Adds the whole run as one edge, with a literal in place of its variable. */
static void
merge_series(Reducer *self, const OwGraph *graph, guint arc, guint8 *merged, GArray *edges)
{
    const OwMixed *mixed = &self->mixed;
    guint tail = graph->tail[arc], head = ow_graph_head(graph, arc);
    guint literal = 2 * mixed->road[arc / 2] + arc % 2;
    gboolean is_open = mixed->way[arc / 2] == OW_OPEN;

    merged[arc / 2] = TRUE;
    while (head != tail && ow_groups_size(&graph->out, head) == 2) {
        const guint *pair = graph->out.items + graph->out.first[head];

        arc = pair[pair[0] == (arc ^ 1)];
        head = ow_graph_head(graph, arc);
        merged[arc / 2] = TRUE;
        if (is_open)
            ow_sets_tie(self->ties, literal, 2 * mixed->road[arc / 2] + arc % 2);
    }
    if (head != tail)
        ow_core_edges_add(edges, tail, head, is_open ? literal : OW_NONE);
}

static GArray *
merge_all_series(Reducer *self, const OwGraph *graph)
{
    g_autofree guint8 *merged = ow_bytes_new(graph->n_edges, FALSE);
    GArray *edges = ow_core_edges_new();

    /* Runs start at junctions. What then remains are plain rings, which leave no edge. */
    for (gboolean rings = FALSE; rings <= TRUE; rings++)
        for (guint arc = 0; arc < 2 * graph->n_edges; arc++)
            if (!merged[arc / 2] && ow_arc_is_usable(self->mixed.way, arc) &&
                (rings || ow_groups_size(&graph->out, graph->tail[arc]) != 2))
                merge_series(self, graph, arc, merged, edges);
    return edges;
}

static void
number_variables(Reducer *self, OwReduction *reduction)
{
    for (guint r = 0; r < self->network->n_roads; r++) {
        guint leader = ow_sets_find(self->ties, 2 * r);

        if (self->way[r] == OW_OPEN)
            reduction->literal[r] = leader == 2 * r ? 2 * reduction->n_variables++
                                                    : reduction->literal[leader / 2] ^ leader % 2;
    }
}

static void
build_parts(Reducer *self, OwReduction *reduction)
{
    g_autofree guint *block = ow_indices_new(self->mixed.graph->n_edges, 0);
    guint n_blocks = ow_find_blocks(self->mixed.graph, NULL, 0, block, NULL);
    g_autofree guint *original = NULL;
    g_autoptr(OwGraph) graph = ow_separate_blocks(self->mixed.graph, block, n_blocks, &original);
    g_autoptr(GArray) edges = merge_all_series(self, graph);
    guint n_nodes = graph->n_nodes;

    number_variables(self, reduction);

    g_autofree guint8 *has_edge = ow_bytes_new(reduction->n_variables, FALSE);
    for (guint e = 0; e < edges->len; e++) {
        OwCoreEdge *edge = &g_array_index(edges, OwCoreEdge, e);

        if (edge->variable == OW_NONE)
            continue;
        guint literal = reduction->literal[edge->variable / 2] ^ edge->variable % 2;
        if (literal % 2)
            OW_SWAP(guint, edge->tail, edge->head);
        edge->variable = literal / 2;
        has_edge[edge->variable] = TRUE;
    }

    /* A choice that cannot go wrong is a loop on a node of its own. */
    for (guint x = 0; x < reduction->n_variables; x++) {
        if (!has_edge[x]) {
            ow_core_edges_add(edges, n_nodes, n_nodes, x);
            n_nodes++;
        }
    }

    g_autoptr(OwCore) whole = ow_core_new(n_nodes, edges, reduction->n_variables, NULL);
    reduction->parts = ow_core_split(whole);
}

static gboolean
keeps_ties(Reducer *self, const OwLayout *layout)
{
    for (guint r = 0; r < layout->n_roads; r++) {
        guint literal = ow_sets_find(self->ties, 2 * r);

        if (layout->way[r] != (layout->way[literal / 2] ^ literal % 2))
            return FALSE;
    }
    return TRUE;
}

OwReduction *
ow_reduce_strong(const OwNetwork *network, OwObstacle **obstacle, OwProgress *progress)
{
    g_autoptr(OwReduction) reduction = ow_reduction_new(network);
    g_auto(Reducer) self = {
        .network = network,
        .ties = ow_tie_streets(network),
        .way = reduction->settled->way,
        .forced = ow_bytes_new(network->n_roads, FALSE),
        .culprit = OW_NONE,
    };

    ow_mixed_init(&self.mixed, network, reduction->settled);
    if (network->properties.goal.kind == OW_GOAL_CYCLIC ||
        is_in_one_piece(network, reduction->settled))
        reduction->witness = orient_roads(&self.mixed, reduction->settled);
    if (!reduction->witness) {
        *obstacle = ow_obstacle_find(network);
        return NULL;
    }
    if (!keeps_ties(&self, reduction->witness))
        g_clear_pointer(&reduction->witness, ow_layout_unref);

    settle_forced(&self, progress);
    if (self.culprit != OW_NONE)
        *obstacle = ow_obstacle_for_street(network, network->roads[self.culprit].street);
    if (self.culprit != OW_NONE || ow_progress_is_cancelled(progress))
        return NULL;

    build_parts(&self, reduction);
    return g_steal_pointer(&reduction);
}
