/* From what a user calls a road, a node or a neighbourhood to the thing itself.
 *
 * An id goes first, then a name, then a name in another letter case. A road also goes by the name
 * of its street. Each call is linear in the size of the network. */
#pragma once

#include "model/network.h"

/* The index of the only one that @text can mean; or OW_NONE, with an error that lists the ids of
 * several. */
guint ow_look_up_road(const OwNetwork *network, const char *text, GError **error);
guint ow_look_up_node(const OwNetwork *network, const char *text, GError **error);

/* Picks as the area the only neighbourhood with a road that @text can mean. */
gboolean ow_network_pick_neighbourhood(OwNetwork *network, const char *text, GError **error);
