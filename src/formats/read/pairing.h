/* A two-way road that a file lists once in each direction. */
#pragma once

#include "formats/read/import.h"

/* Makes one road of each such pair, and drops the nodes that have no road. About linear. */
void ow_import_pair_links(OwImport *import);
