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
OwFront *ow_front_ref(OwFront *front);
void ow_front_unref(OwFront *front);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwFront, ow_front_unref)

/* A number that rises whenever the front changes, so that a reader can poll cheaply. */
guint ow_front_get_revision(OwFront *front);

/* Its OwPlotPoints by rising first value, for the caller to unref. */
GArray *ow_front_dup_points(OwFront *front);
gboolean ow_front_is_proven(OwFront *front);

/* Fills the caller's @front as it goes, until that is proven or the time of @progress is up. Both
 * measures must apply. */
void ow_find_front(const OwLayoutSet *set, OwFront *front, guint32 seed, OwProgress *progress);
