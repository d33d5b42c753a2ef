/* An evacuation as a graph in which traffic flows away from sources. For exits, every road is
 * turned round, which mirrors the problem and leaves the layouts as they are. */
#pragma once

#include "solve/reduce/obstacle.h"

typedef struct {
    OwGraph *graph; /* the network's nodes and roads */
    guint8 *way;    /* closed for a road that takes no part */
    guint8 *may_be_source;
    gboolean is_limited; /* the goal says anything about sources */
    gboolean is_exact;   /* those that may be sources must be */
} OwEvacuation;

/* With @only other than OW_NONE, that node is the one source, whichever others are marked. */
void ow_evacuation_init(OwEvacuation *evacuation, const OwNetwork *network, guint only);
void ow_evacuation_clear(OwEvacuation *evacuation);

/* Returns the ranks of a layout (see ow_rank_from_sources), or NULL and the obstacle. Directs the
 * roads of exact sources outwards. */
guint *ow_evacuation_rank(OwEvacuation *evacuation, OwObstacle **obstacle);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(OwEvacuation, ow_evacuation_clear)
