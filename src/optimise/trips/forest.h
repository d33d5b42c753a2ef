/* An evacuation that follows a forest of shortest paths from its terminals, as far as locks let it.
 *
 * The places are put in a row, and every open road is directed along the row, so there is no cycle.
 * A place may come next once it is a terminal or has a road in from the row, and no settled road
 * leads into it from a place still to come. Of those, the one goes first whose distance exceeds its
 * ideal by least, the ideal being its distance with every open road two-way.
 *
 * Taking a place never stops another from being taken. So the row is always completed, and if any
 * layout gives every place its ideal, as one does without locks, then so does this one. */
#pragma once

#include "measure/scorer.h"

/* @settled is that of a reduction of the scorer's network, which must have terminals. Gives a
 * layout of that reduction, for the caller to unref. Costs two shortest-path searches. */
OwLayout *ow_direct_along_forest(const OwScorer *scorer, const OwLayout *settled);
