/* A small graph drawn with straight edges, and what makes such a drawing hard to read. */
#pragma once

#include "model/network.h"

enum { OW_MOST_WIREFRAME_NODES = 64, OW_MOST_WIREFRAME_EDGES = 300 };

/* Stands for all the roads between two different nodes. */
typedef struct {
    guint from, to, n_roads;
} OwWireframeEdge;

/* A plain value. */
typedef struct {
    guint n_nodes, n_edges;
    OwPoint at[OW_MOST_WIREFRAME_NODES];
    guint64 neighbours[OW_MOST_WIREFRAME_NODES]; /* a bit for each */
    OwWireframeEdge edges[OW_MOST_WIREFRAME_EDGES];
} OwWireframe;

/* With all nodes in one place. FALSE if @network is too large, or has nothing but loops. */
gboolean ow_wireframe_init(OwWireframe *wireframe, const OwNetwork *network);

static inline gboolean
ow_wireframe_joins(const OwWireframe *wireframe, guint a, guint b)
{
    return (wireframe->neighbours[a] >> b & 1) != 0;
}

/* The length of a shortish edge, by which vertices and arrowheads get their size. */
double ow_wireframe_find_unit(const OwWireframe *wireframe);

/* These three are quadratic. */
guint ow_wireframe_count_crossings(const OwWireframe *wireframe);

/* Whether each node keeps its distance from the others, and from the edges that it does not end. */
gboolean ow_wireframe_is_clear(const OwWireframe *wireframe);

/* Moves nodes a little to make it so, and may not succeed. */
void ow_wireframe_loosen(OwWireframe *wireframe);

/* Places the nodes about as far apart as they are along the edges. Of a few tries, it keeps the one
 * with the fewest crossings. Cubic. */
void ow_wireframe_untangle(OwWireframe *wireframe);

/* Turns the drawing so that its edges are as level and upright as can be, and it lies flat. */
void ow_wireframe_level(OwWireframe *wireframe);
