/* Turning an intersection into a bridge, which is a crossing without a node. */
#pragma once

#include "model/network.h"

/* Lets the opposite roads at @node, in a network that is not yet shared, pass each other. Each pair
 * becomes one road, with the sum of its lengths and costs. A pair that differs in anything else
 * or has a ban from one into the other keeps a node, a little aside, as does one pair if @node has
 * a name or a mark. Returns FALSE, and does nothing, unless four roads meet there, none a loop.
 * Linear. */
gboolean ow_edit_make_bridge(OwNetwork *network, guint node);
