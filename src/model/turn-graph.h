/* The graph of turns: its paths are the routes that obey the bans. Every edge runs forward only.
 *
 * It begins with the nodes of the roads, and an edge for each of their arcs. A node with a ban is
 * split. Each arc that leaves it starts at a node of its own, a port; so ends each arc from which a
 * turn is banned; and an edge between two ports is an allowed turn. The node itself leads to every
 * way out. Frozen, so threads may share it. */
#pragma once

#include "model/bans.h"

typedef struct {
    OwGraph *graph;
    guint *arrival;  /* for each node of the roads, the node where routes to it end */
    guint *port_arc; /* for each node, the arc whose port it is, or OW_NONE */
} OwTurnGraph;

/* @bans holds OwTurns, and may be NULL, as may @is_closable. At the nodes flagged there every arc
 * has a port, so that each allowed turn is an edge, which a way can close. Linear, plus the turns
 * at split nodes. */
void ow_turn_graph_init(OwTurnGraph *turns, const OwGraph *roads, const GArray *bans,
                        const guint8 *is_closable);
void ow_turn_graph_clear(OwTurnGraph *turns);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(OwTurnGraph, ow_turn_graph_clear)
