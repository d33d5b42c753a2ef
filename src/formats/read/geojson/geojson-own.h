/* GeoJSON that Oneway exported. It names the ends of each road, so nothing need be worked out from
 * where lines lie, and nothing is paired or closed. */
#pragma once

#include "formats/read/geojson/geojson-features.h"

#include <json-glib/json-glib.h>

/* If @properties are those of an export, takes them into @feature, and sets its `from`. */
void ow_geojson_read_own_properties(OwImport *import, JsonObject *properties,
                                    OwGeoJsonFeature *feature);

/* Adds the roads and finishes the import, if every feature is as exported. Returns FALSE, having
 * added nothing, if the lines have been edited so that the named ends no longer hold. Linear. */
gboolean ow_geojson_add_own(OwImport *import, const OwGeoJsonFeatures *features);
