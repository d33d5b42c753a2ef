/* A two-way road that a file lists once in each direction.
 *
 * Two links that join the same nodes in opposite senses may be one road if both are one-way and the
 * import has pairs_links, or both are two-way and it has doubles_two_way. They stay two if they are
 * of different ways, or if their shapes show them to be different streets. */
#pragma once

#include "formats/read/import.h"

/* Says which OpenStreetMap way the last link of a map is part of. @osmid is a number, a Python list
 * of the ways that OSMnx merged, or NULL. The link's `extra` holds it until links are paired. */
void ow_import_set_way_id(OwImport *import, const char *osmid);

/* Makes one road of each such pair, and drops the nodes that have no road. Call it while the points
 * are still in the file's own coordinates. About linear. */
void ow_import_pair_links(OwImport *import);
