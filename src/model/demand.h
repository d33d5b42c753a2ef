/* Who wants to go where: zones, and the trips between them.
 *
 * Nodes are named by the address of their id, so a demand outlives changes of order. One that has
 * gone leaves its zone without a way in or out, and the trips are then named as having no route. */
#pragma once

#include "model/network.h"

typedef struct {
    const char *id;
    const char *node; /* that it is, and routes may pass through; NULL if it hangs by connectors */
} OwZone;

/* One direction of a tie between a hanging zone and a node, or between two such zones. */
typedef struct {
    guint from, to;   /* zones; one of them is OW_NONE if that end is the node */
    const char *node; /* or NULL */
    OwSupply supply;  /* with a capacity, and no NAN */
} OwConnector;

typedef struct {
    guint from, to; /* zones; trips within one use no road */
    double count;   /* above 0 */
} OwTrips;

/* A file may give zones and leave the trips to a table of their own. No pair of zones is twice
 * among the trips. */
struct OwDemand {
    const OwZone *zones;
    const OwConnector *connectors;
    const OwTrips *trips;
    guint n_zones, n_connectors, n_trips;
};

/* Keeps a copy of @demand and its three arrays, whose texts must be the network's own already. NULL
 * removes it. */
void ow_network_set_demand(OwNetwork *network, const OwDemand *demand);

static inline gboolean
ow_network_has_trip_table(const OwNetwork *network)
{
    return network->properties.demand && network->properties.demand->n_trips > 0;
}

/* Whether its trips are made up, so that every figure from them is only illustrative. */
static inline gboolean
ow_network_has_made_up_demand(const OwNetwork *network)
{
    return !ow_network_has_trip_table(network) && network->properties.demand_scale > 0;
}

/* Whether it has trips of either sort. */
gboolean ow_network_has_demand(const OwNetwork *network);
