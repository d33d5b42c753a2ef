/* From OpenStreetMap's objects to a network's scenery. */
#pragma once

#include "formats/read/import/import.h"

/* A map with more is left without any, since some would look like all. */
#define OW_MAX_BUILDINGS 200000

/* Makes the scenery out of the import's objects, once its roads are on the plane, and notes what it
 * leaves out. About linear in the points of the objects. */
void ow_import_add_scenery(OwImport *import);
