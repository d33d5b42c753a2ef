/* The traffic on every road and connector under one layout. Frozen, so threads may share it. */
#pragma once

#include "model/demand.h"
#include "model/layout.h"

typedef struct {
    double total_time; /* flow times time over all links; INFINITY if some trip has no route */
    double objective;  /* Beckmann's; like the gap, of the trips that have a route */
    double gap;        /* the total cost over the total at shortest routes, less 1 */
    double error;      /* how far the gap lets total_time be from the exact one, to first order */
} OwTrafficTotals;

/* Of one direction of a road, or of a connector. All are 0 for a direction that is not open. */
typedef struct {
    double flow, time, capacity;
} OwLinkFlow;

typedef struct {
    const char *from, *to; /* the ids of zones */
    double count;
} OwStrandedTrips;

typedef struct {
    OwNetwork *network; /* which owns the ids */
    OwLayout *layout;
    OwTrafficTotals totals;
    OwLinkFlow *arcs;          /* two for each road; see ow_edge_arc() */
    OwLinkFlow *connectors;    /* for each of the network's trip table, if it has one */
    OwStrandedTrips *stranded; /* all that have no route, most first */
    guint n_stranded;
    double n_trips; /* in all, stranded or not */
} OwFlows;

OwFlows *ow_flows_ref(const OwFlows *flows);
void ow_flows_unref(OwFlows *flows);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwFlows, ow_flows_unref)

/* Both directions together. */
static inline double
ow_flows_get_road_flow(const OwFlows *flows, guint road)
{
    return flows->arcs[ow_edge_arc(road, OW_FORWARD)].flow +
           flows->arcs[ow_edge_arc(road, OW_BACKWARD)].flow;
}

/* Flow over capacity. */
static inline double
ow_link_flow_get_load(OwLinkFlow link)
{
    return link.capacity > 0 ? link.flow / link.capacity : 0;
}

/* The load of the fuller direction. */
static inline double
ow_flows_get_road_load(const OwFlows *flows, guint road)
{
    return MAX(ow_link_flow_get_load(flows->arcs[ow_edge_arc(road, OW_FORWARD)]),
               ow_link_flow_get_load(flows->arcs[ow_edge_arc(road, OW_BACKWARD)]));
}

/* Whether the total time of @a is below that of @b by more than the errors of both. */
static inline gboolean
ow_traffic_totals_beat(OwTrafficTotals a, OwTrafficTotals b)
{
    return a.total_time + a.error < b.total_time - b.error;
}

/* Whether either beats the other. */
static inline gboolean
ow_traffic_totals_differ(OwTrafficTotals a, OwTrafficTotals b)
{
    return ow_traffic_totals_beat(a, b) || ow_traffic_totals_beat(b, a);
}
