#include "formats/read/tags/lanes.h"

#include "model/supply.h"

#define MOTORWAY_CAPACITY 2000.0
#define TRUNK_CAPACITY 1600.0
#define MOTORWAY_SPEED 100.0 /* km/h */
#define TRUNK_SPEED 75.0
#define MOST_LANES 20

static gboolean
is_kind(const char *highway, const char *kind)
{
    gsize length = strlen(kind);

    return highway && g_ascii_strncasecmp(highway, kind, length) == 0 && highway[length] != '_';
}

/* Below a trunk road it is the junctions that set the capacity, so a lane carries far less. */
double
ow_lane_get_capacity(const char *highway, gboolean is_main, double speed)
{
    if (is_kind(highway, "motorway") || (!highway && speed >= MOTORWAY_SPEED))
        return MOTORWAY_CAPACITY;
    if (is_kind(highway, "trunk") || (!highway && speed >= TRUNK_SPEED))
        return TRUNK_CAPACITY;
    if (is_kind(highway, "tertiary") || is_kind(highway, "tertiary_link"))
        return 900;
    if (is_kind(highway, "living_street") || is_kind(highway, "service"))
        return 200;
    return ow_usual_capacity(is_main);
}

/* The fewest in a value such as "2" or "3;2", as the narrowest part sets the capacity. NAN if it
 * has no likely number. */
static double
parse_lanes(const char *value)
{
    double fewest = NAN;

    while (value) {
        char *end;
        double n = g_ascii_strtod(value, &end);

        if (n >= 1 && n <= MOST_LANES)
            fewest = fmin(fewest, n);
        value = *end ? end + 1 : NULL;
    }
    return fewest;
}

static double
count_lanes(const OwLaneTags *tags, OwWay way, OwWay direction)
{
    double own = parse_lanes(tags->lanes_each_way[direction]), all = parse_lanes(tags->lanes);
    double rest = all - parse_lanes(tags->lanes_each_way[ow_direction_reverse(direction)]);

    if (!isnan(own))
        return own;
    if (rest >= 1)
        return rest;

    /* The two directions of a single-track road have half a lane each. */
    if (!isnan(all))
        return way == OW_BOTH ? all / 2 : all;
    return way != OW_BOTH && (is_kind(tags->highway, "motorway") || is_kind(tags->highway, "trunk"))
               ? 2
               : 1;
}

void
ow_lanes_to_supply(const OwLaneTags *tags, OwWay way, gboolean is_main, OwSupply *supply)
{
    double capacity = ow_lane_get_capacity(tags->highway, is_main, 0);

    /* It serves both directions of the roads that meet there, and has the right of way. */
    if (tags->is_roundabout)
        capacity = fmin(2 * capacity, MOTORWAY_CAPACITY);
    supply[OW_FORWARD] =
        ow_supply_of_capacity(capacity * count_lanes(tags, way, way == OW_BOTH ? OW_FORWARD : way));
    supply[OW_BACKWARD] =
        way == OW_BOTH ? ow_supply_of_capacity(capacity * count_lanes(tags, way, OW_BACKWARD))
                       : (OwSupply){0};
}
