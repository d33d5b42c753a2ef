/* An orientation of small radius (Chung, Garey and Tarjan, section 3). */
#pragma once

#include "base/progress.h"
#include "graph/graph.h"

/* Directs the open edges of a mixed graph that is strongly connected and has no open bridge; nodes
 * without a usable edge are passed over. If the radius was r edges, it is then at most 4r² + 4r.
 * Each of the r rounds takes two passes and one search round the block for each edge at the centre.
 * Returns FALSE if cancelled, leaving @way partly directed. */
gboolean ow_orient_for_radius(const OwGraph *graph, guint8 *way, OwProgress *progress);
