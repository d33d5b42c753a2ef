#pragma once

#include "formats/read/import.h"

/* Brings positions and lengths into metres, and sets the origin if the file is on the globe. */
void ow_import_project(OwImport *import);
