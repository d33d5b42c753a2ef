/* The neighbourhoods between a network's main roads, and the area: those that are being planned.
 *
 * A border is a node with a main road that is not closed. A neighbourhood is a largest set of local
 * roads, closed ones too, that hang together through nodes that are no borders. */
#pragma once

#include "model/network.h"

/* Some neighbourhoods, in the order of their first roads. The first three have a group for each. */
typedef struct {
    guint n_neighbourhoods;
    OwGroups roads;
    OwGroups borders;
    OwGroups inner_places; /* its other nodes that are places */
    OwGroups beside;       /* for each node of the network, those of which it is a border */
    guint *neighbourhood;  /* of each road of the network; OW_NONE if it is in none of these */
} OwArea;

/* Whether some main road is not closed. Linear, as are all below. */
gboolean ow_network_has_main_roads(const OwNetwork *network);

/* Every neighbourhood of the network. The caller frees it. */
OwArea *ow_area_new_whole(const OwNetwork *network);

/* The neighbourhoods that are picked; or else those that hold an open road; or else all. */
OwArea *ow_area_new(const OwNetwork *network);
void ow_area_free(OwArea *area);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwArea, ow_area_free)

/* Picks the neighbourhoods that hold these @roads, in place of any picked before. A main road is in
 * none. With no road, nothing is picked. */
void ow_network_pick_area(OwNetwork *network, const guint *roads, guint n_roads);

/* Picks the neighbourhoods of @area, which is of a network with the same roads. */
void ow_network_pick_same_area(OwNetwork *network, const OwArea *area);

/* Whether ow_area_new() would follow a pick: some picked road is still there, and local. */
gboolean ow_network_has_picked_area(const OwNetwork *network);
