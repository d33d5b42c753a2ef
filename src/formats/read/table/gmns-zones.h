/* The zones of a GMNS network, from the `zone_id` of its nodes.
 *
 * A zone is its centroid if it has one, and otherwise its only node. One of several nodes hangs
 * from them all, by connectors that take no time. */
#pragma once

#include "formats/read/table/node-table.h"

/* Gives the network its zones, and marks the centroids; see centroids.h. @members are
 * OwZoneMember, and @is_connector has a byte for each link: whether the table calls it one. Call it
 * before links are paired. Linear. */
void ow_gmns_form_zones(OwImport *import, GArray *members, const guint8 *is_connector);
