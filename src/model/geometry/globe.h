/* Between the globe, as points of longitude (x) and latitude (y) in degrees, and the plane. The
 * plane is a transverse Mercator projection of a sphere, about the network's origin. */
#pragma once

#include "model/geometry/point.h"

#define OW_EARTH_RADIUS 6371008.8 /* metres; the mean */

/* Each undoes the other. @origin is in degrees, and the plane's axes point east and north there. */
OwPoint ow_globe_to_plane(OwPoint origin, OwPoint degrees);
OwPoint ow_plane_to_globe(OwPoint origin, OwPoint metres);

/* Between two points in degrees: along a great circle, in metres. */
double ow_globe_distance(OwPoint a, OwPoint b);

static inline gboolean
ow_is_on_globe(OwPoint point)
{
    return fabs(point.x) <= 180 && fabs(point.y) <= 90;
}
