/* A whole set of layouts at a glance. */
#pragma once

#include "rank/front.h"

typedef enum {
    OW_SPREAD_WHOLE,   /* every layout of the set */
    OW_SPREAD_UNIFORM, /* a uniform sample */
    OW_SPREAD_VARIED,  /* a sample that may favour some */
} OwSpreadKind;

/* Up to @most OwPlotPoints by two @measures, which may be the same, or as many as the time of
 * @progress allows. The caller unrefs them. */
GArray *ow_find_spread(const OwLayoutSet *set, const OwMeasure measures[2], guint most,
                       guint32 seed, OwSpreadKind *kind, OwProgress *progress);

/* An OwInteger for each number of reversals from 0 to the most that occurs: how many layouts have
 * it. The caller unrefs them. NULL if that cannot be counted exactly, or if cancelled. */
GArray *ow_count_by_reversals(const OwLayoutSet *set, OwProgress *progress);

/* Up to @n different OwLayouts, of which the two most alike differ in as many roads as it can find.
 * The caller unrefs the array, which owns them. */
GPtrArray *ow_find_varied(const OwLayoutSet *set, guint n, guint32 seed, OwProgress *progress);
