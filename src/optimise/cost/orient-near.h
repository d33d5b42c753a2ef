/* A strong orientation that favours the wanted directions, for when there is no time for better.
 */
#pragma once

#include "graph/graph.h"

/* Directs the open edges of @way, which must allow a strong orientation of the whole graph. They
 * run as in @wanted, except perhaps on a path from each dead end to one node, and on one from there
 * to each source. @wanted directs every edge, and agrees with @way on the others. Linear. */
void ow_orient_near(const OwGraph *graph, guint8 *way, const guint8 *wanted);
