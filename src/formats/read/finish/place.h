/* A drawing for a network whose file has none, or only part of one. */
#pragma once

#include "formats/read/import/import.h"

/* Gives a position to each node that has none. Its roads get the length 1 unless they have one, so
 * that no measure depends on an invented drawing. A network with no position at all gets the
 * plain style. It may wait for Graphviz, which can take seconds. */
void ow_import_place(OwImport *import);
