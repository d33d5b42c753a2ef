/* Roads that cars cannot both reach and leave, and why. */
#pragma once

#include "formats/read/finish/barriers.h"

/* Closes the roads at barriers, and then all but the strongly connected part with the most road
 * length, in which each gate leads to every other. With `open_edges` or zones, a road that is cut
 * off keeps its direction as `today`. The notes tell apart the roads behind barriers, those cut off
 * inside the map, and those at its edge. Positions must be in metres. About linear.
 *
 * With a trip table, the part that the connectors lead to is kept, and a node at which trips start
 * or end becomes a gate rather than be cut off. */
void ow_import_close_cut_off(OwImport *import, const OwBarrierSites *barriers);

/* For a network that got its trip table later: opens the roads that would not have been closed. */
void ow_reopen_cut_off(OwNetwork *network, OwSummary *summary);
