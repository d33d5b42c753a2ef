/* Which roads an import's barriers close. */
#pragma once

#include "formats/read/import/import.h"

typedef struct {
    guint8 *on_node; /* a flag for each node */
    guint8 *on_road; /* a flag for each road: a barrier is at one of its bends */
} OwBarrierSites;

/* Call it while positions are still the file's, and after the last road is added or removed. Linear
 * in the nodes and bends. */
OwBarrierSites ow_barriers_locate(const OwImport *import);
void ow_barrier_sites_clear(OwBarrierSites *sites);

/* Makes a filter of the road through each barrier, or the shorter where just two meet at it, and
 * notes those and the barriers on junctions. Roads must have their lengths. Returns how many it
 * closed. */
guint ow_barriers_close_roads(OwImport *import, const OwBarrierSites *sites);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(OwBarrierSites, ow_barrier_sites_clear)
