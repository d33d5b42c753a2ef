/* Algorithms 1 to 4 of Conte, Grossi, Marino and Rizzi, without their recursion.
 *
 * Nodes are added in order, and each directs its edges to the earlier nodes: value 0 leads into
 * it and 1 out of it. The values are the whole state. One pass over a node's edges colours what
 * the node reaches and what reaches it, which tells which values would close a cycle; a pass
 * takes O(m). With no limit on sources, a step makes two passes and the later nodes start as all
 * 0 or all 1, which needs none: O(m) delay. With a limit, each node may need one: O(mn). */
#include "solve/list/lister.h"

typedef struct {
    OwLister lister;
    const OwCore *core;
    guint8 *values;
    guint *first; /* each node's first edge to an earlier node, and the end of the last one's */

    /* For the pass at hand. Colour v is on a node that the added one reaches (v = 1) or that
     * reaches it (v = 0), if it holds `stamp` + v. */
    guint64 *colour;
    guint64 stamp;
    guint *stack;
    guint8 *is_bound; /* of each edge: it is the last chance to lead into its earlier node */

    guint64 effort; /* the arcs looked at */
} Acyclic;

static guint
earlier_node(const Acyclic *self, guint edge)
{
    return self->core->graph->tail[ow_edge_arc(edge, OW_FORWARD)];
}

static gboolean
is_last_chance(Acyclic *self, guint edge)
{
    const OwGraph *graph = self->core->graph;
    guint node = earlier_node(self, edge);

    if (self->core->may_be_source[node] || ow_arc_edge(ow_graph_last_arc(graph, node)) != edge)
        return FALSE;
    self->effort += ow_groups_size(&graph->out, node);
    OW_FOR_ARCS (graph, node, arc)
        if (ow_arc_edge(arc) != edge && self->values[ow_arc_edge(arc)] != ow_arc_direction(arc))
            return FALSE;
    return TRUE;
}

/* Spreads the colour of @value from an edge's earlier node, over the edges before @limit. */
static void
paint(Acyclic *self, guint edge, guint value, guint limit)
{
    const OwGraph *graph = self->core->graph;
    guint64 colour = self->stamp + value;
    guint depth = 0;

    if (self->colour[earlier_node(self, edge)] != colour)
        self->colour[self->stack[depth++] = earlier_node(self, edge)] = colour;
    while (depth > 0) {
        guint node = self->stack[--depth];

        self->effort += ow_groups_size(&graph->out, node);
        OW_FOR_ARCS (graph, node, arc) {
            guint other = ow_graph_head(graph, arc);

            if (ow_arc_edge(arc) < limit &&
                (self->values[ow_arc_edge(arc)] == ow_arc_direction(arc)) == value &&
                self->colour[other] != colour)
                self->colour[self->stack[depth++] = other] = colour;
        }
    }
}

/* Starts a pass with the bound edges, the paper's F. Returns whether there are any. */
static gboolean
begin_pass(Acyclic *self, guint node)
{
    gboolean any = FALSE;

    self->stamp += 2;
    self->effort += self->first[node + 1] - self->first[node];
    for (guint e = self->first[node]; e < self->first[node + 1]; e++) {
        any |= self->is_bound[e] = is_last_chance(self, e);
        if (self->is_bound[e])
            paint(self, e, OW_BACKWARD, self->first[node]);
    }
    return any;
}

static gboolean
allows(const Acyclic *self, guint edge, guint value)
{
    return self->colour[earlier_node(self, edge)] != self->stamp + ow_direction_reverse(value);
}

/* Keeps the node's edges before @from, and gives each of the rest the heading's value if it can. */
static void
fill(Acyclic *self, guint node, guint from, OwHeading heading)
{
    guint first = self->first[node], end = self->first[node + 1];

    if (!begin_pass(self, node) && from == first) {
        memset(self->values + first, heading, end - first);
        return;
    }
    for (guint e = first; e < end; e++) {
        if (e >= from)
            self->values[e] =
                allows(self, e, heading) ? (OwWay)heading : ow_heading_last_value(heading);
        if (e + 1 < end)
            paint(self, e, self->values[e], first);
    }
}

/* The node's last edge that has the heading's value and could have the other, or OW_NONE. */
static guint
find_turn(Acyclic *self, guint node, OwHeading heading)
{
    guint first = self->first[node], end = self->first[node + 1], turn = OW_NONE;

    self->effort += end - first;
    while (end > first && self->values[end - 1] != heading)
        end--;
    if (end > first)
        begin_pass(self, node);
    for (guint e = first; e < end; e++) {
        if (self->values[e] == heading && allows(self, e, ow_heading_last_value(heading)))
            turn = e;
        if (e + 1 < end)
            paint(self, e, self->values[e], first);
    }
    return turn;
}

static void
fill_from(Acyclic *self, guint node, OwHeading heading)
{
    for (; node < self->core->graph->n_nodes; node++)
        fill(self, node, self->first[node], heading);
}

static void
start(OwLister *lister, OwHeading heading)
{
    fill_from((Acyclic *)lister, 0, heading);
}

static gboolean
step(OwLister *lister, OwHeading heading)
{
    Acyclic *self = (Acyclic *)lister;

    for (guint node = self->core->graph->n_nodes; node-- > 0;) {
        guint turn = find_turn(self, node, heading);

        if (turn != OW_NONE) {
            self->values[turn] = ow_heading_last_value(heading);
            fill(self, node, turn + 1, heading);
            fill_from(self, node + 1, heading);
            return TRUE;
        }
    }
    return FALSE;
}

static void
seek(OwLister *lister)
{
    /* The values are all the state there is. */
}

static void
acyclic_free(OwLister *lister)
{
    Acyclic *self = (Acyclic *)lister;

    g_free(self->first);
    g_free(self->colour);
    g_free(self->stack);
    g_free(self->is_bound);
    g_free(self);
}

OwLister *
ow_acyclic_lister_new(const OwCore *core, guint8 *values)
{
    g_return_val_if_fail(core && values, NULL);
    g_return_val_if_fail(core->may_be_source && !ow_core_has_locks(core), NULL);

    const OwGraph *graph = core->graph;
    Acyclic *self = g_new0(Acyclic, 1);

    self->lister = (OwLister){start, step, seek, acyclic_free};
    self->core = core;
    self->values = values;
    self->first = ow_indices_new(graph->n_nodes + 1, 0);
    for (guint e = 0; e < graph->n_edges; e++)
        self->first[ow_graph_head(graph, ow_edge_arc(e, OW_FORWARD)) + 1]++;
    for (guint v = 0; v < graph->n_nodes; v++)
        self->first[v + 1] += self->first[v];
    self->colour = g_new0(guint64, graph->n_nodes + 1);
    self->stack = ow_indices_new(graph->n_nodes, 0);
    self->is_bound = ow_bytes_new(graph->n_edges, FALSE);
    return &self->lister;
}

guint64
ow_acyclic_lister_get_effort(const OwLister *lister)
{
    return lister->step == step ? ((const Acyclic *)lister)->effort : 0;
}
