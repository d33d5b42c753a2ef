/* Banned turns, and the gates at which they lose their force. */
#pragma once

#include "model/network.h"

/* Leaving the road @from into the road @to at a node where both end. All are indices. */
typedef struct {
    guint from, at, to;
} OwTurn;

/* The OwTurn of each ban, in order, for the caller to unref. A ban whose node or roads have gone,
 * or no longer meet, is left out. Free without bans, and otherwise linear in the network. */
GArray *ow_network_list_bans(const OwNetwork *network);

/* Replaces all bans by these OwTurns, less any repeats. Linear in them. */
void ow_network_set_bans(OwNetwork *network, const GArray *turns);

/* Each is linear in the bans. */
gboolean ow_network_is_banned(const OwNetwork *network, OwTurn turn);
void ow_network_set_banned(OwNetwork *network, OwTurn turn, gboolean is_banned);

/* Drops the bans that an edit has left without their node or roads. */
void ow_network_mend_bans(OwNetwork *network);

/* Whether there are any that count under the network's goal; an evacuation ignores both. */
gboolean ow_network_has_bans(const OwNetwork *network);
gboolean ow_network_has_gates(const OwNetwork *network);

/* The length of the link between each gate and the outside: half the diagonal of the box around all
 * nodes. Linear. */
double ow_network_gate_length(const OwNetwork *network);
