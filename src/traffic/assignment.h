/* How much of each origin's traffic is on each link, and what the links then cost. */
#pragma once

#include "model/layout.h"
#include "traffic/link.h"
#include "traffic/traffic-graph.h"

typedef struct {
    OwTrafficGraph *graph;
    OwTrafficLink *links;
    double *cost;    /* of each link; apart from the rest, as searches read nothing else */
    double *flows;   /* on each link, for one origin after another */
    double *waiting; /* for each destination, the trips that are on no route */

    /* What each origin's last tree was like. Both only save time; see route-tree.h. */
    guint *orders;
    float *distances;
} OwAssignment;

/* With every road closed and every trip waiting. Keeps a reference to @graph. */
void ow_assignment_init(OwAssignment *self, const OwTrafficGraph *graph);
void ow_assignment_clear(OwAssignment *self);

/* Copies a @source that has the same graph. */
void ow_assignment_copy_from(OwAssignment *self, const OwAssignment *source);

/* Gives the links of a @road the costs of a @way. Traffic that is on one which closes stays there.
 */
void ow_assignment_set_way(OwAssignment *self, guint road, OwWay way);

/* Works out every link's cost afresh, as many small changes of flow leave it slightly off. */
void ow_assignment_renew_costs(OwAssignment *self);

static inline double *
ow_assignment_get_flows(const OwAssignment *self, guint origin)
{
    return self->flows + (gsize)origin * self->graph->n_links;
}

static inline guint *
ow_assignment_get_order(const OwAssignment *self, guint origin)
{
    return self->orders + (gsize)origin * (self->graph->n_nodes + 1);
}

static inline float *
ow_assignment_get_distances(const OwAssignment *self, guint origin)
{
    return self->distances + (gsize)origin * (self->graph->n_nodes + 1);
}

/* Adds to the flow of all origins together on a @link, and returns its new cost. */
static inline double
ow_assignment_add_flow(OwAssignment *self, guint link, double amount)
{
    return self->cost[link] = ow_traffic_link_add_flow(&self->links[link], amount);
}
