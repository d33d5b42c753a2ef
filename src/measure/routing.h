/* The graph in which routes are looked for: its paths are the routes that obey bans and gates.
 *
 * It begins with the network's own nodes and roads, and has nothing more if there are no bans or
 * gates. Next come the outside and its two-way links, and then what the graph of turns adds. To
 * save a step, a turn that cannot be closed is one edge with the arc that follows: a copy of it.
 * A road that meets a ban is travelled by its copies alone. Frozen, so threads may share it. */
#pragma once

#include "model/layout.h"

typedef struct {
    OwGraph *graph;
    OwGraph *unbanned; /* with only the roads and the links, as if there were no bans */
    double *length;    /* of each edge, in either graph */
    guint n_roads;
    guint *road_arc; /* that each edge travels when it runs forward; OW_NONE if it is no road */
    OwGroups copies; /* the edges that copy each arc of a road */
    guint *arrival;  /* for each node of the network, the node where routes to it end */
    guint outside;   /* its node, or OW_NONE */
    gboolean has_bans, is_cyclic;
} OwRouting;

/* Keeps nothing of @network. The caller frees it. Linear, plus the turns at nodes with a ban. */
OwRouting *ow_routing_new(const OwNetwork *network);
void ow_routing_free(OwRouting *routing);

/* The same, where turns can be closed at the nodes flagged in @is_closable. It counts as having
 * bans. All such turns are open in new ways. */
OwRouting *ow_routing_new_closable(const OwNetwork *network, const guint8 *is_closable);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwRouting, ow_routing_free)

/* A way for each edge, in either graph, under @layout. The caller frees it. Linear. */
guint8 *ow_routing_dup_ways(const OwRouting *routing, const OwLayout *layout);

/* Changes the way of a @road among @ways, and those of its copies. */
void ow_routing_set_way(const OwRouting *routing, guint8 *ways, guint road, OwWay way);

/* Closes the links to the outside among @ways, so that routes keep to the roads. */
void ow_routing_close_outside(const OwRouting *routing, guint8 *ways);

/* The edge of the turn between two arcs that meet at a closable node, or OW_NONE if it is banned.
 * Its way is the caller's to set, to OW_CLOSED or OW_FORWARD. Linear in the node's roads. */
guint ow_routing_find_turn(const OwRouting *routing, guint from_arc, guint to_arc);

/* Labels the arcs of the roads, alike if each can be driven after the other. One that cannot be
 * driven twice gets OW_NONE. The caller frees the labels. Linear. */
guint *ow_routing_label_circuits(const OwRouting *routing, const guint8 *ways);

/* Whether the roads can follow each other as the goal, strong or cyclic, demands. Where the
 * network is in one piece, that is all that feasibility asks beyond locks and streets. Linear. */
gboolean ow_routing_is_drivable(const OwRouting *routing, const guint8 *ways);

/* Whether there is a ban or a gate for routes to obey. */
static inline gboolean
ow_routing_has_rules(const OwRouting *routing)
{
    return routing->graph->n_edges > routing->n_roads;
}

/* Whether any route to a @node of the network may go on by any route from it. */
static inline gboolean
ow_routing_is_free_at(const OwRouting *routing, guint node)
{
    return routing->arrival[node] == node;
}
