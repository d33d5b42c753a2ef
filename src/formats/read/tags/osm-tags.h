/* What OpenStreetMap's tags mean for a car, in whatever format they arrive.
 *
 * A reader keeps one set of tags, for one import. For each object it clears the set, offers it
 * every tag or column, and then asks for the verdict on a way or adds a node's barrier. */
#pragma once

#include "formats/read/import/import.h"

typedef struct OwOsmTags OwOsmTags;

OwOsmTags *ow_osm_tags_new(void);
void ow_osm_tags_free(OwOsmTags *tags);
void ow_osm_tags_clear(OwOsmTags *tags);

/* Whether a tag with this key can matter. Offering the others is harmless, but takes time. */
gboolean ow_osm_key_matters(const char *key);

/* Copies a tag, unless the set has that key already. A key may be in capitals, and have "_" for
 * ":". A value that is NULL, empty, "nan" or "None" is absent, and a Python list is the values of
 * the ways that OSMnx joined end to end. The key "other_tags" holds many tags, as GDAL's hstore. */
void ow_osm_tags_add(OwOsmTags *tags, const char *key, const char *value);

/* Whether "highway" has one of OpenStreetMap's usual values. Another program's column of that name
 * may mean anything, so a file has OpenStreetMap's tags if this holds for some of its objects. */
gboolean ow_osm_tags_are_osm(const OwOsmTags *tags);

gboolean ow_osm_tags_are_restriction(const OwOsmTags *tags);

typedef enum {
    OW_OSM_TURN_NO,   /* its movement is banned */
    OW_OSM_TURN_ONLY, /* every other is */
    OW_OSM_TURN_NOT_FOR_CARS,
    OW_OSM_TURN_CONDITIONAL,
    OW_OSM_TURN_UNKNOWN,
} OwOsmTurnRule;

/* What a restriction with these tags asks of a car. */
OwOsmTurnRule ow_osm_tags_get_turn_rule(const OwOsmTags *tags);

/* Whether a node with these tags stops cars. */
gboolean ow_osm_tags_block_cars(const OwOsmTags *tags);

/* 0 on the ground; otherwise the "layer", or 1 for a bridge and -1 for a tunnel that has none. */
int ow_osm_tags_get_layer(const OwOsmTags *tags);

/* Whether a value of "highway" is motorway to tertiary, or one of their links. */
gboolean ow_osm_highway_is_main(const char *highway);

typedef enum { OW_OSM_NO_HIGHWAY, OW_OSM_NOT_FOR_CARS, OW_OSM_SERVICE, OW_OSM_STREET } OwOsmUse;

typedef struct {
    OwOsmUse use;
    gboolean is_road; /* to be imported; if not, the rest means nothing */
    OwWay way;        /* OW_FORWARD, OW_BACKWARD or OW_BOTH, along the way as it is drawn */
    gboolean is_fixed;
    gboolean is_main;
    double speed;           /* km/h, as for OwRoad */
    const OwSupply *supply; /* the same; kept by the network */
    gboolean is_timed;      /* it has a rule that holds only at times, which is not applied */
    const char *name;       /* kept by the network, or NULL */
    int layer;
} OwOsmVerdict;

/* Judges a way, and counts it for the summary, so ask once for each. @id is the one that its link
 * or line will have, by which the summary finds its roads; it may be NULL. */
OwOsmVerdict ow_import_judge_way(OwImport *import, const OwOsmTags *tags, const char *id);

/* The two halves of that, for a reader that learns only later which ways count. */
OwOsmVerdict ow_import_weigh_way(OwImport *import, const OwOsmTags *tags);
void ow_import_count_way(OwImport *import, const OwOsmVerdict *verdict, const char *id);

/* If the tags stop cars, the road through this point will arrive closed. The point is the node with
 * the id @node if there is one, and otherwise the node or bend that is exactly @at, in the file's
 * coordinates. Either may be missing, as NULL or NAN. Roads may be added before or after. */
void ow_import_add_barrier(OwImport *import, const OwOsmTags *tags, const char *node, OwPoint at);

/* Adds to the summary what the verdicts left out. For ow_import_finish(). O(roads). */
void ow_import_note_verdicts(OwImport *import);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwOsmTags, ow_osm_tags_free)
