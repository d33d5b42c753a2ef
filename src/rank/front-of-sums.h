/* The front of two measures that are both sums over the roads, by a fold: the front of the paths
 * from a node down is the merge of its children's. The number of layouts does not matter. */
#pragma once

#include "rank/front.h"

/* Offers to @front those layouts of the front of these @diagrams that are in the @set. Returns
 * whether all are, which proves it. FALSE too if a measure is no sum, if there is no room, or if
 * cancelled. One pass over the diagrams, with a front's worth of work for each node. */
gboolean ow_find_front_of_sums(const OwLayoutSet *set, const GPtrArray *diagrams, OwFront *front,
                               OwProgress *progress);
