/* A road as it falls on a picture: its pixels, and the intervals of it that bridges take up. */
#pragma once

#include "model/geometry/point.h"

/* In pixels along the course. */
typedef struct {
    double from, to;
} OwInterval;

typedef struct {
    GArray *points; /* OwPoint, in the direction of travel */
    GArray *gaps;   /* OwInterval, apart and in order: where it passes under another road */
    GArray *decks;  /* likewise, where it passes over one */
} OwCourse;

/* Without bridges. Copies the points, of which there may be none yet. The caller frees it. */
OwCourse *ow_course_new(const OwPoint *points, guint n_points);
void ow_course_free(OwCourse *course);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwCourse, ow_course_free)

/* The rest need two points or more, and are linear in the points and the intervals. */
double ow_course_get_length(const OwCourse *course);
OwPlace ow_course_walk(const OwCourse *course, double distance);

/* How far along the course it comes nearest to @pixel. */
double ow_course_locate(const OwCourse *course, OwPoint pixel);

/* Adds a deck or a gap that reaches @reach each way from @pixel. It merges with any it meets. */
void ow_course_add_bridge(OwCourse *course, OwPoint pixel, double reach, gboolean is_over);

/* The OwPoint line of one interval, for the caller to unref. */
GArray *ow_course_cut(const OwCourse *course, OwInterval interval);

/* The distance nearest to @wanted, and @within, that is @room away from every bridge; failing that,
 * @wanted. Quadratic in the intervals that lie @within. */
double ow_course_avoid_bridges(const OwCourse *course, double wanted, OwInterval within,
                               double room);

/* Whether the segment from @a to @b meets @box, and between which fractions of its length. */
gboolean ow_clip_segment(OwBox box, OwPoint a, OwPoint b, OwInterval *inside);

/* The same for a line, giving how far along it first enters the box and last leaves it. */
gboolean ow_clip_line(OwBox box, const OwPoint *points, guint n_points, OwInterval *inside);
