/* The paths of a set's diagrams by a rising sum of road costs, which is added up without rounding.
 * For one thread at a time. */
#pragma once

#include "optimise/search/ranking.h"
#include "sift/layout-set.h"

typedef struct OwCheapPaths OwCheapPaths;

/* Borrows @set. The caller frees the result. NULL if the set has no diagrams, or if cancelled. One
 * pass over the diagrams, and 16 bytes for each of their nodes. */
OwCheapPaths *ow_cheap_paths_new(const OwLayoutSet *set, OwRoadCostFunc road_cost,
                                 OwProgress *progress);
void ow_cheap_paths_free(OwCheapPaths *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwCheapPaths, ow_cheap_paths_free)

/* Fills @ranked, whose layout the caller then unrefs, with the path at hand. Unless the set is
 * numbered, it need not be in the set. Returns FALSE if none is left. O(m). */
gboolean ow_cheap_paths_peek(OwCheapPaths *self, OwRankedLayout *ranked);

/* Leaves the path that was just peeked at for the next. O(m + log k), and about 150 bytes. */
void ow_cheap_paths_advance(OwCheapPaths *self);
