/* What a map has besides its roads. It is only ever drawn. It lies in the network's arena, so all
 * copies of a network share it, and it never changes. */
#pragma once

#include "model/geometry/point.h"

/* In the order in which they are drawn. */
typedef enum {
    OW_SCENERY_GREEN,
    OW_SCENERY_WATER, /* lakes, wide rivers and the sea */
    OW_SCENERY_RIVER, /* a line */
    OW_SCENERY_BUILDING,
    OW_SCENERY_RAIL,     /* a line */
    OW_SCENERY_DISTRICT, /* a point with a name, as is the next */
    OW_SCENERY_SCHOOL,
    OW_N_SCENERY_KINDS,
} OwSceneryKind;

/* An area is one or more rings, whose last points lead back to their first; what lies inside an
 * even number of them is a hole. A line or a point has one part. */
typedef struct {
    const char *name;        /* or NULL */
    const OwPoint *points;   /* of each part in turn, in the network's metres */
    const guint *part_sizes; /* how many points each has */
    guint n_parts;
    OwSceneryKind kind;
    OwBox box;
} OwFeature;

typedef struct {
    const OwFeature *features; /* by kind */
    guint n_features;
    OwBox extent; /* that the map covers; the sea ends there */
} OwScenery;

/* Points lie on a grid of this many steps to the metre, so that they are saved exactly. */
#define OW_SCENERY_STEPS 10

/* The words that files use for the kinds; NULL-terminated. */
extern const char *const ow_scenery_kind_words[];

/* How many points a part has at least: 3 of an area, 2 of a line, and 1 of a named point. */
guint ow_scenery_kind_get_fewest_points(OwSceneryKind kind);
