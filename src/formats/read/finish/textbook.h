/* Small graphs as a textbook draws them. */
#pragma once

#include "model/network.h"

/* Gives every node a new position. A complete bipartite graph gets two rows, and one that can be
 * turned onto itself gets rings; any other is spread out, or failing that put on a circle. A
 * shortish road becomes @spacing long. It takes a fraction of a second at most, since it refuses a
 * large graph, and returns FALSE. */
gboolean ow_place_as_in_textbook(OwNetwork *network, double spacing);
