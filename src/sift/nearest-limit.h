/* How far the limit of a condition must be raised to leave a layout while the others stay. */
#pragma once

#include "sift/verdict.h"

/* For the condition with this @index, of a @set that is empty. The search may start at @near, which
 * may be NULL. The limit is INFINITY if the
 * condition has none, if none would do, or if none is found in the time of @progress. */
OwNearestLimit ow_layout_set_find_nearest_limit(const OwLayoutSet *set, guint index,
                                                const OwLayout *near, OwProgress *progress);
