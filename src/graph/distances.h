/* Shortest paths from one node or several (Dijkstra), over the usable arcs. */
#pragma once

#include "graph/graph.h"
#include "graph/heap.h"

typedef struct {
    const OwGraph *graph;
    const double *length; /* of each edge */
    double *distance;     /* of each node; INFINITY if there is no path */
    guint *via;           /* the last arc of a shortest path to each node that has one */
    OwHeap heap;
} OwDistances;

/* @length has a number for each edge, none negative. It must outlive @distances. */
void ow_distances_init(OwDistances *distances, const OwGraph *graph, const double *length);
void ow_distances_clear(OwDistances *distances);

/* Overwrites `distance` and `via` with the shortest paths from @start or, if @reversed, with those
 * to it. Takes O(n + m log m) time. */
void ow_distances_find(OwDistances *distances, const guint8 *way, guint start, gboolean reversed);

/* The same from, or to, the nearest of several @starts. */
void ow_distances_find_nearest(OwDistances *distances, const guint8 *way, const guint *starts,
                               guint n_starts, gboolean reversed);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(OwDistances, ow_distances_clear)
