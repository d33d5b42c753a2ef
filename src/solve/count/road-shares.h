/* The number of layouts together with the share in which each road runs forward. Exact if the index
 * is complete, and otherwise an estimate. Frozen, and may be shared between threads. */
#pragma once

#include "solve/count/count.h"

typedef struct OwRoadShares OwRoadShares;

/* Keeps a reference to @index. The caller frees the shares. NULL if cancelled. Costs a pass over
 * each diagram, and an ow_estimate() for each part that has none. */
OwRoadShares *ow_road_shares_new(const OwIndex *index, OwProgress *progress);

/* The shares of some other @count of layouts. @forward has an OwInteger for each road: how many of
 * @whole have it forward. They are all the layouts if the count is exact, and otherwise a sample.
 */
OwRoadShares *ow_road_shares_new_from_tally(const OwCount *count, GArray *forward,
                                            mpz_srcptr whole);
void ow_road_shares_free(OwRoadShares *road_shares);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwRoadShares, ow_road_shares_free)

/* Lends the number of layouts. */
const OwCount *ow_road_shares_get_count(const OwRoadShares *road_shares);

/* The share of the layouts in which a directed @road runs forward. It is 0 or 1 only for a road
 * that is known to have the one direction in all of them. A few operations on large integers for
 * each branch of the layout order. */
double ow_road_shares_get_share(const OwRoadShares *road_shares, guint road);

/* The same as a number of layouts, which the caller clears. The interval of an estimate is that
 * of all layouts times the share. It leaves out the error of the share, so it is no promise. */
OwCount ow_road_shares_count_forward(const OwRoadShares *road_shares, guint road);
