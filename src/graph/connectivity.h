/* Edge connectivity beyond bridges. Directions play no part, so no edge of @way may be directed. */
#pragma once

#include "graph/graph.h"

/* Labels each node, in @component, with its 3-edge-connected component: two nodes share one if no
 * two edges part them. Closed edges do not count. Returns how many there are. Linear (Tsin). */
guint ow_find_three_edge_components(const OwGraph *graph, const guint8 *way, guint *component);

/* Given a spanning forest as the edges that are not closed, opens others until it has no bridge,
 * such that none of those could be closed again. Returns FALSE, with @way unchanged, if the graph
 * itself has a bridge. Linear but for the disjoint sets, whose worst case adds a logarithmic
 * factor. */
gboolean ow_augment_minimally(const OwGraph *graph, guint8 *way);
