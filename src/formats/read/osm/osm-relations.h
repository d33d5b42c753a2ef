/* The relations of an OpenStreetMap file, kept until its turn restrictions can be laid on roads. */
#pragma once

#include "formats/read/import/ways.h"
#include "formats/read/tags/osm-tags.h"

typedef struct OwOsmRelations OwOsmRelations;

typedef enum { OW_OSM_NODE, OW_OSM_WAY, OW_OSM_RELATION } OwOsmType; /* as PBF numbers them */

OwOsmRelations *ow_osm_relations_new(void);
void ow_osm_relations_free(OwOsmRelations *relations);

/* Whether @role, which may be NULL, is "from", "via" or "to". */
gboolean ow_osm_role_is_of_turn(const char *role);

/* A member of the relation being read. Only those with such a role are kept. */
void ow_osm_relations_add_member(OwOsmRelations *relations, OwOsmType type, gint64 id,
                                 const char *role);

/* Ends that relation; @tags is NULL if it was deleted. Of those with one id the highest version
 * holds. */
void ow_osm_relations_end(OwOsmRelations *relations, gint64 id, guint version,
                          const OwOsmTags *tags);

/* With the option `turn_bans`, gives @import the bans of each restriction, and notes those that it
 * cannot take; without, notes how many there are. @ways has been cut into the import's roads.
 * Linear in them, and O(n log n) for n relations. */
void ow_osm_relations_apply(OwOsmRelations *relations, const OwWays *ways, OwImport *import);
