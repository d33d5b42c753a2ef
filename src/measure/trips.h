/* The measures of the shortest trips between places: their mean, the longest, and the radius, which
 * is the longest to or from the best placed centre. OwMeasureRow says what each function is for. */
#pragma once

#include "measure/scorer.h"

/* Trips mean nothing unless every place is to reach every other. */
gboolean ow_network_goal_is_strong(const OwNetwork *network);

/* Sets all three, by a shortest-path search from each start, and one to it if they are a sample. */
void ow_score_trips(const OwScorer *scorer, const OwLayout *layout, OwScore *score,
                    OwProgress *progress);
