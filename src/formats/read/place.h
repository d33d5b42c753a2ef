#pragma once

#include "formats/read/import.h"

/* Gives a position to each node that has none. Its roads get the length 1 unless they have one,
 * so that no measure depends on an invented drawing. */
void ow_import_place(OwImport *import);
