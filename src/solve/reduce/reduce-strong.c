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
#include "solve/reduce/waves.h"

enum {
    PASSES_BEFORE_WAVES = 2,   /* most networks need no more */
    MOST_KEPT_AS_DRAWN = 2000, /* roads; see is_flipped() */
};

typedef struct {
    const OwNetwork *network;
    OwMixed mixed;
    guint *ties;     /* sets of literals over roads, each named after its first road, the leader */
    guint8 *way;     /* of each road; the reduction's settled layout */
    guint8 *forced;  /* whether a road was settled for its own sake, not its street's */
    guint8 *dragged; /* whether the last spread settled a road for its street's sake */
    guint culprit;   /* a road whose street cannot be kept */
} Reducer;

static void
reducer_clear(Reducer *self)
{
    ow_mixed_clear(&self->mixed);
    g_free(self->ties);
    g_free(self->forced);
    g_free(self->dragged);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Reducer, reducer_clear)

static gboolean
is_in_one_piece(const OwNetwork *network, const OwLayout *layout)
{
    g_autofree guint8 *is_place = ow_network_find_places(network);
    g_autofree guint *sets = ow_sets_new(network->n_nodes);
    guint n_pieces = 0, outside = OW_NONE;

    for (guint v = 0; v < network->n_nodes; v++) {
        n_pieces += is_place[v];
        if (is_place[v] && network->nodes[v].is_gate) {
            outside = MIN(outside, v);
            n_pieces -= ow_sets_join(sets, outside, v);
        }
    }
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

/* The literal of the road's leader that runs forward just when the road runs in this @direction. */
static guint
find_leader(Reducer *self, guint road, OwWay direction)
{
    return ow_sets_find(self->ties, ow_literal(road, direction == OW_BACKWARD));
}

/* The direction of a road that goes with its leader's, or OW_OPEN. */
static OwWay
way_by_leader(Reducer *self, guint road)
{
    guint leader = find_leader(self, road, OW_FORWARD);

    return self->way[ow_literal_variable(leader)] == OW_OPEN ? OW_OPEN
                                                             : ow_literal_value(leader, self->way);
}

static void
force(Reducer *self, guint road, OwWay direction)
{
    guint leader = find_leader(self, road, direction);

    self->forced[road] = TRUE;
    if (self->way[ow_literal_variable(leader)] == OW_OPEN)
        ow_literal_assign(leader, self->way, OW_FORWARD);
    else if (ow_literal_value(leader, self->way) != OW_FORWARD)
        self->culprit = road;
}

/* Forced roads alone never break strong connectivity. So if it is broken, some road between two
 * components was just dragged along by its street. */
static void
blame_dragged_road(Reducer *self)
{
    const OwGraph *graph = self->mixed.graph;
    g_autofree guint *component = ow_indices_new(graph->n_nodes, 0);

    ow_find_strong_components(graph, self->mixed.way, component);
    for (guint e = 0; e < graph->n_edges && self->culprit == OW_NONE; e++)
        if (self->dragged[self->mixed.road[e]] &&
            component[graph->tail[ow_edge_arc(e, OW_FORWARD)]] !=
                component[graph->tail[ow_edge_arc(e, OW_BACKWARD)]])
            self->culprit = self->mixed.road[e];
}

/* Lets the edges follow their leaders. Returns whether a street dragged any along. */
static gboolean
spread(Reducer *self)
{
    OwMixed *mixed = &self->mixed;
    gboolean any_settled = FALSE, any_dragged = FALSE;

    memset(self->dragged, FALSE, self->network->n_roads);
    for (guint e = 0; e < mixed->graph->n_edges; e++) {
        if (mixed->way[e] == OW_OPEN &&
            (mixed->way[e] = way_by_leader(self, mixed->road[e])) != OW_OPEN) {
            any_settled = TRUE;
            any_dragged |= self->dragged[mixed->road[e]] = !self->forced[mixed->road[e]];
        }
    }
    if (any_dragged)
        blame_dragged_road(self);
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
        if (mixed->way[ow_arc_edge(arcs[i])] == OW_OPEN)
            force(self, mixed->road[ow_arc_edge(arcs[i])], ow_arc_direction(arcs[i]));
}

/* Forces what follows from the roads last dragged, as far as local searches can tell. */
static void
force_waves(Reducer *self)
{
    const OwMixed *mixed = &self->mixed;
    const OwGraph *graph = mixed->graph;
    g_autoptr(GArray) edges = ow_core_edges_new();
    g_autoptr(GArray) seeds = g_array_new(FALSE, FALSE, sizeof(guint));
    g_autofree guint8 *runs = ow_bytes_new(graph->n_edges, 0); /* when forward in the core */

    for (guint e = 0; e < graph->n_edges; e++) {
        guint leader = find_leader(self, mixed->road[e], OW_FORWARD);
        guint forward = ow_edge_arc(e, OW_FORWARD);
        gboolean is_open = mixed->way[e] == OW_OPEN;

        runs[e] = is_open ? ow_literal_is_flipped(leader) : mixed->way[e];
        ow_core_edges_add(edges, graph->tail[ow_edge_arc(e, runs[e])],
                          ow_graph_head(graph, ow_edge_arc(e, runs[e])),
                          is_open ? ow_literal_variable(leader) : OW_NONE);
        if (self->dragged[mixed->road[e]])
            g_array_append_val(seeds, forward);
    }

    g_autoptr(OwCore) core = ow_core_new(graph->n_nodes, edges, self->network->n_roads, NULL);
    g_autofree guint8 *way = ow_core_dup_ways(core);
    g_autoptr(GArray) arcs = ow_follow_waves(core, way, seeds);

    for (guint i = 0; i < arcs->len; i++) {
        guint arc = g_array_index(arcs, guint, i), e = ow_arc_edge(arc);

        force(self, mixed->road[e], ow_arc_direction(arc) ^ runs[e]);
    }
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
    for (guint pass = 0; self->culprit == OW_NONE && !ow_progress_is_cancelled(progress); pass++) {
        if (pass >= PASSES_BEFORE_WAVES)
            force_waves(self);
        force_strong_bridges(self);
        if (!spread(self))
            break;
    }
    for (guint r = 0; r < network->n_roads; r++)
        if (self->way[r] == OW_OPEN)
            self->way[r] = way_by_leader(self, r);
}

/* The literal over roads that runs forward when traffic takes @arc. */
static guint
arc_literal(const OwMixed *mixed, guint arc)
{
    return ow_literal(mixed->road[ow_arc_edge(arc)], ow_arc_direction(arc) == OW_BACKWARD);
}

/* Follows @arc through nodes of degree two, tying the roads passed: traffic cannot start or stop
 * there. Adds the whole run as one edge, with a literal in place of its variable. */
static void
merge_series(Reducer *self, const OwGraph *graph, guint arc, guint8 *merged, GArray *edges)
{
    const OwMixed *mixed = &self->mixed;
    guint tail = graph->tail[arc], head = ow_graph_head(graph, arc);
    guint literal = arc_literal(mixed, arc);
    gboolean is_open = mixed->way[ow_arc_edge(arc)] == OW_OPEN;

    merged[ow_arc_edge(arc)] = TRUE;
    while (head != tail && ow_groups_size(&graph->out, head) == 2) {
        const guint *pair = graph->out.items + graph->out.first[head];

        arc = pair[0] == ow_arc_reverse(arc) ? pair[1] : pair[0];
        head = ow_graph_head(graph, arc);
        merged[ow_arc_edge(arc)] = TRUE;
        if (is_open)
            ow_sets_tie(self->ties, literal, arc_literal(mixed, arc));
    }
    if (head != tail)
        ow_core_edges_add(edges, tail, head, is_open ? literal : OW_NONE);
}

typedef enum { FROM_JUNCTIONS, FROM_ANYWHERE } RunStart;

static void
merge_runs(Reducer *self, const OwGraph *graph, RunStart start, guint8 *merged, GArray *edges)
{
    for (guint arc = 0; arc < 2 * graph->n_edges; arc++)
        if (!merged[ow_arc_edge(arc)] && ow_arc_is_usable(self->mixed.way, arc) &&
            (start == FROM_ANYWHERE || ow_groups_size(&graph->out, graph->tail[arc]) != 2))
            merge_series(self, graph, arc, merged, edges);
}

static GArray *
merge_all_series(Reducer *self, const OwGraph *graph)
{
    g_autofree guint8 *merged = ow_bytes_new(graph->n_edges, FALSE);
    GArray *edges = ow_core_edges_new();

    /* Runs start at junctions. What then remains are plain rings, which leave no edge. */
    merge_runs(self, graph, FROM_JUNCTIONS, merged, edges);
    merge_runs(self, graph, FROM_ANYWHERE, merged, edges);
    return edges;
}

/* The first layout has every variable forward that can be, and the last backward. Roads as drawn
 * may all run one way, and each search for a way back would then cross the network. So in a large
 * one a coin says which way is forward, which keeps most ways back within a few blocks. */
static gboolean
is_flipped(const Reducer *self, GRand *coin)
{
    return self->mixed.graph->n_edges > MOST_KEPT_AS_DRAWN && g_rand_boolean(coin);
}

static void
number_variables(Reducer *self, OwReduction *reduction)
{
    g_autoptr(GRand) coin = g_rand_new_with_seed(1);

    for (guint r = 0; r < self->network->n_roads; r++) {
        guint leader = find_leader(self, r, OW_FORWARD);

        if (self->way[r] == OW_OPEN)
            reduction->literal[r] =
                leader == ow_literal(r, FALSE)
                    ? ow_literal(reduction->n_variables++, is_flipped(self, coin))
                    : ow_literal_rename(leader, reduction->literal);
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
        guint literal = ow_literal_rename(edge->variable, reduction->literal);
        if (ow_literal_is_flipped(literal))
            OW_SWAP(guint, edge->tail, edge->head);
        edge->variable = ow_literal_variable(literal);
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
        guint literal = find_leader(self, r, OW_FORWARD);

        if (layout->way[r] != ow_literal_value(literal, layout->way))
            return FALSE;
    }
    return TRUE;
}

OwReduction *
ow_reduce_strong(const OwNetwork *network, OwObstacle **obstacle, OwProgress *progress)
{
    g_return_val_if_fail(network && obstacle, NULL);

    g_autoptr(OwReduction) reduction = ow_reduction_new(network);
    g_auto(Reducer) self = {
        .network = network,
        .ties = ow_tie_streets(network),
        .way = reduction->settled->way,
        .forced = ow_bytes_new(network->n_roads, FALSE),
        .dragged = ow_bytes_new(network->n_roads, FALSE),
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
