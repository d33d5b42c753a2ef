/* From a file's own coordinates and units to metres on a plane. */
#pragma once

#include "formats/read/import/import.h"

/* Lends the name of the reference system: the user's, or else the file's, or NULL. */
const char *ow_import_get_crs(const OwImport *import);

/* Brings positions and lengths into metres, and sets the origin if the file is on the globe. Fails
 * the input for a place that should be on the globe and is not. About linear in the nodes and
 * bends; PROJ is loaded only if a reference system needs it. */
void ow_import_project(OwImport *import);
