/* A road as it falls on a picture: its pixels, and the intervals of it that bridges take up. */
#pragma once

#include "model/geometry/point.h"

/* In pixels along the course. */
typedef struct {
    double from, to;
} OwInterval;

typedef struct {
    GArray *points;    /* OwPoint, in the direction of travel */
    GArray *gaps;      /* OwInterval, apart and in order: where it passes under another road */
    GArray *decks;     /* likewise, where it passes over one */
    GArray *crossings; /* likewise, where it crosses one with no sign of a bridge */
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

void ow_course_add_crossing(OwCourse *course, OwPoint pixel, double reach);

/* The OwPoint line of one interval, for the caller to unref. */
GArray *ow_course_cut(const OwCourse *course, OwInterval interval);

/* The place for a sign of this @size, no more than @leeway from the distance @wanted: the nearest
 * that is clear of bridges, crossings and sharp bends, or else the clearest. Its heading is that of
 * the course as a whole under the sign. Looks at up to 4 * @leeway / @size places. */
OwPlace ow_course_place_sign(const OwCourse *course, double wanted, double leeway, double size);

/* Whether the segment from @a to @b meets @box, and between which fractions of its length. */
gboolean ow_clip_segment(OwBox box, OwPoint a, OwPoint b, OwInterval *inside);

/* The same for a line, giving how far along it first enters the box and last leaves it. */
gboolean ow_clip_line(OwBox box, const OwPoint *points, guint n_points, OwInterval *inside);
