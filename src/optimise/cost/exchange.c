#include "optimise/cost/exchange.h"

#include "graph/dominators.h"

enum { FROM_ROOT, TO_ROOT, MOST_REROOTINGS = 3 };

struct OwExchange {
    const OwGraph *graph;
    const guint8 *way;
    OwDominators *trees[2];
    guint root;

    /* In each tree: a node's gate, the nearest dominator that a bridge cuts off from the root
     * (OW_NONE if there is none), and that bridge for each gate. */
    guint *gate[2], *bridge[2];

    guint64 *seen, *passes; /* hold `stamp` for the search at hand */
    guint64 stamp;
    guint *found, *queue, *waiting;
};

OwExchange *
ow_exchange_new(const OwGraph *graph, const guint8 *way)
{
    OwExchange *self = g_new0(OwExchange, 1);
    guint n = graph->n_nodes;

    self->graph = graph;
    self->way = way;
    for (guint side = FROM_ROOT; side <= TO_ROOT; side++) {
        self->trees[side] = ow_dominators_new(graph);
        self->gate[side] = ow_indices_new(n, OW_NONE);
        self->bridge[side] = ow_indices_new(n, OW_NONE);
    }
    self->seen = g_new0(guint64, n);
    self->passes = g_new0(guint64, n);
    self->found = ow_indices_new(n + 1, 0);
    self->queue = ow_indices_new(n, 0);
    self->waiting = ow_indices_new(n, 0);
    ow_exchange_update(self);
    return self;
}

void
ow_exchange_free(OwExchange *exchange)
{
    for (guint side = FROM_ROOT; side <= TO_ROOT; side++) {
        ow_dominators_free(exchange->trees[side]);
        g_free(exchange->gate[side]);
        g_free(exchange->bridge[side]);
    }
    g_free(exchange->seen);
    g_free(exchange->passes);
    g_free(exchange->found);
    g_free(exchange->queue);
    g_free(exchange->waiting);
    g_free(exchange);
}

/* Returns the last gate that cuts more than half of the graph off, or OW_NONE. */
static guint
build_tree(OwExchange *self, guint side)
{
    OwDominators *tree = self->trees[side];
    guint heavy = OW_NONE;

    ow_dominators_build(tree, self->way, self->root, side == TO_ROOT);
    for (guint i = 0; i < self->graph->n_nodes; i++) {
        OwDominated node = ow_dominators_get(tree, i);

        self->bridge[side][node.node] = ow_dominators_get_bridge(tree, self->way, node.node);
        if (self->bridge[side][node.node] == OW_NONE) {
            self->gate[side][node.node] =
                node.dominator == OW_NONE ? OW_NONE : self->gate[side][node.dominator];
            continue;
        }
        self->gate[side][node.node] = node.node;
        heavy = 2 * node.n_dominated > self->graph->n_nodes ? node.node : heavy;
    }
    return heavy;
}

void
ow_exchange_update(OwExchange *exchange)
{
    for (guint attempt = 0;; attempt++) {
        gboolean is_last = attempt == MOST_REROOTINGS;
        guint heavy = build_tree(exchange, FROM_ROOT);

        if (heavy == OW_NONE || is_last)
            heavy = build_tree(exchange, TO_ROOT);
        if (heavy == OW_NONE || is_last)
            return;
        exchange->root = heavy;
    }
}

guint
ow_exchange_get_root(const OwExchange *exchange)
{
    return exchange->root;
}

/* Appends to @list the unseen nodes with an arc into @node, other than the arc @barred. */
static guint
add_predecessors(OwExchange *self, guint node, guint barred, guint *list, guint n)
{
    OW_FOR_ARCS (self->graph, node, arc) {
        guint before = ow_graph_head(self->graph, arc);

        if (self->way[ow_arc_edge(arc)] != ow_arc_direction(arc) && ow_arc_reverse(arc) != barred &&
            self->seen[before] != self->stamp)
            self->seen[list[n++] = before] = self->stamp;
    }
    return n;
}

/* Finds the nodes that have a gate on the way to the root, but reach @node without its bridge.
 * The search widens through the gates above @node; a node counts if it is found within its own. */
static guint
find_gated(OwExchange *self, guint node)
{
    const guint *gate = self->gate[TO_ROOT];
    guint n_found = 0, n_waiting = 1;

    self->seen[self->waiting[0] = node] = ++self->stamp;
    for (guint top = gate[node]; top != OW_NONE;
         top = gate[ow_graph_head(self->graph, self->bridge[TO_ROOT][top])]) {
        guint n_queued = n_waiting;

        OW_SWAP(guint *, self->queue, self->waiting);
        n_waiting = 0;
        for (guint i = 0; i < n_queued; i++) {
            guint at = self->queue[i];

            if (!ow_dominators_dominates(self->trees[TO_ROOT], top, at)) {
                self->waiting[n_waiting++] = at;
                continue;
            }
            if (gate[at] == top)
                self->found[n_found++] = at;
            n_queued = add_predecessors(self, at, OW_NONE, self->queue, n_queued);
        }
    }
    return n_found;
}

const guint *
ow_exchange_find(OwExchange *exchange, guint node, guint *n_found)
{
    guint hub = exchange->graph->n_nodes, n = 0, n_queued = 1;

    if (node == hub) {
        for (guint v = 0; v < hub; v++)
            if (exchange->gate[TO_ROOT][v] == OW_NONE)
                exchange->found[n++] = v;
        *n_found = n;
        return exchange->found;
    }

    guint gate = exchange->gate[FROM_ROOT][node];
    *n_found = find_gated(exchange, node);
    if (gate == OW_NONE) {
        exchange->found[(*n_found)++] = hub;
        return exchange->found;
    }

    /* Behind a gate, only those count that also reach @node without its bridge. */
    exchange->seen[exchange->queue[0] = node] = ++exchange->stamp;
    for (guint i = 0; i < *n_found; i++)
        exchange->passes[exchange->found[i]] = exchange->stamp;
    for (guint i = 0; i < n_queued; i++) {
        guint at = exchange->queue[i];

        if (exchange->gate[TO_ROOT][at] == OW_NONE || exchange->passes[at] == exchange->stamp)
            exchange->found[n++] = at;
        n_queued = add_predecessors(exchange, at, exchange->bridge[FROM_ROOT][gate],
                                    exchange->queue, n_queued);
    }
    *n_found = n;
    return exchange->found;
}
