#include "model/geometry/globe.h"

#define RADIANS (G_PI / 180)

OwPoint
ow_globe_to_plane(OwPoint origin, OwPoint degrees)
{
    double east = (degrees.x - origin.x) * RADIANS, north = degrees.y * RADIANS;
    double sine = CLAMP(cos(north) * sin(east), -0.999999, 0.999999);

    return (OwPoint){OW_EARTH_RADIUS * atanh(sine),
                     OW_EARTH_RADIUS *
                         (atan2(sin(north), cos(north) * cos(east)) - origin.y * RADIANS)};
}

OwPoint
ow_plane_to_globe(OwPoint origin, OwPoint metres)
{
    double east = metres.x / OW_EARTH_RADIUS,
           north = metres.y / OW_EARTH_RADIUS + origin.y * RADIANS;

    return (OwPoint){remainder(origin.x + atan2(sinh(east), cos(north)) / RADIANS, 360),
                     asin(sin(north) / cosh(east)) / RADIANS};
}

double
ow_globe_distance(OwPoint a, OwPoint b)
{
    double north = sin((b.y - a.y) * RADIANS / 2), east = sin((b.x - a.x) * RADIANS / 2);
    double haversine = north * north + cos(a.y * RADIANS) * cos(b.y * RADIANS) * east * east;

    return 2 * OW_EARTH_RADIUS * asin(sqrt(MIN(haversine, 1)));
}
