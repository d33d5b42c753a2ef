/* A merged set is a new node, whose arcs are listed after all the others. So the lists of the whole
 * graph stay as they are, and undoing has only to restore the ends of the edges. */
#include "graph/shrinking.h"

#include "graph/components.h"
#include "graph/sets.h"

enum { ROOM_FOR_EACH_ARC = 4 };

struct OwShrinking {
    const OwGraph *whole;
    OwGraph graph;
    guint n_used; /* node numbers; each merge takes one, and leaves a node fewer */
    guint room;   /* in the lists of arcs */
    guint *local; /* a node's number among the arcs searched for cycles; otherwise OW_NONE */
};

OwShrinking *
ow_shrinking_new(const OwGraph *whole)
{
    OwShrinking *self = g_new0(OwShrinking, 1);
    OwGraph *graph = &self->graph;
    gsize n_arcs = 2 * (gsize)whole->n_edges;

    self->whole = whole;
    self->room = MIN(ROOM_FOR_EACH_ARC * n_arcs, G_MAXUINT);
    graph->n_nodes = 2 * whole->n_nodes;
    graph->n_edges = whole->n_edges;
    graph->tail = g_new(guint, n_arcs + 1);
    graph->out.first = g_new(guint, graph->n_nodes + 1);
    graph->out.items = g_new(guint, (gsize)self->room + 1);
    memcpy(graph->out.first, whole->out.first, (whole->n_nodes + 1) * sizeof(guint));
    memcpy(graph->out.items, whole->out.items, n_arcs * sizeof(guint));
    ow_shrinking_reset(self);
    return self;
}

void
ow_shrinking_free(OwShrinking *shrinking)
{
    g_free(shrinking->graph.tail);
    g_free(shrinking->graph.out.first);
    g_free(shrinking->graph.out.items);
    g_free(shrinking->local);
    g_free(shrinking);
}

const OwGraph *
ow_shrinking_get_graph(const OwShrinking *shrinking)
{
    return &shrinking->graph;
}

void
ow_shrinking_reset(OwShrinking *shrinking)
{
    const OwGraph *whole = shrinking->whole;

    shrinking->n_used = whole->n_nodes;
    for (guint arc = 0; arc < 2 * whole->n_edges; arc++)
        shrinking->graph.tail[arc] = whole->tail[arc];
}

guint
ow_shrinking_merge(OwShrinking *shrinking, const guint *nodes, guint n_nodes)
{
    OwGraph *graph = &shrinking->graph;
    guint merged = shrinking->n_used, end = graph->out.first[merged], n_arcs = 0;

    for (guint i = 0; i < n_nodes; i++)
        n_arcs += ow_groups_size(&graph->out, nodes[i]);
    if (n_nodes < 2 || n_arcs > shrinking->room - end)
        return OW_NONE;

    for (guint i = 0; i < n_nodes; i++)
        OW_FOR_ARCS (graph, nodes[i], arc)
            graph->tail[arc] = merged;
    for (guint i = 0; i < n_nodes; i++)
        OW_FOR_ARCS (graph, nodes[i], arc)
            if (ow_graph_head(graph, arc) != merged)
                graph->out.items[end++] = arc;
    graph->out.first[++shrinking->n_used] = end;
    return merged;
}

/* Merges those of the @n_nodes @nodes that have the same entry in @component. */
static void
merge_components(OwShrinking *self, const guint *nodes, const guint *component, guint n_nodes,
                 guint n_components)
{
    g_auto(OwGroups) members;

    ow_groups_init(&members, component, n_nodes, n_components);
    for (guint i = 0; i < n_nodes; i++)
        members.items[i] = nodes[members.items[i]];
    for (guint c = 0; c < n_components; c++)
        ow_shrinking_merge(self, members.items + members.first[c], ow_groups_size(&members, c));
}

void
ow_shrinking_merge_bridgeless(OwShrinking *shrinking, const guint8 *way)
{
    const OwGraph *whole = shrinking->whole;

    g_return_if_fail(shrinking->n_used == whole->n_nodes);

    g_autofree guint8 *is_bridge = ow_find_bridges(whole, way);
    g_autofree guint *nodes = ow_sets_new(whole->n_nodes);
    g_autofree guint *component = ow_sets_new(whole->n_nodes);

    for (guint e = 0; e < whole->n_edges; e++)
        if (way[e] != OW_CLOSED && !is_bridge[e])
            ow_sets_join(component, ow_edge_start(whole, e), ow_edge_end(whole, e));

    guint n_components = ow_sets_number(component, whole->n_nodes);
    merge_components(shrinking, nodes, component, whole->n_nodes, n_components);
}

static void
drop_loops(const OwGraph *graph, GArray *arcs)
{
    guint n_kept = 0;

    for (guint i = 0; i < arcs->len; i++) {
        guint arc = g_array_index(arcs, guint, i);

        if (graph->tail[arc] != ow_graph_head(graph, arc))
            g_array_index(arcs, guint, n_kept++) = arc;
    }
    g_array_set_size(arcs, n_kept);
}

/* The graph of just these @arcs, as forward edges. @nodes receives what each of its nodes is. */
static OwGraph *
extract(OwShrinking *self, const GArray *arcs, guint *nodes)
{
    guint *ends = ow_indices_new(2 * arcs->len, 0), n_nodes = 0;

    if (!self->local)
        self->local = ow_indices_new(self->graph.n_nodes, OW_NONE);
    for (guint end = 0; end < 2 * arcs->len; end++) {
        guint arc = g_array_index(arcs, guint, ow_arc_edge(end));
        guint node = self->graph.tail[ow_arc_reverse_if(arc, ow_arc_direction(end) == OW_BACKWARD)];

        if (self->local[node] == OW_NONE)
            nodes[self->local[node] = n_nodes++] = node;
        ends[end] = self->local[node];
    }
    for (guint i = 0; i < n_nodes; i++)
        self->local[nodes[i]] = OW_NONE;
    return ow_graph_new(n_nodes, arcs->len, ends);
}

void
ow_shrinking_merge_cycles(OwShrinking *shrinking, GArray *arcs)
{
    g_autofree guint *nodes = ow_indices_new(2 * arcs->len, 0);
    g_autoptr(OwGraph) graph = extract(shrinking, arcs, nodes);
    g_autofree guint8 *way = ow_bytes_new(graph->n_edges, OW_FORWARD);
    g_autofree guint *component = ow_indices_new(graph->n_nodes, 0);
    guint n_components = ow_find_strong_components(graph, way, component);

    merge_components(shrinking, nodes, component, graph->n_nodes, n_components);
    drop_loops(&shrinking->graph, arcs);
}

/* The one node that has arcs to @node or, if @reversed, from it; otherwise OW_NONE. */
static guint
find_only_neighbour(const OwGraph *graph, guint node, gboolean reversed)
{
    guint only = OW_NONE;

    OW_FOR_ARCS (graph, node, arc) {
        if (ow_arc_direction(ow_arc_reverse_if(arc, reversed)) == OW_FORWARD)
            continue;
        if (only != OW_NONE && only != ow_graph_head(graph, arc))
            return OW_NONE;
        only = ow_graph_head(graph, arc);
    }
    return only;
}

static void
merge_into_neighbours(OwShrinking *self, GArray *arcs, gboolean reversed)
{
    g_autofree guint *nodes = ow_indices_new(2 * arcs->len, 0);
    g_autoptr(OwGraph) graph = extract(self, arcs, nodes);
    g_autofree guint *component = ow_sets_new(graph->n_nodes);

    for (guint v = 0; v < graph->n_nodes; v++) {
        guint neighbour = find_only_neighbour(graph, v, reversed);

        if (neighbour != OW_NONE &&
            ow_groups_size(&graph->out, v) == ow_groups_size(&self->graph.out, nodes[v]))
            ow_sets_join(component, v, neighbour);
    }

    guint n_components = ow_sets_number(component, graph->n_nodes);
    merge_components(self, nodes, component, graph->n_nodes, n_components);
    drop_loops(&self->graph, arcs);
}

void
ow_shrinking_merge_passages(OwShrinking *shrinking, GArray *arcs)
{
    guint n_before;

    ow_shrinking_merge_cycles(shrinking, arcs);

    /* Going on only while a round takes a quarter keeps the whole linear. */
    do {
        n_before = arcs->len;
        merge_into_neighbours(shrinking, arcs, FALSE);
        merge_into_neighbours(shrinking, arcs, TRUE);
    } while (arcs->len < n_before - n_before / 4);
}
