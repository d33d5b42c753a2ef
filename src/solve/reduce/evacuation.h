/* An evacuation as a graph in which traffic runs away from sources. For exits, every road is turned
 * round, which mirrors the problem and leaves the layouts as they are. */
#pragma once

#include "base/progress.h"
#include "solve/reduce/obstacle.h"

typedef struct {
    OwGraph *graph; /* the network's nodes and roads */
    guint8 *way;    /* closed for a road that takes no part */
    guint8 *may_be_source;
    gboolean is_limited; /* the goal says anything about sources */
    gboolean is_exact;   /* those that may be sources must be */
} OwEvacuation;

/* Fills @evacuation from the network's goal, locks and marked places; the caller clears it. With
 * @only other than OW_NONE, that node is the one source, whichever others are marked. O(n + m). */
void ow_evacuation_init(OwEvacuation *evacuation, const OwNetwork *network, guint only);
void ow_evacuation_clear(OwEvacuation *evacuation);

/* Returns a rank for each node, such that directing every road upwards gives a layout (see
 * ow_rank_from_sources); or else NULL, and sets @obstacle. The caller frees either. Also directs
 * the roads of exact sources outwards. O(n + m). */
guint *ow_evacuation_rank(OwEvacuation *evacuation, OwObstacle **obstacle);

/* The marked places that can be the only source, ascending, which the caller unrefs. Sets
 * @first_marked to the first marked place, or OW_NONE. O(n + m), and as much again for each group
 * of marked places that locks keep apart. */
GArray *ow_evacuation_find_single_sources(const OwNetwork *network, guint *first_marked,
                                          OwProgress *progress);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(OwEvacuation, ow_evacuation_clear)
