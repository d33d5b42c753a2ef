#include "model/plan/loose-ends.h"

#include "model/plan/changes.h"
#include "model/street.h"

const char *const ow_gate_role_words[] = {"entrance", "exit", "both", "none", NULL};

/* The one open arc that leaves @node, @ignored aside; OW_NONE if there are more, or none. */
static guint
find_only_arc(const OwNetwork *network, const OwGraph *graph, guint node, guint ignored)
{
    guint only = OW_NONE;

    OW_FOR_ARCS (graph, node, arc) {
        if (ow_arc_edge(arc) == ignored || network->roads[ow_arc_edge(arc)].kind == OW_ROAD_CLOSED)
            continue;
        if (only != OW_NONE)
            return OW_NONE;
        only = arc;
    }
    return only;
}

guint
ow_find_loose_arc(const OwNetwork *network, const OwGraph *graph, guint node)
{
    return find_only_arc(network, graph, node, OW_NONE);
}

/* Here and below, @arc leads away from the loose end. */
static OwGateRole
role_of(const OwNetwork *network, guint arc)
{
    const OwRoad *road = &network->roads[ow_arc_edge(arc)];

    if (road->kind == OW_ROAD_TWO_WAY)
        return OW_ROLE_BOTH;
    if (road->lock == OW_OPEN)
        return OW_ROLE_NONE;
    return road->lock == ow_arc_direction(arc) ? OW_ROLE_ENTRANCE : OW_ROLE_EXIT;
}

static gboolean
allows(const OwNetwork *network, guint arc, OwGateRole role)
{
    OwGateRole present = role_of(network, arc);

    return !network->roads[ow_arc_edge(arc)].is_fixed || present == role ||
           (present == OW_ROLE_NONE && role != OW_ROLE_BOTH);
}

OwGateRole
ow_find_gate_role(const OwNetwork *network, const OwGraph *graph, guint node)
{
    guint arc = ow_find_loose_arc(network, graph, node);

    return arc != OW_NONE && network->nodes[node].is_gate ? role_of(network, arc) : OW_ROLE_NONE;
}

gboolean
ow_can_take_gate_role(const OwNetwork *network, const OwGraph *graph, guint node, OwGateRole role)
{
    guint arc = ow_find_loose_arc(network, graph, node);

    return role != OW_ROLE_NONE && network->properties.goal.kind != OW_GOAL_ACYCLIC &&
           arc != OW_NONE && allows(network, arc, role);
}

static void
direct(OwNetwork *network, guint arc, OwGateRole role)
{
    OwRoad *road = &network->roads[ow_arc_edge(arc)];
    OwWay inwards = ow_arc_direction(arc);

    ow_road_propose_kind(road, role == OW_ROLE_BOTH ? OW_ROAD_TWO_WAY : OW_ROAD_ONE_WAY);
    if (role != OW_ROLE_BOTH)
        road->lock = role == OW_ROLE_ENTRANCE ? inwards : ow_direction_reverse(inwards);
}

void
ow_edit_set_gate_role(OwNetwork *network, const OwGraph *graph, guint node, OwGateRole role)
{
    g_return_if_fail(node < network->n_nodes);

    if (!ow_can_take_gate_role(network, graph, node, role))
        return;
    network->nodes[node].is_gate = TRUE;
    for (guint arc = ow_find_loose_arc(network, graph, node);
         arc != OW_NONE && allows(network, arc, role);) {
        guint next = ow_graph_head(graph, arc);

        direct(network, arc, role);
        arc = network->nodes[next].is_gate ? OW_NONE
                                           : find_only_arc(network, graph, next, ow_arc_edge(arc));
    }
    ow_network_mend_streets(network);
}
