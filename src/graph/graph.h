/* A multigraph in flat arrays. It has no directions of its own: an algorithm takes @way, an array
 * with an OwWay for each edge, so that one graph serves every orientation of it.
 *
 * A graph never changes, so threads may share it. It must outlive whatever is made for it. Costs in
 * this folder are for n nodes and m edges, and "linear" means O(n + m). */
#pragma once

#include "base/base.h"

/* How an edge may be travelled. The two directions are also the digits of a layout. */
typedef enum {
    OW_FORWARD = 0,
    OW_BACKWARD = 1,
    OW_BOTH,   /* in both directions at once */
    OW_CLOSED, /* not at all */
    OW_OPEN,   /* in one direction, still to be chosen; until then, in either */
} OwWay;

/* An arc is an edge in one direction. Edge e gives the arcs 2e, forward, and 2e + 1, backward. */
typedef struct {
    guint n_nodes;
    guint n_edges;
    guint *tail;  /* of each arc */
    OwGroups out; /* the arcs leaving each node */
} OwGraph;

/* Takes over @ends, from g_malloc(), which holds the start and the end of each edge in turn, all
 * below @n_nodes. Loops and parallel edges are allowed. Linear. */
OwGraph *ow_graph_new(guint n_nodes, guint n_edges, guint *ends);
void ow_graph_free(OwGraph *graph);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwGraph, ow_graph_free)

/* Declares @arc and runs through the arcs leaving @node. A loop at the node gives both its arcs. */
#define OW_FOR_ARCS(graph, node, arc)                                                              \
    for (guint arc##_at = (graph)->out.first[node], arc##_end = (graph)->out.first[(node) + 1],    \
               arc;                                                                                \
         arc##_at < arc##_end && (arc = (graph)->out.items[arc##_at], TRUE); arc##_at++)

/* The arc that travels @edge in a @direction, OW_FORWARD or OW_BACKWARD. */
static inline guint
ow_edge_arc(guint edge, OwWay direction)
{
    return 2 * edge + direction;
}

static inline guint
ow_arc_edge(guint arc)
{
    return arc / 2;
}

static inline OwWay
ow_arc_direction(guint arc)
{
    return (OwWay)(arc % 2);
}

static inline guint
ow_arc_reverse(guint arc)
{
    return arc ^ 1;
}

/* A search towards a node travels each arc the other way. @reversed is exactly TRUE or FALSE. */
static inline guint
ow_arc_reverse_if(guint arc, gboolean reversed)
{
    return arc ^ reversed;
}

/* The other of OW_FORWARD and OW_BACKWARD. */
static inline OwWay
ow_direction_reverse(OwWay direction)
{
    return (OwWay)(direction ^ 1);
}

/* The node that @arc leads to. */
static inline guint
ow_graph_head(const OwGraph *graph, guint arc)
{
    return graph->tail[ow_arc_reverse(arc)];
}

/* The nodes that @edge leaves and reaches when it is travelled forward. */
static inline guint
ow_edge_start(const OwGraph *graph, guint edge)
{
    return graph->tail[ow_edge_arc(edge, OW_FORWARD)];
}

static inline guint
ow_edge_end(const OwGraph *graph, guint edge)
{
    return graph->tail[ow_edge_arc(edge, OW_BACKWARD)];
}

/* A node's arcs are in ascending order. It must have one. */
static inline guint
ow_graph_last_arc(const OwGraph *graph, guint node)
{
    return graph->out.items[graph->out.first[node + 1] - 1];
}

static inline gboolean
ow_way_is_directed(OwWay way)
{
    return way <= OW_BACKWARD;
}

/* Whether the way of its edge lets one travel @arc. An open edge allows both its arcs. */
static inline gboolean
ow_arc_is_usable(const guint8 *way, guint arc)
{
    /* Two bits for each way, in the order of OwWay: may one go forward, may one go backward? */
    const guint usable = 1 << 0 | 2 << 2 | 3 << 4 | 0 << 6 | 3 << 8;

    return usable >> (2 * way[ow_arc_edge(arc)] + ow_arc_direction(arc)) & 1;
}
