/* Nodes that only stand for a zone, and whose roads are its connectors.
 *
 * They are drawn like any others until the network gets a trip table. Meanwhile an attribute marks
 * them, which a saved file keeps. */
#pragma once

#include "formats/read/demand/zoning.h"

void ow_centroids_mark(OwNetwork *network, guint node);

/* Makes each zone that is a centroid hang by connectors, in place of that node and its roads,
 * unless no road would be left. Returns how many there were. Linear. */
guint ow_centroids_hang(OwZoning *zoning);
