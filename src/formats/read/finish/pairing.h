/* A two-way road that a file lists once in each direction.
 *
 * Two links that join the same nodes in opposite senses may be one road if both are one-way and the
 * import has pairs_links, or both are two-way and it has doubles_two_way. They stay two if they are
 * of different ways, or if their shapes show them to be different streets. */
#pragma once

#include "formats/read/import/import.h"

/* Says which OpenStreetMap way the last link of a map is part of. @osmid is a number, a Python list
 * of the ways that OSMnx merged, or NULL. The link's `extra` holds it until links are paired. */
void ow_import_set_way_id(OwImport *import, const char *osmid);

/* Makes one road of each such pair, with the supply of each link in its direction, and drops the
 * nodes that have no road or connector. Call it while the points are still in the file's own
 * coordinates. About linear.
 *
 * A road has one length and one speed. Returns, for the caller to unref, the paces of those links
 * with a supply whose own differ. */
GArray *ow_import_pair_links(OwImport *import);

/* Once lengths are in metres: states the free times of those links. */
void ow_import_keep_paces(OwImport *import, const GArray *paces);
