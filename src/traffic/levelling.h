/* Moves traffic across pairs of segments until their sides cost the same. */
#pragma once

#include "base/progress.h"
#include "traffic/segment-pairs.h"

/* Stops once no pair differs by more than @tolerance where traffic could move, or when it has
 * visited about @most_work links. No pair may have a closed link. */
void ow_level_pairs(OwSegmentPairs *pairs, OwAssignment *assignment, double tolerance,
                    gsize most_work, const OwProgress *progress);
