/* What a link costs at its flow. */
#pragma once

#include "model/supply.h"

/* Its time is free_time + delay, and delay = weight * (flow / capacity)^power. */
typedef struct {
    double flow, delay;
    double slope;     /* of the delay */
    double free_cost; /* with tolls and distance; INFINITY if it is closed */
    double free_time, weight, capacity, power;
} OwTrafficLink;

/* Keeps sums of costs finite, as an infinite one means that a link is closed. */
#define OW_LONGEST_DELAY 1e100

/* Works out the delay afresh, and returns the new cost. */
static inline double
ow_traffic_link_set_flow(OwTrafficLink *link, double flow)
{
    link->flow = MAX(flow, 0);
    link->delay = link->slope = 0;
    if (link->weight > 0 && flow > 0) {
        double load = flow / link->capacity, square = load * load;
        double factor = link->power == OW_USUAL_POWER ? square * square : pow(load, link->power);

        link->delay = MIN(link->weight * factor, OW_LONGEST_DELAY);
        link->slope = link->power * link->delay / flow;
    } else if (link->weight > 0 && link->power == 1) {
        link->slope = link->weight / link->capacity;
    }
    return link->free_cost + link->delay;
}

/* Returns the new cost. Most amounts are small, and then a binomial series saves the power. That is
 * off by less than a part in 10^7 of the change in cost. */
static inline double
ow_traffic_link_add_flow(OwTrafficLink *link, double amount)
{
    double power = link->power;

    if (fabs(amount) * (power + 3) >= 0.01 * link->flow)
        return ow_traffic_link_set_flow(link, link->flow + amount);

    double step = amount / link->flow;
    double bend = (power - 1) * step * (1 + (power - 2) * step * (1.0 / 3));

    link->flow += amount;
    link->delay += link->slope * amount * (1 + bend / 2);
    link->slope = power * link->delay / link->flow;
    return link->free_cost + link->delay;
}
