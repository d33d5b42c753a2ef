/* For each neighbourhood, the graph of the routes through it, and for each of its borders how late
 * a route from there may come to each node and still be a shortcut under some plan. */
#pragma once

#include "optimise/plans/plan-space.h"

/* With n borders, routes end at the nodes below n and start at the next n. Lengths are seconds. */
typedef struct {
    OwLinkGraph graph;
    guint n_borders;
    guint first_border; /* among those of the whole area */
    double *ceilings;   /* for each border in turn, a time for each node */
} OwThroughGraph;

/* Frozen, so threads may share it. */
typedef struct {
    const OwPlanSpace *space;
    OwThroughGraph *graphs; /* by neighbourhood */
    guint n_borders;        /* of them all */
    OwGroups road_links;    /* for each road, its links in its neighbourhood's graph */
} OwThroughGraphs;

/* Borrows @space. The caller frees the result, which means nothing if the work is cancelled. Two
 * searches for each border; memory for each pair of a border and a node of its neighbourhood. */
OwThroughGraphs *ow_through_graphs_new(const OwPlanSpace *space, const OwProgress *progress);
void ow_through_graphs_free(OwThroughGraphs *graphs);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwThroughGraphs, ow_through_graphs_free)
