/* A road's end is named by the arc that leaves along it. */
#include "solve/reduce/ports.h"

#include "graph/components.h"
#include "solve/reduce/mixed.h"

typedef struct {
    const OwReduction *reduction;
    const OwGraph *graph; /* of the network, with its gates joined */
    gboolean is_cyclic;
    const OwTurn *bans;
    guint n_bans;
    guint *at;        /* the node of each ban, or OW_NONE if it does not matter */
    OwGroups bans_at; /* of each node */
} Expander;

static OwWay
way_of(const Expander *self, guint end)
{
    return self->reduction->settled->way[ow_arc_edge(end)];
}

static gboolean
may_leave_by(const Expander *self, guint end)
{
    return ow_arc_is_usable(self->reduction->settled->way, end);
}

static gboolean
may_arrive_by(const Expander *self, guint end)
{
    return may_leave_by(self, ow_arc_reverse(end));
}

/* The literal that holds when traffic takes @arc, or OW_NONE if its road is settled. */
static guint
literal_of(const Expander *self, guint arc)
{
    return way_of(self, arc) != OW_OPEN
               ? OW_NONE
               : ow_literal_flip_if(self->reduction->literal[ow_arc_edge(arc)],
                                    ow_arc_direction(arc) == OW_BACKWARD);
}

/* Whether some layout may lead in by one end and out by the other, bans aside. */
static gboolean
is_possible(const Expander *self, guint from, guint to)
{
    return may_arrive_by(self, from) && may_leave_by(self, to) &&
           (way_of(self, from) != OW_OPEN || literal_of(self, from) != literal_of(self, to));
}

static gboolean
is_permitted(const Expander *self, guint from, guint to)
{
    const OwGroups *bans_at = &self->bans_at;
    guint node = self->graph->tail[from];

    for (guint i = bans_at->first[node]; i < bans_at->first[node + 1]; i++)
        if (self->bans[bans_at->items[i]].from == ow_arc_edge(from) &&
            self->bans[bans_at->items[i]].to == ow_arc_edge(to))
            return FALSE;
    return is_possible(self, from, to);
}

static guint
exit_port(const Expander *self, guint end)
{
    guint node = self->graph->tail[end];

    return ow_groups_size(&self->bans_at, node) == 0 ? node : self->graph->n_nodes + 2 * end;
}

static guint
entry_port(const Expander *self, guint end)
{
    guint port = exit_port(self, end);

    return port + (port >= self->graph->n_nodes && way_of(self, end) == OW_BOTH);
}

static void
link_road(const Expander *self, guint arc, GArray *links)
{
    guint literal = literal_of(self, arc);
    OwPortLink link = {
        .tail = exit_port(self, arc),
        .head = entry_port(self, ow_arc_reverse(arc)),
        .variable = literal == OW_NONE ? OW_NONE : ow_literal_variable(literal),
        .guards = {OW_NONE, OW_NONE},
        .needs_cycle = !self->is_cyclic || way_of(self, arc) != OW_BOTH,
        .road = ow_arc_edge(arc),
    };

    /* An open road has one link, which runs as its variable does. */
    if (may_leave_by(self, arc) && (literal == OW_NONE || !ow_literal_is_flipped(literal)))
        g_array_append_val(links, link);
}

static void
link_turn(const Expander *self, guint from, guint to, GArray *links)
{
    guint arrives = literal_of(self, ow_arc_reverse(from)), leaves = literal_of(self, to);
    OwPortLink link = {
        .tail = entry_port(self, from),
        .head = exit_port(self, to),
        .variable = OW_NONE,
        .guards = {arrives, leaves == arrives ? OW_NONE : leaves},
        .needs_cycle = !self->is_cyclic,
        .road = OW_NONE,
    };

    if (is_permitted(self, from, to))
        g_array_append_val(links, link);
}

static void
expand(Expander *self, OwPorts *ports)
{
    const OwGraph *graph = self->graph;

    ow_groups_clear(&self->bans_at);
    ow_groups_init(&self->bans_at, self->at, self->n_bans, graph->n_nodes);
    ports->n_bans = self->bans_at.first[graph->n_nodes];
    g_array_set_size(ports->links, 0);
    for (guint from = 0; from < 2 * graph->n_edges; from++) {
        link_road(self, from, ports->links);
        if (ow_groups_size(&self->bans_at, graph->tail[from]) > 0)
            OW_FOR_ARCS (graph, graph->tail[from], to)
                link_turn(self, from, to, ports->links);
    }
}

/* Whether one can turn into a settled road, and come back by settled roads to make the turn. */
static gboolean
has_way_round(const Expander *self, const guint *component, guint from, guint to)
{
    guint node = self->graph->tail[from];

    OW_FOR_ARCS (self->graph, node, away) {
        if (way_of(self, away) == OW_OPEN || !is_permitted(self, from, away))
            continue;
        OW_FOR_ARCS (self->graph, node, back)
            if (way_of(self, back) != OW_OPEN &&
                component[entry_port(self, ow_arc_reverse(away))] ==
                    component[exit_port(self, ow_arc_reverse(back))] &&
                is_permitted(self, back, to))
                return TRUE;
    }
    return FALSE;
}

static gboolean
matters(const Expander *self, const guint *component, OwTurn ban)
{
    OW_FOR_ARCS (self->graph, ban.at, from) {
        if (ow_arc_edge(from) != ban.from)
            continue;
        OW_FOR_ARCS (self->graph, ban.at, to)
            if (ow_arc_edge(to) == ban.to && is_possible(self, from, to) &&
                !has_way_round(self, component, from, to))
                return TRUE;
    }
    return FALSE;
}

void
ow_ports_init(OwPorts *ports, const OwNetwork *network, const GArray *bans,
              const OwReduction *reduction)
{
    g_autoptr(OwGraph) graph = ow_join_gates(network);
    g_autofree guint *at = ow_indices_new(bans->len, OW_NONE);
    Expander self = {
        .reduction = reduction,
        .graph = graph,
        .is_cyclic = network->properties.goal.kind == OW_GOAL_CYCLIC,
        .bans = (const OwTurn *)bans->data,
        .n_bans = bans->len,
        .at = at,
    };

    ports->n_nodes = graph->n_nodes + 4 * graph->n_edges;
    ports->links = g_array_new(FALSE, FALSE, sizeof(OwPortLink));
    for (guint i = 0; i < bans->len; i++)
        if (!network->nodes[self.bans[i].at].is_gate)
            at[i] = self.bans[i].at;
    expand(&self, ports);

    /* Each way round obeys all the bans, so those that have one can go together. */
    g_autofree guint *component = ow_ports_find_components(ports, OW_CERTAIN_LINKS);
    for (guint i = 0; i < bans->len; i++)
        if (at[i] != OW_NONE && !matters(&self, component, self.bans[i]))
            at[i] = OW_NONE;
    expand(&self, ports);
    ow_groups_clear(&self.bans_at);
}

void
ow_ports_clear(OwPorts *ports)
{
    g_clear_pointer(&ports->links, g_array_unref);
}

OwGraph *
ow_ports_to_graph(const OwPorts *ports)
{
    guint *ends = ow_indices_new(2 * ports->links->len, 0);

    for (guint e = 0; e < ports->links->len; e++) {
        ends[ow_edge_arc(e, OW_FORWARD)] = ow_ports_get_link(ports, e)->tail;
        ends[ow_edge_arc(e, OW_BACKWARD)] = ow_ports_get_link(ports, e)->head;
    }
    return ow_graph_new(ports->n_nodes, ports->links->len, ends);
}

guint *
ow_ports_find_components(const OwPorts *ports, OwLinkChoice choice)
{
    g_autoptr(OwGraph) graph = ow_ports_to_graph(ports);
    g_autofree guint8 *way = ow_bytes_new(graph->n_edges, OW_FORWARD);
    guint *component = ow_indices_new(graph->n_nodes, 0);

    for (guint e = 0; e < graph->n_edges; e++) {
        const OwPortLink *link = ow_ports_get_link(ports, e);

        if (choice == OW_CERTAIN_LINKS && !ow_link_is_certain(link))
            way[e] = OW_CLOSED;
        else if (link->variable != OW_NONE)
            way[e] = OW_OPEN;
    }
    ow_find_strong_components(graph, way, component);
    return component;
}
