/* Lines through shared points, as in OpenStreetMap and GeoJSON, to be cut into roads wherever
 * they meet. */
#pragma once

#include "formats/read/import/import.h"

#define OW_MAX_POINTS 50000000

typedef struct {
    gint64 id;
    OwPoint at;
} OwWayPoint;

typedef struct {
    const char *id, *name; /* kept by the network; either may be NULL */
    guint first;           /* of its stops */
    guint8 way;            /* OwWay */
    guint8 is_fixed;
    guint8 is_main;
    guint8 has_length;
    guint8 is_further_part;    /* of a multi-line, whose whole length each part states */
    double length;             /* as stated, for the roads cut from the line to share */
    double speed;              /* km/h; 0: the usual one for its class */
    const OwSupply *supply;    /* as for OwRoad; its parts share it, so it has no time or toll */
    guint first_road, n_roads; /* what it was cut into, once it has been */
} OwLine;

typedef struct {
    GArray *points; /* OwWayPoint */
    GArray *lines;  /* OwLine */
    GArray *stops;  /* of each line in turn, as indices of points; OW_NONE for one that is absent */
} OwWays;

/* Makes the three arrays, empty, for the reader to fill. Clearing frees them. */
void ow_ways_init(OwWays *ways);
void ow_ways_clear(OwWays *ways);

/* Adds a road to @import for each stretch of a line between junctions. A line is also cut where a
 * point is absent, and the node there may become a gate. The stops mean nothing afterwards.
 * O(points + stops). */
void ow_ways_cut(OwWays *ways, OwImport *import);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(OwWays, ow_ways_clear)
