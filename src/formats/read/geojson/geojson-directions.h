/* The properties of a GeoJSON text that may tell the direction, and the choice among them. */
#pragma once

#include "formats/read/geojson/geojson-features.h"

typedef struct OwCandidates OwCandidates;

OwCandidates *ow_candidates_new(OwImport *import);
void ow_candidates_free(OwCandidates *candidates);

/* Whether a property of this name is worth offering. One hash lookup, after the first time. */
gboolean ow_candidates_want(OwCandidates *candidates, const char *name);

/* Copies a value of the feature with this index. Features come in order. */
void ow_candidates_offer(OwCandidates *candidates, const char *name, guint feature,
                         const char *value);

/* Chooses a property, and gives its directions to the features whose verdict is a road; where it
 * says nothing, they keep theirs. With @is_osm, values that are OpenStreetMap's own are left to the
 * verdicts. Notes what was used and what was not, or asks and fails the input. Linear. */
void ow_candidates_direct(OwCandidates *candidates, GArray *features, gboolean is_osm);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwCandidates, ow_candidates_free)
