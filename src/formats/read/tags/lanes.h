/* The capacity of a road, by its lanes and its kind. */
#pragma once

#include "model/network.h"

/* Vehicles an hour in one lane of a kind of road, which is a value of OpenStreetMap's "highway" or
 * begins with one. If that is NULL or unknown, it goes by the class and the @speed in km/h. */
double ow_lane_get_capacity(const char *highway, gboolean is_main, double speed);

/* The values of OpenStreetMap's tags; any but the first may be NULL. */
typedef struct {
    const char *highway;
    const char *lanes;
    const char *lanes_each_way[2];
    gboolean is_roundabout;
} OwLaneTags;

/* Fills the two in @supply for a way that runs as @way. A one-way way has only the first, since
 * its road will face the way that it runs. */
void ow_lanes_to_supply(const OwLaneTags *tags, OwWay way, gboolean is_main, OwSupply *supply);
