/* The properties of a GeoJSON text that may tell the direction, and the choice among them. */
#pragma once

#include "formats/read/geojson/geojson-features.h"

typedef struct OwDirectionProperties OwDirectionProperties;

OwDirectionProperties *ow_direction_properties_new(OwImport *import);
void ow_direction_properties_free(OwDirectionProperties *properties);

/* Whether a property of this name is worth offering. One hash lookup, after the first time. */
gboolean ow_direction_properties_want(OwDirectionProperties *properties, const char *name);

/* Copies a value of the feature with this index. Features come in order. */
void ow_direction_properties_offer(OwDirectionProperties *properties, const char *name,
                                   guint feature, const char *value);

/* Chooses a property, and gives its directions to the features whose verdict is a road; where it
 * says nothing, they keep theirs. With @is_osm, values that are OpenStreetMap's own are left to the
 * verdicts. Notes what was used and what was not, or asks and fails the input. Linear. */
void ow_direction_properties_direct(OwDirectionProperties *properties, GArray *features,
                                    gboolean is_osm);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwDirectionProperties, ow_direction_properties_free)
