/* A k-d tree that finds the points beside a segment. */
#pragma once

#include "model/geometry/point.h"

typedef struct {
    OwPoint at;
    guint index; /* the caller's */
} OwTreePoint;

typedef void (*OwTreeVisitor)(guint index, gpointer data);

/* Puts the points in the order of a tree. O(n log² n). */
void ow_point_tree_build(OwTreePoint *points, guint n);

/* Visits every point within @reach of the segment from @a to @b, and some that are a little
 * further. For a short segment, O(log n) and the visits. */
void ow_point_tree_search(const OwTreePoint *points, guint n, OwPoint a, OwPoint b, double reach,
                          OwTreeVisitor visit, gpointer data);
