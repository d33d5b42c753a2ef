/* Edges stay open only where a path to or from the root runs against them. That keeps the mixed
 * graph strongly connected, and since it has no bridge they can then be directed. */
#include "optimise/cost/orient-near.h"

#include "graph/components.h"
#include "graph/orient.h"

enum { ROOT = 0 };

typedef struct {
    const OwGraph *graph;
    gboolean is_inward; /* paths lead to the root, not from it */
    guint *queue;
} Walk;

static gboolean
can_spread(const Walk *self, const guint8 *way, guint arc)
{
    return ow_arc_is_usable(way, ow_arc_reverse_if(arc, self->is_inward));
}

/* Gives each new node that is joined to @start its arc towards there in @back. The entry of @start
 * must be set already. */
static void
spread(const Walk *self, const guint8 *way, guint start, guint *back)
{
    self->queue[0] = start;
    for (guint i = 0, n = 1; i < n; i++) {
        OW_FOR_ARCS (self->graph, self->queue[i], arc) {
            guint head = ow_graph_head(self->graph, arc);

            if (back[head] == OW_NONE && can_spread(self, way, arc))
                back[self->queue[n++] = head] = ow_arc_reverse(arc);
        }
    }
}

/* Opens edges of @kept until every node is joined to the root. @order has the nodes downstream
 * first; a path for one that is far along serves all those behind it. */
static void
join_to_root(const Walk *self, const guint8 *way, const guint *order, guint8 *kept)
{
    guint n = self->graph->n_nodes;
    g_autofree guint *to_root = ow_indices_new(n, OW_NONE), *joined = ow_indices_new(n, OW_NONE),
                     *path = ow_indices_new(n, 0);

    to_root[ROOT] = joined[ROOT] = 0;
    spread(self, way, ROOT, to_root);
    spread(self, kept, ROOT, joined);
    for (guint i = 0; i < n; i++) {
        guint length = 0;

        for (guint at = order[self->is_inward ? i : n - 1 - i]; joined[at] == OW_NONE;
             at = ow_graph_head(self->graph, to_root[at])) {
            joined[path[length++] = at] = to_root[at];
            if (!can_spread(self, kept, ow_arc_reverse(to_root[at])))
                kept[ow_arc_edge(to_root[at])] = OW_OPEN;
        }
        while (length > 0)
            spread(self, kept, path[--length], joined);
    }
}

void
ow_orient_near(const OwGraph *graph, guint8 *way, const guint8 *wanted)
{
    g_autofree guint8 *kept = g_memdup2(wanted, graph->n_edges);
    g_autofree guint *component = ow_indices_new(graph->n_nodes, 0),
                     *queue = ow_indices_new(graph->n_nodes, 0);
    guint n_components = ow_find_strong_components(graph, wanted, component);
    g_auto(OwGroups) nodes = {0};

    ow_groups_init(&nodes, component, graph->n_nodes, n_components);
    join_to_root(&(Walk){graph, TRUE, queue}, way, nodes.items, kept);
    join_to_root(&(Walk){graph, FALSE, queue}, way, nodes.items, kept);
    ow_orient_strongly(graph, kept);
    memcpy(way, kept, graph->n_edges);
}
