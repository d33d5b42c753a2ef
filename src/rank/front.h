/* The trade-off between two measures: a layout for each pair of values that no layout betters. */
#pragma once

#include "sift/layout-set.h"

/* A layout with its values of two measures. */
typedef struct {
    OwLayout *layout;
    double values[2];
} OwPlotPoint;

/* An empty array of OwPlotPoint that owns their layouts, for the caller to unref. */
GArray *ow_plot_points_new(void);

/* The best trade-offs so far. A search offers layouts from any thread while another reads. */
typedef struct OwFront OwFront;

OwFront *ow_front_new(OwMeasure first, OwMeasure second);
OwFront *ow_front_ref(const OwFront *front);
void ow_front_unref(OwFront *front);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwFront, ow_front_unref)

/* The first measure for an @axis of 0, and the second for 1. */
OwMeasure ow_front_get_measure(const OwFront *front, guint axis);

/* Whether a layout with these @values would be taken: no point is as good in both. Values that
 * differ only by rounding count as equal. */
gboolean ow_front_would_take(OwFront *front, const double values[2]);

/* Takes a copy of @layout, if it would, and drops the points that it betters. Returns whether it
 * did. The caller vouches that the layout meets the conditions. */
gboolean ow_front_offer(OwFront *front, const OwLayout *layout, const double values[2]);

/* Whether one of the @points of a front is as good as these @values in both. O(log n). */
gboolean ow_plot_points_cover(const GArray *points, const double values[2]);

/* A number that rises whenever the front changes, so that a reader can poll cheaply. */
guint ow_front_get_revision(OwFront *front);

/* Its OwPlotPoints by rising first value, for the caller to unref. */
GArray *ow_front_dup_points(OwFront *front);
gboolean ow_front_is_proven(OwFront *front);
void ow_front_mark_proven(OwFront *front);

/* Fills the caller's @front as it goes, until that is proven or the time of @progress is up. Both
 * measures must apply. */
void ow_find_front(const OwLayoutSet *set, OwFront *front, guint32 seed, OwProgress *progress);
