/* Smooth curves, as polylines whose bends are too gentle to see. Nothing else marks a curve, so it
 * stays one when it is cut, copied or exported. A line has at least two points. Each function is
 * linear in them, and one that gives OwPoints, ends included, leaves them to the caller to unref.
 */
#pragma once

#include "model/geometry/point.h"

#define OW_GENTLE_TURN (G_PI / 15)     /* no bend of a curve made here is sharper */
#define OW_CORNER_TURN (G_PI * 5 / 18) /* an octagon has no corners, but a hexagon has */

/* The angle between two headings, from 0 to pi. */
static inline double
ow_turn_between(OwPoint a, OwPoint b)
{
    return atan2(fabs(a.x * b.y - a.y * b.x), a.x * b.x + a.y * b.y);
}

/* Whether a line is better handled as a whole than bend by bend: it has several gentle bends, and
 * few others. */
gboolean ow_line_is_curve(const OwPoint *points, guint n_points);

/* A curve through all the @knots, close to an arc of a circle if there are three. It sets out with
 * @heading, if that is given and makes no corner with the way it would take by itself. */
GArray *ow_curve_through(const OwPoint *knots, guint n_knots, const OwPoint *heading);

/* The line with its corners rounded as widely as their sides allow. It keeps its ends and its
 * headings there, and stays within the hull of its points. */
GArray *ow_curve_round_off(const OwPoint *points, guint n_points);

/* The curve with its place nearest to @held pulled to @to. The pull fades towards the ends. */
GArray *ow_curve_pull(const OwPoint *points, guint n_points, OwPoint held, OwPoint to);

/* An arc that starts at an angle from the east, and turns anticlockwise if @sweep is positive. */
GArray *ow_curve_arc(OwPoint centre, double radius, double start, double sweep);
