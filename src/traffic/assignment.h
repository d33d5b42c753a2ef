/* How much of each origin's traffic is on each link, and what the links then cost. */
#pragma once

#include "model/layout.h"
#include "traffic/traffic-graph.h"

/* Its time is free_time + delay, and delay = weight * (flow / capacity)^power. */
typedef struct {
    double flow, delay;
    double slope;     /* of the delay */
    double free_cost; /* with tolls and distance; INFINITY if it is closed */
    double free_time, weight, capacity, power;
} OwTrafficLink;

typedef struct {
    OwTrafficGraph *graph;
    OwTrafficLink *links;
    double *cost;    /* of each link; apart from the rest, as searches read nothing else */
    double *flows;   /* on each link, for one origin after another */
    double *waiting; /* for each destination, the trips that are on no route */
    guint *orders;   /* for each origin, the order of its last tree; see route-tree.h */
} OwAssignment;

/* With every road closed and every trip waiting. Keeps a reference to @graph. */
void ow_assignment_init(OwAssignment *self, const OwTrafficGraph *graph);
void ow_assignment_clear(OwAssignment *self);

/* Copies a @source that has the same graph. */
void ow_assignment_copy_from(OwAssignment *self, const OwAssignment *source);

/* Gives the links of a @road the costs of a @way. Traffic that is on one which closes stays there.
 */
void ow_assignment_set_way(OwAssignment *self, guint road, OwWay way);

/* Sets the flow of all origins together on a @link, and works out its cost afresh. */
void ow_assignment_set_flow(OwAssignment *self, guint link, double flow);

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

/* Adds to a link's flow, and returns its new cost. Most amounts are small, and then a binomial
 * series saves the power. That is off by less than a part in 10^7 of the change in cost. */
static inline double
ow_assignment_add_flow(OwAssignment *self, guint link, double amount)
{
    OwTrafficLink *state = &self->links[link];
    double power = state->power;

    if (state->weight == 0) {
        state->flow += amount;
    } else if (fabs(amount) * (power + 3) < 0.01 * state->flow) {
        double step = amount / state->flow;
        double bend = (power - 1) * step * (1 + (power - 2) * step * (1.0 / 3));

        state->flow += amount;
        state->delay += state->slope * amount * (1 + bend / 2);
        state->slope = power * state->delay / state->flow;
        self->cost[link] = state->free_cost + state->delay;
    } else {
        ow_assignment_set_flow(self, link, state->flow + amount);
    }
    return self->cost[link];
}
