/* The objects of an OpenStreetMap file that scenery may be made of, kept until all have been read.
 * Every way is kept, since a later multipolygon may need it. Objects arrive as osm.h says. */
#pragma once

#include "model/geometry/point.h"

/* Stands for an id that cannot be read. No object has it. */
#define OW_OSM_BAD_ID (G_MININT64 + 1)

/* A run of an array's elements. */
typedef struct {
    guint first, n;
} OwOsmSpan;

typedef struct {
    gint64 id;
    const char *name; /* if it has a trait that needs one */
    OwOsmSpan span;   /* of a way's references or positions, or of a relation's members */
    guint version;
    guint16 traits;    /* see scenery-tags.h */
    guint8 covered;    /* those of them for which a multipolygon stands in */
    guint8 is_located; /* the span is of positions */
} OwOsmObject;

typedef struct {
    gint64 way;
    OwOsmSpan positions; /* if the relation gives them itself */
    gboolean is_inner;
} OwOsmMember;

typedef struct OwOsmObjects {
    GArray *nodes;                     /* OwOsmNode: all of them, settled by the reader */
    GArray *places, *ways, *relations; /* OwOsmObject; places are the nodes with names */
    GArray *references;                /* gint64 */
    GArray *positions;                 /* OwPoint, in degrees, or NAN for a gap */
    GArray *members;                   /* OwOsmMember */
    GStringChunk *names;
    gboolean is_too_large; /* and so incomplete */
    guint n_faults;        /* ids and positions that could not be read */

    /* The object being read. */
    guint traits;
    GString *name;
    guint first_position, first_member;
    gboolean skips_member; /* the last one is no part of an outline */
} OwOsmObjects;

/* Takes a reference to @nodes. */
OwOsmObjects *ow_osm_objects_new(GArray *nodes);
void ow_osm_objects_free(OwOsmObjects *objects);

/* Counts an id or a position that a reader passes over, since no road depends on it. @objects is
 * NULL if no scenery is wanted, and then nothing is lost. */
void ow_osm_objects_add_fault(OwOsmObjects *objects);

void ow_osm_objects_add_tag(OwOsmObjects *objects, const char *key, const char *value);
void ow_osm_objects_add_member(OwOsmObjects *objects, gint64 way, const char *role);

/* The next position of the way being read, or of the last member. */
void ow_osm_objects_add_position(OwOsmObjects *objects, OwPoint degrees);

/* Each ends an object. One that is deleted is kept with nothing in it, to outdate the others. */
void ow_osm_objects_end_node(OwOsmObjects *objects, gint64 id, guint version);
void ow_osm_objects_end_way(OwOsmObjects *objects, gint64 id, guint version, gboolean is_deleted,
                            const gint64 *references, guint n_references);
void ow_osm_objects_end_relation(OwOsmObjects *objects, gint64 id, guint version,
                                 gboolean is_deleted);

/* Sorts each list by id, and leaves the newest object for each. O(n log n). */
void ow_osm_objects_settle(OwOsmObjects *objects);

/* Lends a way once they are settled; NULL if the file lacks it. O(log n). */
OwOsmObject *ow_osm_objects_find_way(const OwOsmObjects *objects, gint64 id);
