/* Points, boxes and polylines in the plane. They are plain values, and nothing here allocates. */
#pragma once

#include "base/base.h"

#include <math.h>

typedef struct {
    double x, y;
} OwPoint;

typedef struct {
    OwPoint min, max;
} OwBox;

#define OW_BOX_EMPTY ((OwBox){{INFINITY, INFINITY}, {-INFINITY, -INFINITY}})

#define OW_SAME_PLACE 1e-3 /* metres; points no farther apart differ only by rounding */

static inline gboolean
ow_point_equal(OwPoint a, OwPoint b)
{
    return a.x == b.x && a.y == b.y;
}

static inline OwPoint
ow_point_add(OwPoint a, OwPoint b)
{
    return (OwPoint){a.x + b.x, a.y + b.y};
}

static inline OwPoint
ow_point_sub(OwPoint a, OwPoint b)
{
    return (OwPoint){a.x - b.x, a.y - b.y};
}

/* The point the fraction @t of the way from @a to @b. */
static inline OwPoint
ow_point_mix(OwPoint a, OwPoint b, double t)
{
    return (OwPoint){a.x + (b.x - a.x) * t, a.y + (b.y - a.y) * t};
}

static inline double
ow_point_distance(OwPoint a, OwPoint b)
{
    return sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y));
}

/* The unit vector from @a towards @b; east if they coincide. */
static inline OwPoint
ow_point_heading(OwPoint a, OwPoint b)
{
    double length = ow_point_distance(a, b);

    return length > 0 ? (OwPoint){(b.x - a.x) / length, (b.y - a.y) / length} : (OwPoint){1, 0};
}

/* From @origin, @ahead along the unit vector @heading and @aside at a right angle to it. */
static inline OwPoint
ow_point_offset(OwPoint origin, OwPoint heading, double ahead, double aside)
{
    return (OwPoint){origin.x + heading.x * ahead - heading.y * aside,
                     origin.y + heading.y * ahead + heading.x * aside};
}

/* Widens @box, which may be empty, to hold @point. */
static inline void
ow_box_include(OwBox *box, OwPoint point)
{
    box->min = (OwPoint){MIN(box->min.x, point.x), MIN(box->min.y, point.y)};
    box->max = (OwPoint){MAX(box->max.x, point.x), MAX(box->max.y, point.y)};
}

/* @other must not be empty. */
static inline void
ow_box_cover(OwBox *box, OwBox other)
{
    ow_box_include(box, other.min);
    ow_box_include(box, other.max);
}

static inline OwBox
ow_box_grow(OwBox box, double margin)
{
    return (OwBox){{box.min.x - margin, box.min.y - margin},
                   {box.max.x + margin, box.max.y + margin}};
}

/* The square that reaches @margin from its @centre. */
static inline OwBox
ow_box_around(OwPoint centre, double margin)
{
    return ow_box_grow((OwBox){centre, centre}, margin);
}

static inline gboolean
ow_box_is_empty(OwBox box)
{
    return box.min.x > box.max.x;
}

/* Here and below, the border belongs to a box. */
static inline gboolean
ow_box_overlaps(OwBox a, OwBox b)
{
    return a.min.x <= b.max.x && b.min.x <= a.max.x && a.min.y <= b.max.y && b.min.y <= a.max.y;
}

static inline gboolean
ow_box_contains(OwBox box, OwPoint point)
{
    return ow_box_overlaps(box, (OwBox){point, point});
}

/* A place on a polyline: in the segment that starts at point number `segment`. */
typedef struct {
    OwPoint at;
    OwPoint heading;
    guint segment;
} OwPlace;

/* A polyline has at least two points. These functions are linear in them. */
double ow_line_length(const OwPoint *points, guint n_points);

/* The place @distance along the line, or the nearer end if that lies beyond it. */
OwPlace ow_line_walk(const OwPoint *points, guint n_points, double distance);

/* The place closest to @target; the first, if several are. */
OwPlace ow_line_nearest(const OwPoint *points, guint n_points, OwPoint target);

/* Whether two segments have just one point in common, which may be an end; and if so, which. */
gboolean ow_segments_cross(const OwPoint a[2], const OwPoint b[2], OwPoint *at);

/* By the even-odd rule, with the last corner joined to the first. On the border, either answer. */
gboolean ow_polygon_contains(const OwPoint *corners, guint n_corners, OwPoint point);
