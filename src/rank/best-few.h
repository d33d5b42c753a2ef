/* The best layouts of a set by any measure, exactly: by going through all that bounds do not rule
 * out. */
#pragma once

#include "optimise/search/ranking.h"
#include "sift/layout-set.h"

/* An empty array of OwRankedLayout that owns their layouts, for the caller to unref. */
GArray *ow_ranked_layouts_new(void);

/* About how long it takes to measure every layout. May be INFINITY. */
double ow_guess_seconds_to_walk(const OwLayoutSet *set, OwMeasure measure, OwProgress *progress);

/* The first @n OwRankedLayouts, or all if there are fewer, for the caller to unref. Ties are in the
 * layout order. NULL if cancelled, or if it takes more than these @seconds, which it may foresee.
 */
GArray *ow_find_best_few(const OwLayoutSet *set, OwMeasure measure, guint n, double seconds,
                         OwProgress *progress);
