/* What OpenStreetMap's objects mean, whether they come from XML or PBF, in any order. */
#pragma once

#include "formats/read/ways.h"

typedef struct OwOsm OwOsm;

/* Borrows @import until it is finished. Every node is held until then, since a later way may need
 * it. */
OwOsm *ow_osm_new(OwImport *import);

/* Adds the roads to the import, and frees the reader. O(n log n) for n nodes and references. */
void ow_osm_finish(OwOsm *osm);

/* @degrees has the longitude as x. @line is for errors, and 0 if the file has no lines. */
void ow_osm_add_node(OwOsm *osm, guint line, gint64 id, OwPoint degrees);

/* A way or a relation is its references and tags, and then its end. */
void ow_osm_add_reference(OwOsm *osm, guint line, gint64 node);
void ow_osm_add_tag(OwOsm *osm, const char *key, const char *value);
void ow_osm_end_way(OwOsm *osm, guint line, gint64 id);
void ow_osm_end_relation(OwOsm *osm);
