#include "optimise/search/random-reversals.h"

#include "graph/heap.h"
#include "graph/paths.h"
#include "measure/condition-checker.h"

enum { LONGEST_PATH = 6, WIDEST_SEARCH = 2000 };

struct OwRandomReversals {
    const OwRouting *routing;
    const OwGraph *graph; /* without the bans */
    const guint *literal;
    guint n_variables;
    OwGroups roads; /* of each variable */
    GRand *rand;
    OwPathFinder *finder;
    const OwNetwork *tied; /* whose conditions tie roads together, or NULL */

    guint64 stamp, *is_taken, *is_seen; /* a variable in the move, and a node, hold the stamp */
    guint *move, n_moved;
    guint *via;
    OwHeap heap;
};

OwRandomReversals *
ow_random_reversals_new(const OwRouting *routing, const OwReduction *reduction, GRand *rand)
{
    g_return_val_if_fail(routing && reduction && reduction->n_variables > 0 && rand, NULL);

    const OwGraph *graph = routing->unbanned;
    OwRandomReversals *self = g_new0(OwRandomReversals, 1);
    g_autofree guint *variable = ow_indices_new(graph->n_edges, OW_NONE);

    for (guint r = 0; r < routing->n_roads; r++)
        if (reduction->literal[r] != OW_NONE)
            variable[r] = ow_literal_variable(reduction->literal[r]);
    ow_groups_init(&self->roads, variable, graph->n_edges, reduction->n_variables);
    self->routing = routing;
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
ow_random_reversals_free(OwRandomReversals *reversals)
{
    ow_groups_clear(&reversals->roads);
    ow_path_finder_free(reversals->finder);
    ow_heap_clear(&reversals->heap);
    g_free(reversals->is_taken);
    g_free(reversals->is_seen);
    g_free(reversals->move);
    g_free(reversals->via);
    g_free(reversals);
}

/* Adds all the roads that go with this one. Returns whether they are new to the move. */
static gboolean
take(OwRandomReversals *self, guint road)
{
    if (road >= self->routing->n_roads || self->literal[road] == OW_NONE)
        return FALSE;

    guint x = ow_literal_variable(self->literal[road]);
    if (self->is_taken[x] == self->stamp)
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
    return way[ow_arc_edge(arc)] == OW_BOTH || (way[ow_arc_edge(arc)] == ow_arc_direction(arc) &&
                                                self->literal[ow_arc_edge(arc)] != OW_NONE);
}

static void
take_path(OwRandomReversals *self, const guint8 *way, guint arc, guint n_more)
{
    for (guint n_steps = 8 * n_more; n_more > 0 && n_steps > 0; n_steps--) {
        guint onward = OW_NONE, n_options = 0;

        OW_FOR_ARCS (self->graph, ow_graph_head(self->graph, arc), next)
            if (next != ow_arc_reverse(arc) && may_turn(self, way, next) &&
                g_rand_int_range(self->rand, 0, ++n_options) == 0)
                onward = next;
        if (onward == OW_NONE)
            return;
        arc = onward;
        n_more -= take(self, ow_arc_edge(arc));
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
        take(self, ow_arc_edge(self->via[at]));
}

void
ow_random_reversals_keep_together(OwRandomReversals *reversals, const OwNetwork *network)
{
    reversals->tied = network;
}

static gboolean
is_moved(const OwRandomReversals *self, guint road)
{
    return self->literal[road] != OW_NONE &&
           self->is_taken[ow_literal_variable(self->literal[road])] == self->stamp;
}

/* Returns whether the move has grown. */
static gboolean
take_tied(OwRandomReversals *self)
{
    const OwProperties *properties = &self->tied->properties;
    guint n_before = self->n_moved;

    for (guint i = 0; i < properties->n_conditions; i++) {
        const OwCondition *tie = &properties->conditions[i];

        if (tie->kind == OW_CONDITION_TOGETHER && ow_condition_is_in_force(tie, self->tied))
            for (guint side = 0; side < 2; side++)
                if (is_moved(self, ow_arc_edge(tie->arcs[side])))
                    take(self, ow_arc_edge(tie->arcs[!side]));
    }
    return self->n_moved > n_before;
}

static void
turn_round(const OwRandomReversals *self, guint8 *way)
{
    for (guint i = 0; i < self->n_moved; i++)
        ow_routing_set_way(self->routing, way, self->move[i],
                           ow_direction_reverse(way[self->move[i]]));
}

/* Bans aside, the layout stays feasible if there is still a way along each arc that is lost. The
 * ways are turned for the test and turned back. */
static gboolean
stays_feasible(OwRandomReversals *self, guint8 *way)
{
    gboolean is_feasible = TRUE;

    turn_round(self, way);
    for (guint i = 0; i < self->n_moved && is_feasible; i++) {
        guint arc = ow_edge_arc(self->move[i], way[self->move[i]]);

        is_feasible = ow_path_exists(self->finder, way, OW_USE_OPEN,
                                     ow_graph_head(self->graph, arc), self->graph->tail[arc], NULL);
    }
    if (is_feasible && self->routing->has_bans)
        is_feasible = ow_routing_is_drivable(self->routing, way);
    turn_round(self, way);
    return is_feasible;
}

const guint *
ow_random_reversals_propose(OwRandomReversals *reversals, guint8 *way, guint *n_roads)
{
    guint x = g_rand_int_range(reversals->rand, 0, reversals->n_variables);
    guint road = reversals->roads.items[g_rand_int_range(reversals->rand, reversals->roads.first[x],
                                                         reversals->roads.first[x + 1])];
    double chance = g_rand_double(reversals->rand);

    reversals->stamp++;
    reversals->n_moved = 0;
    take(reversals, road);
    if (chance < 0.25)
        take_cycle(reversals, way, ow_edge_arc(road, way[road]));
    else if (chance < 0.8)
        take_path(reversals, way, ow_edge_arc(road, way[road]),
                  g_rand_int_range(reversals->rand, 1, LONGEST_PATH));
    while (reversals->tied && take_tied(reversals))
        continue;
    *n_roads = reversals->n_moved;
    return stays_feasible(reversals, way) ? reversals->move : NULL;
}
