/* Making two-way roads one-way, one at a time, so that no route is lost.
 *
 * Whatever could be driven after a road before can still be, bans and gates included. A layout that
 * is strong, or cyclic, therefore stays so. */
#pragma once

#include "model/network.h"

typedef struct OwNarrowing OwNarrowing;

/* The network's roads as edges, with all gates as one further node, since each leads to all. */
OwGraph *ow_network_to_gated_graph(const OwNetwork *network);

/* Starts from @way, an OwWay for each road, none of them OW_OPEN. It is borrowed, and kept up to
 * date. Linear in the network and in the turns at nodes with a ban. */
OwNarrowing *ow_narrowing_new(const OwNetwork *network, guint8 *way);
void ow_narrowing_free(OwNarrowing *narrowing);

/* Makes a road that runs both ways run in one @direction, unless that would lose a route or leave
 * it on no round trip. Returns whether it did. Costs a few searches for a way round. */
gboolean ow_narrowing_try(OwNarrowing *narrowing, guint road, OwWay direction);

/* Lets a road that runs one way run both, if each direction then leads to the other. */
void ow_narrowing_widen(OwNarrowing *narrowing, guint road);

/* Makes the road that was narrowed last run both ways again. Constant time. */
void ow_narrowing_undo(OwNarrowing *narrowing, guint road);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwNarrowing, ow_narrowing_free)
