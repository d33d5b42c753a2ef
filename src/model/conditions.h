/* What the user asks of a layout beyond the goal. A layout must meet every condition in force; see
 * measure/condition-checker.h.
 *
 * Conditions name roads and nodes by index, so an edit that renumbers those must say so here. Each
 * function costs as much as the conditions are long. */
#pragma once

#include "model/network.h"

typedef enum {
    OW_CONDITION_LIMIT,    /* the measure is at most the limit */
    OW_CONDITION_TOGETHER, /* the roads of both arcs run so, or neither does */
    OW_CONDITION_EITHER,   /* the road of at least one arc runs so */
    OW_CONDITION_INFLOW, /* at most so many one-way roads run into the node, or without one, any */
    OW_CONDITION_TRIP,   /* a route leads from the first node to the second, past no other */
} OwConditionKind;

struct OwCondition {
    OwConditionKind kind;
    gboolean is_off;     /* kept, but not asked for */
    const char *measure; /* of a limit: its word, which lasts as long as the program */
    double limit;        /* 0 for the kinds that have none; INFINITY for a trip of any length */
    const guint *arcs;   /* each a road in a direction; see ow_edge_arc() */
    const guint *nodes;
    guint n_arcs, n_nodes;
};

/* Where a trip's ends and the places that it avoids are among its nodes. */
enum { OW_TRIP_FROM, OW_TRIP_TO, OW_TRIP_AVOIDED };

/* Whether a @value keeps a @limit, give or take one part in 10⁹ for the rounding of sums. */
static inline gboolean
ow_is_within(double value, double limit)
{
    return value <= limit + 1e-9 * fabs(limit) && value < INFINITY;
}

/* Whether they ask the same, on or off. */
gboolean ow_condition_equal(const OwCondition *a, const OwCondition *b);

/* These copy the @condition. To add one that is there already switches that on. Returns its index.
 */
guint ow_network_add_condition(OwNetwork *network, const OwCondition *condition);
void ow_network_replace_condition(OwNetwork *network, guint index, const OwCondition *condition);

void ow_network_remove_condition(OwNetwork *network, guint index);
void ow_network_switch_condition(OwNetwork *network, guint index, gboolean is_on);

/* Follows an edit. @nodes and @roads give the new index of each, or OW_NONE for one that has gone;
 * NULL leaves them as they are. A condition goes when it has lost what it was about. */
void ow_network_renumber_conditions(OwNetwork *network, const guint *nodes, const guint *roads);

/* What was asked of @road is now asked of another, which takes @forward_arc where that ran forward.
 */
void ow_network_hand_conditions_over(OwNetwork *network, guint road, guint forward_arc);
