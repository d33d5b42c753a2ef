/* Single orientations of a mixed graph, each in linear time. */
#pragma once

#include "graph/graph.h"

/* Whether every edge that is not closed lies on a cycle, an open edge counting as two arcs. */
gboolean ow_pieces_are_strong(const OwGraph *graph, const guint8 *way);

/* Directs the open edges so that each piece is strongly connected (Chung, Garey and Tarjan).
 * Returns FALSE, leaving @way partly directed, if that cannot be done. */
gboolean ow_orient_strongly(const OwGraph *graph, guint8 *way);

/* Ranks the nodes so that each directed edge leads upwards and each node either may be a source or
 * has a neighbour below it; the open edges can then follow the ranks. Returns how many nodes have a
 * rank. That is all of them just when such an acyclic orientation exists; the others get OW_NONE.
 * @may_be_source and @rank have an entry for each node, and @scratch room for two. */
guint ow_rank_from_sources(const OwGraph *graph, const guint8 *way, const guint8 *may_be_source,
                           guint *rank, guint *scratch);
