/* Bans from a file that lists the movements which are allowed, as SUMO and GMNS do. */
#pragma once

#include "formats/read/import/import.h"
#include "model/bans.h"

/* Bans every movement that is not among @allowed, OwTurns between links, which this sorts. A link
 * of which none is listed at a node stays free there, since tables often cover only some junctions.
 * Call it once the links have their directions, and before they are paired. O(movements log). */
void ow_import_ban_unlisted(OwImport *import, GArray *allowed);
