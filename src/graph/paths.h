/* Many small "is there a path?" questions on one graph, with no allocation or clearing for each. */
#pragma once

#include "graph/graph.h"

typedef struct OwPathFinder OwPathFinder;

/* Room for searches in @graph, by one thread at a time. Linear. */
OwPathFinder *ow_path_finder_new(const OwGraph *graph);
void ow_path_finder_free(OwPathFinder *finder);

typedef enum { OW_AVOID_OPEN, OW_USE_OPEN } OwOpenEdges;

/* Whether usable arcs lead from @from to @to. Searches from both ends in turn, so a "no" costs no
 * more than twice the smaller side; linear at worst. Adds the number of nodes searched to @effort,
 * which may be NULL. */
gboolean ow_path_exists(OwPathFinder *finder, const guint8 *way, OwOpenEdges open, guint from,
                        guint to, gsize *effort);

/* An open edge that every path from @from to @to takes, as its arc in that direction; OW_NONE if
 * there is none, or no path. Costs two searches, and changes @way only for a moment. */
guint ow_path_find_bottleneck(OwPathFinder *finder, guint8 *way, guint from, guint to,
                              gsize *effort);

/* Just after a bottleneck was found: which side of its cut @node is on. Constant time. */
gboolean ow_path_is_on_stuck_side(const OwPathFinder *finder, guint node);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwPathFinder, ow_path_finder_free)
