/* What the row of the total time needs; see OwMeasureRow. */
#pragma once

#include "measure/scorer.h"

void ow_score_total_time(const OwScorer *scorer, const OwLayout *layout, OwScore *score,
                         OwProgress *progress);
