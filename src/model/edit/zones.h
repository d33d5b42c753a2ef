/* Editing the zones and trips of a network. Each change copies what it changes, so it is linear in
 * the table. */
#pragma once

#include "model/demand.h"

/* The guint index of each zone that is @node or hangs from it, in order, for the caller to unref.
 */
GArray *ow_network_list_zones_at(const OwNetwork *network, guint node);

/* Makes @node a new zone, and returns it. Its id is the node's, unless another zone has that. */
guint ow_network_add_zone(OwNetwork *network, guint node);

/* Sets the trips from one zone to another, or removes them if @count is 0. */
void ow_network_set_trips(OwNetwork *network, guint from, guint to, double count);

/* Hands the zones and connectors of each node v to the node @into[v]. */
void ow_network_move_zones(OwNetwork *network, const guint *into);
