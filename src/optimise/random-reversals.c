#include "optimise/random-reversals.h"

#include "graph/heap.h"
#include "graph/paths.h"

enum { LONGEST_PATH = 6, WIDEST_SEARCH = 2000 };

struct OwRandomReversals {
    const OwGraph *graph;
    const guint *literal;
    guint n_variables;
    OwGroups roads; /* of each variable */
    GRand *rand;
    OwPathFinder *finder;

    guint64 stamp, *is_taken, *is_seen; /* a variable in the move, and a node, hold the stamp */
    guint *move, n_moved;
    guint *via;
    OwHeap heap;
};

OwRandomReversals *
ow_random_reversals_new(const OwGraph *graph, const OwReduction *reduction, GRand *rand)
{
    OwRandomReversals *self = g_new0(OwRandomReversals, 1);
    g_autofree guint *variable = ow_indices_new(graph->n_edges, OW_NONE);

    for (guint r = 0; r < graph->n_edges; r++)
        if (reduction->literal[r] != OW_NONE)
            variable[r] = reduction->literal[r] / 2;
    ow_groups_init(&self->roads, variable, graph->n_edges, reduction->n_variables);
    self->graph = graph;
    self->literal = reduction->literal;
    self->n_variables = reduction->n_variables;
    self->rand = rand;
    self->finder = ow_path_finder_new(graph);
    self->is_taken = g_new0(guint64, reduction->n_variables);
    self->is_seen = g_new0(guint64, graph->n_nodes);
    self->move = ow_indices_new(graph->n_edges, 0);
    self->via = ow_indices_new(graph->n_nodes, 0);
    return self;
}

void
ow_random_reversals_free(OwRandomReversals *moves)
{
    ow_groups_clear(&moves->roads);
    ow_path_finder_free(moves->finder);
    ow_heap_clear(&moves->heap);
    g_free(moves->is_taken);
    g_free(moves->is_seen);
    g_free(moves->move);
    g_free(moves->via);
    g_free(moves);
}

/* Adds all the roads that go with this one. Returns whether they are new to the move. */
static gboolean
take(OwRandomReversals *self, guint road)
{
    guint x = self->literal[road] / 2;

    if (self->literal[road] == OW_NONE || self->is_taken[x] == self->stamp)
        return FALSE;
    self->is_taken[x] = self->stamp;
    for (guint i = self->roads.first[x]; i < self->roads.first[x + 1]; i++)
        self->move[self->n_moved++] = self->roads.items[i];
    return TRUE;
}

/* Whether a path that is to be reversed may use this arc. A two-way road is the same after. */
static gboolean
may_turn(const OwRandomReversals *self, const guint8 *way, guint arc)
{
    return way[arc / 2] == OW_BOTH ||
           (way[arc / 2] == arc % 2 && self->literal[arc / 2] != OW_NONE);
}

static void
take_path(OwRandomReversals *self, const guint8 *way, guint arc, guint n_more)
{
    for (guint n_steps = 8 * n_more; n_more > 0 && n_steps > 0; n_steps--) {
        guint onward = OW_NONE, n_options = 0;

        OW_FOR_ARCS (self->graph, ow_graph_head(self->graph, arc), next)
            if (next != (arc ^ 1) && may_turn(self, way, next) &&
                g_rand_int_range(self->rand, 0, ++n_options) == 0)
                onward = next;
        if (onward == OW_NONE)
            return;
        n_more -= take(self, (arc = onward) / 2);
    }
}

/* Closes a cycle by a shortest way back under random lengths, so that it varies. */
static void
take_cycle(OwRandomReversals *self, const guint8 *way, guint arc)
{
    const OwGraph *graph = self->graph;
    guint start = ow_graph_head(graph, arc), goal = graph->tail[arc];

    self->heap.size = 0;
    self->is_seen[start] = self->stamp;
    ow_heap_push(&self->heap, 0, start);
    for (guint i = 0;
         i < WIDEST_SEARCH && self->heap.size > 0 && self->is_seen[goal] != self->stamp; i++) {
        OwHeapEntry at = ow_heap_pop(&self->heap);

        OW_FOR_ARCS (graph, at.item, next) {
            guint node = ow_graph_head(graph, next);

            if (may_turn(self, way, next) && self->is_seen[node] != self->stamp) {
                double length = g_rand_int(self->rand) / 4e9;

                self->is_seen[node] = self->stamp;
                self->via[node] = next;
                ow_heap_push(&self->heap, at.key + length * length * length, node);
            }
        }
    }
    for (guint at = goal; self->is_seen[goal] == self->stamp && at != start;
         at = graph->tail[self->via[at]])
        take(self, self->via[at] / 2);
}

/* The layout stays strong if there is still a way along each arc that is lost. The ways are turned
 * for the test and turned back. */
static gboolean
stays_strong(OwRandomReversals *self, guint8 *way)
{
    gboolean is_strong = TRUE;

    for (guint i = 0; i < self->n_moved; i++)
        way[self->move[i]] ^= 1;
    for (guint i = 0; i < self->n_moved && is_strong; i++) {
        guint arc = 2 * self->move[i] + way[self->move[i]];

        is_strong = ow_path_exists(self->finder, way, OW_USE_OPEN, ow_graph_head(self->graph, arc),
                                   self->graph->tail[arc], NULL);
    }
    for (guint i = 0; i < self->n_moved; i++)
        way[self->move[i]] ^= 1;
    return is_strong;
}

const guint *
ow_random_reversals_propose(OwRandomReversals *moves, guint8 *way, guint *n_roads)
{
    guint x = g_rand_int_range(moves->rand, 0, moves->n_variables);
    guint road =
        moves->roads
            .items[g_rand_int_range(moves->rand, moves->roads.first[x], moves->roads.first[x + 1])];
    double chance = g_rand_double(moves->rand);

    moves->stamp++;
    moves->n_moved = 0;
    take(moves, road);
    if (chance < 0.25)
        take_cycle(moves, way, 2 * road + way[road]);
    else if (chance < 0.8)
        take_path(moves, way, 2 * road + way[road], g_rand_int_range(moves->rand, 1, LONGEST_PATH));
    *n_roads = moves->n_moved;
    return stays_strong(moves, way) ? moves->move : NULL;
}
