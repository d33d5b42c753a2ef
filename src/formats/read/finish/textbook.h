/* Small graphs as a textbook draws them. */
#pragma once

#include "model/network.h"

/* Improves on the positions that all nodes have, which must mean nothing. A complete bipartite
 * graph gets two rows, and one that can be turned onto itself gets rings; any other is loosened, or
 * failing that put on a circle. A shortish road becomes @spacing long. Leaves a large graph as it
 * is, and so takes a fraction of a second at most. */
void ow_place_as_in_textbook(OwNetwork *network, double spacing);
