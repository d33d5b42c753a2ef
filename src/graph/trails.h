/* Strong orientations that keep trails: Algorithm 2 of Aamand, Hjuler, Holm and Rotenberg. */
#pragma once

#include "base/progress.h"
#include "graph/graph.h"

/* Trails are given by where they pass through nodes. @partner pairs the two arcs by which a trail
 * leaves a node, one onwards and one backwards, and is OW_NONE where it ends. A trail may be
 * closed.
 *
 * Gives a direction for every edge, such that each piece is strongly connected and of two
 * partners just one is used. NULL if the graph has a bridge, or if cancelled. Near linear. */
guint8 *ow_orient_trails(const OwGraph *graph, const guint *partner, OwProgress *progress);
