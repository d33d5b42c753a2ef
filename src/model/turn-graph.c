#include "model/turn-graph.h"

typedef struct {
    const OwGraph *roads;
    GArray *ends, *port_arc;
    guint *arrival;
} Builder;

static guint
add_node(Builder *self, guint port_arc)
{
    g_array_append_val(self->port_arc, port_arc);
    return self->port_arc->len - 1;
}

static void
add_edge(Builder *self, guint start, guint end)
{
    g_array_append_vals(self->ends, (guint[]){start, end}, 2);
}

static void
split(Builder *self, guint node)
{
    if (self->arrival[node] != node)
        return;
    self->arrival[node] = add_node(self, OW_NONE);
    add_edge(self, node, self->arrival[node]);
    OW_FOR_ARCS (self->roads, node, arc) {
        guint port = g_array_index(self->ends, guint, 2 * arc) = add_node(self, arc);

        add_edge(self, node, port);
    }
}

/* @barred_after has @arc for each road that may not follow it. */
static void
add_turns(Builder *self, guint arc, const guint *barred_after)
{
    guint node = ow_graph_head(self->roads, arc), port = add_node(self, arc);

    g_array_index(self->ends, guint, 2 * arc + 1) = port;
    add_edge(self, port, self->arrival[node]);
    OW_FOR_ARCS (self->roads, node, next)
        if (barred_after[ow_arc_edge(next)] != arc)
            add_edge(self, port, g_array_index(self->ends, guint, 2 * next));
}

static void
add_ports(Builder *self, const OwTurn *bans, guint n_bans, const guint8 *is_closable)
{
    const OwGraph *roads = self->roads;
    g_autofree guint *from = ow_indices_new(n_bans, 0);
    g_autofree guint *barred_after = ow_indices_new(roads->n_edges, OW_NONE);
    g_auto(OwGroups) bans_from = {0};

    for (guint i = 0; i < n_bans; i++) {
        from[i] = bans[i].from;
        split(self, bans[i].at);
    }
    for (guint v = 0; is_closable && v < roads->n_nodes; v++)
        if (is_closable[v])
            split(self, v);
    ow_groups_init(&bans_from, from, n_bans, roads->n_edges);
    for (guint arc = 0; arc < 2 * roads->n_edges; arc++) {
        guint road = ow_arc_edge(arc), node = ow_graph_head(roads, arc);
        gboolean needs_port = is_closable && is_closable[node];

        for (guint i = bans_from.first[road]; i < bans_from.first[road + 1]; i++) {
            if (bans[bans_from.items[i]].at == node) {
                barred_after[bans[bans_from.items[i]].to] = arc;
                needs_port = TRUE;
            }
        }
        if (needs_port)
            add_turns(self, arc, barred_after);
    }
}

void
ow_turn_graph_init(OwTurnGraph *turns, const OwGraph *roads, const GArray *bans,
                   const guint8 *is_closable)
{
    Builder builder = {roads, g_array_new(FALSE, FALSE, sizeof(guint)),
                       g_array_new(FALSE, FALSE, sizeof(guint)), ow_indices_new(roads->n_nodes, 0)};

    g_array_set_size(builder.port_arc, roads->n_nodes);
    for (guint v = 0; v < roads->n_nodes; v++) {
        builder.arrival[v] = v;
        g_array_index(builder.port_arc, guint, v) = OW_NONE;
    }
    g_array_set_size(builder.ends, 4 * roads->n_edges);
    for (guint arc = 0; arc < 2 * roads->n_edges; arc++) {
        g_array_index(builder.ends, guint, 2 * arc) = roads->tail[arc];
        g_array_index(builder.ends, guint, 2 * arc + 1) = ow_graph_head(roads, arc);
    }
    add_ports(&builder, bans ? (const OwTurn *)bans->data : NULL, bans ? bans->len : 0,
              is_closable);

    guint n_nodes = builder.port_arc->len, n_edges = builder.ends->len / 2;
    turns->graph = ow_graph_new(n_nodes, n_edges, (guint *)g_array_free(builder.ends, FALSE));
    turns->arrival = builder.arrival;
    turns->port_arc = (guint *)g_array_free(builder.port_arc, FALSE);
}

void
ow_turn_graph_clear(OwTurnGraph *turns)
{
    g_clear_pointer(&turns->graph, ow_graph_free);
    g_free(turns->arrival);
    g_free(turns->port_arc);
}
