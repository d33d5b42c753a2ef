/* An arc's length is what reversing it would cost. An orientation is cheapest when these arcs and
 * the exchange arcs, of length 0, form no negative cycle, which potentials on the nodes prove.
 *
 * Negative arcs start as pending, which means of length 0. Each in turn gets its true length: a
 * search from its head either moves the potentials so that they allow it, or finds the shortest
 * way back, and then the whole cycle is reversed. A potential falls by at most the length of
 * that arc, so no figure exceeds a few times the sum of all lengths. */
#include "optimise/cost/reorient.h"

#include "graph/heap.h"
#include "graph/sets.h"
#include "optimise/cost/exchange.h"
#include "optimise/cost/orient-near.h"
#include "solve/reduce/partial-layout.h"

enum { NODES_BETWEEN_POLLS = 8 };

/* For keys that a double would round. */
OW_DEFINE_HEAP(FixedHeap, fixed_heap, OwFixed)

typedef struct {
    OwFixed potential;
    OwFixed distance;
    guint64 stamp;   /* the rest is of the search at hand if this is */
    guint from, arc; /* the step that led here; an exchange arc is OW_NONE */
    gboolean is_done;
} Node;

typedef struct {
    const OwGraph *graph;
    const guint *variable;
    guint8 *way;
    OwFixed *length; /* of each edge as it runs now */
    guint8 *is_pending;
    OwExchange *exchange;
    OwProgress *progress; /* asked within a search, since one can take seconds */

    Node *nodes; /* and the hub */
    guint64 stamp;
    FixedHeap heap;
    guint *list; /* the nodes done, or the queue */
    guint n_listed;
} Solver;

static guint
arc_of(const Solver *self, guint edge)
{
    return ow_edge_arc(edge, self->way[edge]);
}

static void
reverse(Solver *self, guint edge)
{
    self->way[edge] = ow_direction_reverse(self->way[edge]);
    self->length[edge] = -self->length[edge];
    self->is_pending[edge] = FALSE;
}

static OwFixed
reduced_length(const Solver *self, guint from, guint to, guint arc)
{
    OwFixed length =
        arc == OW_NONE || self->is_pending[ow_arc_edge(arc)] ? 0 : self->length[ow_arc_edge(arc)];

    return length + self->nodes[from].potential - self->nodes[to].potential;
}

static void
begin_search(Solver *self, guint start)
{
    Node *node = &self->nodes[start];

    *node = (Node){node->potential, 0, ++self->stamp, OW_NONE, 0, FALSE};
    self->heap.size = self->n_listed = 0;
}

typedef void (*Visit)(Solver *self, guint from, guint to, guint arc);

static inline void
visit_arcs(Solver *self, guint from, Visit visit)
{
    guint hub = self->graph->n_nodes, n_heads = 0;

    /* Exchange is transitive, so a node reached by it has nothing new to offer that way. */
    const guint *heads = from == hub || self->nodes[from].arc != OW_NONE
                             ? ow_exchange_find(self->exchange, from, &n_heads)
                             : NULL;
    for (guint i = 0; i < n_heads; i++)
        visit(self, from, heads[i], OW_NONE);
    if (from == hub)
        return;
    OW_FOR_ARCS (self->graph, from, arc)
        if (self->way[ow_arc_edge(arc)] == ow_arc_direction(arc) &&
            self->variable[ow_arc_edge(arc)] != OW_NONE)
            visit(self, from, ow_graph_head(self->graph, arc), arc);
}

static inline void
relax(Solver *self, guint from, guint to, guint arc)
{
    OwFixed distance = self->nodes[from].distance + reduced_length(self, from, to, arc);
    Node *node = &self->nodes[to];

    if (node->stamp == self->stamp && distance >= node->distance)
        return;
    *node = (Node){
        node->potential, distance, self->stamp, from, arc, distance == self->nodes[from].distance};

    /* Most arcs have length 0, and their heads need no heap. */
    if (node->is_done)
        self->list[self->n_listed++] = to;
    else
        fixed_heap_push(&self->heap, distance, to);
}

/* Dijkstra from @start, as far as @goal or the distance @limit. Lowers the potentials of what is
 * nearer, which makes every shortest path one of length 0. Returns whether @goal was nearer,
 * or FALSE if cancelled. */
static gboolean
move_potentials(Solver *self, guint start, guint goal, OwFixed limit)
{
    OwFixed reach = limit;

    begin_search(self, start);
    fixed_heap_push(&self->heap, 0, start);
    for (guint n_visited = 0; self->heap.size > 0 && reach == limit;) {
        guint next = fixed_heap_pop(&self->heap).item;

        if (self->nodes[next].is_done)
            continue;
        if (self->nodes[next].distance >= limit)
            break;
        self->nodes[self->list[self->n_listed++] = next].is_done = TRUE;
        while (n_visited < self->n_listed &&
               !(self->nodes[goal].stamp == self->stamp && self->nodes[goal].is_done)) {
            if (n_visited % NODES_BETWEEN_POLLS == 0 && ow_progress_is_cancelled(self->progress))
                return FALSE;
            visit_arcs(self, self->list[n_visited++], relax);
        }
        if (self->nodes[goal].stamp == self->stamp && self->nodes[goal].is_done)
            reach = self->nodes[goal].distance;
    }
    for (guint i = 0; i < self->n_listed; i++)
        self->nodes[self->list[i]].potential += self->nodes[self->list[i]].distance - reach;
    return reach < limit;
}

static inline void
follow_level_arc(Solver *self, guint from, guint to, guint arc)
{
    Node *node = &self->nodes[to];

    if (node->stamp != self->stamp && reduced_length(self, from, to, arc) == 0) {
        *node = (Node){node->potential, 0, self->stamp, from, arc, FALSE};
        if (to != self->graph->n_nodes)
            self->list[self->n_listed++] = to;
    }
}

/* Reverses a shortest path with the fewest arcs. It has no short cut, and that is what allows all
 * its exchanges at once. A step through the hub counts as one arc. Returns FALSE, with
 * nothing reversed, if cancelled. */
static gboolean
reverse_path(Solver *self, guint start, guint goal)
{
    guint hub = self->graph->n_nodes;

    begin_search(self, start);
    self->list[self->n_listed++] = start;
    for (guint i = 0; self->nodes[goal].stamp != self->stamp; i++) {
        gboolean had_hub = self->nodes[hub].stamp == self->stamp;

        if (i % NODES_BETWEEN_POLLS == 0 && ow_progress_is_cancelled(self->progress))
            return FALSE;
        g_assert(i < self->n_listed);
        visit_arcs(self, self->list[i], follow_level_arc);
        if (!had_hub && self->nodes[hub].stamp == self->stamp)
            visit_arcs(self, hub, follow_level_arc);
    }
    for (guint at = goal; at != start; at = self->nodes[at].from)
        if (self->nodes[at].arc != OW_NONE)
            reverse(self, ow_arc_edge(self->nodes[at].arc));
    return TRUE;
}

static void
settle(Solver *self, guint edge)
{
    guint tail = self->graph->tail[arc_of(self, edge)],
          head = ow_graph_head(self->graph, arc_of(self, edge));
    OwFixed shortfall =
        -(self->length[edge] + self->nodes[tail].potential - self->nodes[head].potential);

    self->nodes[self->graph->n_nodes].potential =
        self->nodes[ow_exchange_get_root(self->exchange)].potential;
    if (shortfall > 0 && move_potentials(self, head, tail, shortfall)) {
        self->nodes[self->graph->n_nodes].potential =
            self->nodes[ow_exchange_get_root(self->exchange)].potential;
        if (!reverse_path(self, head, tail))
            return;
        reverse(self, edge);
        ow_exchange_update(self->exchange);
    }
    self->is_pending[edge] = FALSE;
}

static gint
compare_stakes(gconstpointer a, gconstpointer b, gpointer costs)
{
    const OwFixed *stakes = costs;
    OwFixed one = ow_fixed_abs(stakes[*(const guint *)a]),
            other = ow_fixed_abs(stakes[*(const guint *)b]);

    return (one < other) - (one > other);
}

gboolean
ow_choose_greedily(const OwCore *core, const OwFixed *costs, guint8 *values, OwProgress *progress)
{
    g_autoptr(OwPartialLayout) partial = ow_partial_layout_new(core, progress);
    g_autofree guint *order = ow_sets_new(core->n_variables);

    g_qsort_with_data(order, core->n_variables, sizeof *order, compare_stakes, (gpointer)costs);

    memset(values, OW_OPEN, core->n_variables);
    for (const guint *x = order; x < order + core->n_variables; x++) {
        if (ow_partial_layout_is_choice(partial, *x))
            ow_partial_layout_set(partial, *x, costs[*x] < 0);
        if (ow_progress_is_cancelled(progress))
            return FALSE;
        values[*x] = ow_partial_layout_get(partial, *x);
    }
    return TRUE;
}

static void
direct_the_rest(Solver *self, const OwFixed *costs)
{
    g_autofree guint8 *wanted = g_memdup2(self->way, self->graph->n_edges);

    for (guint e = 0; e < self->graph->n_edges; e++)
        if (wanted[e] == OW_OPEN)
            wanted[e] = costs[self->variable[e]] < 0 ? OW_BACKWARD : OW_FORWARD;
    ow_orient_near(self->graph, self->way, wanted);
}

/* The greedy start leaves few negative arcs, and those the ones with least at stake. If it is cut
 * short, the rest are directed in linear time. */
static void
choose_start(Solver *self, const OwCore *core, const OwFixed *costs, guint8 *values,
             OwProgress *progress)
{
    gboolean is_whole = ow_choose_greedily(core, costs, values, progress);

    for (guint x = 0; x < core->n_variables; x++)
        self->way[core->edges.items[x]] = values[x];
    if (!is_whole)
        direct_the_rest(self, costs);
    for (guint x = 0; x < core->n_variables; x++) {
        guint edge = core->edges.items[x];

        self->length[edge] = self->way[edge] == OW_FORWARD ? costs[x] : -costs[x];
        self->is_pending[edge] = self->length[edge] < 0;
    }
}

gboolean
ow_reorient(const OwCore *core, const OwFixed *costs, guint8 *values, OwProgress *progress)
{
    g_return_val_if_fail(core && !core->may_be_source && !ow_core_has_turns(core), FALSE);

    const OwGraph *graph = core->graph;
    g_autofree guint8 *way = ow_core_dup_ways(core),
                      *is_pending = ow_bytes_new(graph->n_edges, FALSE);
    g_autofree OwFixed *length = g_new0(OwFixed, graph->n_edges);
    g_autofree Node *nodes = g_new0(Node, graph->n_nodes + 1);
    g_autofree guint *list = ow_indices_new(graph->n_nodes + 1, 0);
    Solver self = {.graph = graph,
                   .variable = core->variable,
                   .way = way,
                   .length = length,
                   .is_pending = is_pending,
                   .nodes = nodes,
                   .list = list,
                   .progress = progress};

    choose_start(&self, core, costs, values, progress);
    self.exchange = ow_exchange_new(graph, way);
    for (guint e = 0;
         e < graph->n_edges && ow_progress_report(progress, (double)e / graph->n_edges); e++)
        if (is_pending[e])
            settle(&self, e);
    for (guint x = 0; x < core->n_variables; x++)
        values[x] = way[core->edges.items[x]];
    ow_exchange_free(self.exchange);
    fixed_heap_clear(&self.heap);
    return !ow_progress_is_cancelled(progress);
}
