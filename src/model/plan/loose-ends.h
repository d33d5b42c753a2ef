/* A loose end is a node with just one open road. As a gate it is an entrance if that road is locked
 * away from it, an exit if it is locked towards it, and both if it is two-way. */
#pragma once

#include "model/network.h"

typedef enum { OW_ROLE_ENTRANCE, OW_ROLE_EXIT, OW_ROLE_BOTH, OW_ROLE_NONE } OwGateRole;

/* For actions; NULL-terminated. */
extern const char *const ow_gate_role_words[];

/* In all of these, @graph is that of @network. */

/* The arc by which one leaves a loose end, or OW_NONE for any other node. */
guint ow_find_loose_arc(const OwNetwork *network, const OwGraph *graph, guint node);

OwGateRole ow_find_gate_role(const OwNetwork *network, const OwGraph *graph, guint node);

/* Whether @node is a loose end, the goal heeds gates, and the road is free to run that way. */
gboolean ow_can_take_gate_role(const OwNetwork *network, const OwGraph *graph, guint node,
                               OwGateRole role);

/* Makes a loose end a gate, and gives the roads from there to the first junction the direction
 * that goes with @role. Does nothing unless it can take that role. */
void ow_edit_set_gate_role(OwNetwork *network, const OwGraph *graph, guint node, OwGateRole role);
