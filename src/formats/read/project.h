/* From a file's own coordinates and units to metres on a plane. */
#pragma once

#include "formats/read/import.h"

/* Brings positions and lengths into metres, and sets the origin if the file is on the globe. Fails
 * the input for a place that should be on the globe and is not. About linear in the nodes and
 * bends; PROJ is loaded only if a reference system needs it. */
void ow_import_project(OwImport *import);
