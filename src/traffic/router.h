/* The work on one origin at a time: putting its trips on routes, and finding where they could do
 * better. A router writes only to what is that origin's, so each thread may have one. It notes what
 * that adds to the links, for the caller to apply once all are done. */
#pragma once

#include "traffic/assignment.h"
#include "traffic/route-tree.h"

/* How far one origin's traffic is from its cheapest routes. */
typedef struct {
    double least_cost; /* if it all took them */
    double excess;     /* what it pays beyond that */
    double astray;     /* its flow on the links that are not on them */
} OwOriginGap;

typedef struct {
    OwAssignment *assignment;
    double *added;      /* to each link's flow */
    gboolean has_added; /* anything at all */
    GArray *found;      /* pairs, for ow_segment_pairs_add() */

    /* Scratch. */
    OwRouteTree tree;
    double *amount; /* for each node; 0 between calls */
    guint *strays;  /* links */
    guint *trail;   /* links */
    guint64 *mark, stamp;
} OwRouter;

/* router.c. Borrows the @assignment. The caller clears the router. */
void ow_router_init(OwRouter *self, OwAssignment *assignment);
void ow_router_clear(OwRouter *self);

/* Grows the router's tree for an @origin, and returns how many nodes it reaches. */
guint ow_router_grow_tree(OwRouter *self, guint origin);

/* Takes the origin's traffic off every route through the @closed links, and puts all its waiting
 * trips on their cheapest routes. Those that have none go on waiting. Returns whether there was
 * anything to do, which costs one tree. */
gboolean ow_router_load(OwRouter *self, guint origin, const GArray *closed);

/* pair-finder.c. Measures the origin's gap, and finds the pairs that would close it, down to about
 * @gap. Traffic that goes round in a circle is removed. One tree, and a short walk for each pair.
 */
OwOriginGap ow_router_find_pairs(OwRouter *self, guint origin, double gap);

static inline void
ow_router_add_flow(OwRouter *self, double *flows, guint link, double amount)
{
    flows[link] += amount;
    self->added[link] += amount;
    self->has_added = TRUE;
}
