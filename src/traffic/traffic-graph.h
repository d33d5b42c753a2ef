/* The graph that trips are routed on, and the trips. Frozen, so threads may share it.
 *
 * Each edge of the graph of turns is a link, whether or not it is open, and so is each connector.
 * Turns cost nothing. A hanging zone is two nodes, one to start from and one to arrive at, so no
 * route passes through it. There is no outside. */
#pragma once

#include "model/demand.h"

typedef struct {
    guint node, zone;
    guint first, end; /* its destinations */
} OwOrigin;

typedef struct {
    guint node, zone;
    double count;
} OwDestination;

enum { OW_WAYS_IN = 4 };

/* Some of the links that reach a node. A loop of fixed length is quicker than one whose
 * end the processor has to guess, so a spare place has the link n_links, from the node n_nodes. */
typedef struct {
    guint link[OW_WAYS_IN], tail[OW_WAYS_IN];
    guint more; /* the next such record, or OW_NONE */
} OwWaysIn;

typedef struct {
    OwNetwork *network;
    const OwDemand *demand;
    OwDemand *made_up; /* NULL, or the demand if the graph is to free it */

    guint n_nodes, n_links;
    guint *tail, *head; /* of each link; they are in the order of their tails */
    guint *first_out;   /* the links that leave node v are first_out[v] up to first_out[v + 1] */
    OwGroups in;        /* the links that reach each node */
    OwWaysIn *ways_in;  /* the same again; each node's first record has its number */
    guint *arc_link;    /* for each arc of a road */
    guint *connector_link;

    OwOrigin *origins; /* the zones where some trip starts */
    OwDestination *destinations;
    guint n_origins, n_destinations;
    double n_trips;
} OwTrafficGraph;

/* Keeps a reference to @network, and borrows @demand. The caller unrefs the graph. An origin's
 * destinations are in the order of its trips. Linear in the network and the trips, plus the turns
 * at nodes with a ban. */
OwTrafficGraph *ow_traffic_graph_new(const OwNetwork *network, const OwDemand *demand);
OwTrafficGraph *ow_traffic_graph_ref(const OwTrafficGraph *graph);
void ow_traffic_graph_unref(OwTrafficGraph *graph);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwTrafficGraph, ow_traffic_graph_unref)
