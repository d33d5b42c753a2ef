/* What OpenStreetMap's objects mean, whether they come from XML, JSON or PBF, in any order.
 *
 * An object is its tags, its references or members, and its version, in any order, and then the
 * call that ends it. Positions have the longitude as x. A @line is for errors, and 0 if the file
 * has no lines. */
#pragma once

#include "formats/read/osm/osm-relations.h"

typedef struct OwOsm OwOsm;

/* Borrows @import until it is finished. Every node is held until then, since a later way may need
 * it. */
OwOsm *ow_osm_new(OwImport *import);

/* Adds the roads to the import, and frees the reader. O(n log n) for n nodes and references. */
void ow_osm_finish(OwOsm *osm);

/* Whether a tag with this key can matter. Adding the others is harmless, but takes time. */
gboolean ow_osm_wants_key(const OwOsm *osm, const char *key);
void ow_osm_add_tag(OwOsm *osm, const char *key, const char *value);

/* Of the objects with one id the highest version holds, and the first of equals. If that is not
 * visible, the object was deleted. Without this call, an object is visible and of version 0. */
void ow_osm_set_version(OwOsm *osm, guint version, gboolean is_visible);

/* The next node of a way. */
void ow_osm_add_reference(OwOsm *osm, guint line, gint64 node);

/* The same where the way gives the position too, which holds unless the file has the node. */
void ow_osm_add_located_reference(OwOsm *osm, guint line, gint64 node, OwPoint degrees);

/* The same where the way gives only a position, or NAN for a gap. Equal positions are one node. */
void ow_osm_add_position(OwOsm *osm, guint line, OwPoint degrees);

/* The next member of a relation. @role may be NULL. */
void ow_osm_add_member(OwOsm *osm, OwOsmType type, gint64 id, const char *role);

/* The next position of that member, if it is a way and the relation gives them; NAN for a gap. */
void ow_osm_add_member_position(OwOsm *osm, OwPoint degrees);

/* The type that XML and JSON call @word. Any other word counts as a relation. */
OwOsmType ow_osm_type_from_word(const char *word);

/* Each ends an object. The position of a deleted node is ignored. */
void ow_osm_add_node(OwOsm *osm, guint line, gint64 id, OwPoint degrees);
void ow_osm_end_way(OwOsm *osm, guint line, gint64 id);
void ow_osm_end_relation(OwOsm *osm, gint64 id);
