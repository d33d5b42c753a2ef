/* The lines of a GeoJSON text, held until all have been seen: what a property means, and whether a
 * line is a road at all, depends on the other features. */
#pragma once

#include "formats/read/import/lines.h"
#include "formats/read/tags/osm-tags.h"

/* Texts are kept by the network, and may be NULL. */
typedef struct {
    OwLine model;
    OwLevels levels;
    OwOsmVerdict verdict;
    gboolean has_highway;
    guint file_line;
    guint first_part, n_parts;

    /* Only in one of our own exports. */
    const char *from, *to;
    OwWay exported_way;
    struct {
        double speed;
        gboolean is_main, is_filter;
        gboolean is_gate[2];        /* at `from` and at `to` */
        const char *const *bans[2]; /* the roads that it may not be left into there, or NULL */
    } rules;
} OwGeoJsonFeature;

/* A stretch of the points. */
typedef struct {
    guint first, n_points;
} OwPart;

typedef struct {
    GArray *features; /* OwGeoJsonFeature */
    GArray *parts;    /* OwPart */
    GArray *points;   /* OwPoint */
} OwGeoJsonFeatures;
