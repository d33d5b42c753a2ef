/* Beam search for a sweep order with a small frontier; see order.h. */
#pragma once

#include "graph/graph.h"

/* Grows orders from @start a node at a time, keeping the @width most promising at each length.
 * Gives the best, or NULL if all come to a frontier too large for any use. Each of the n steps
 * sorts the moves of the orders kept. Needs O(n * width) memory. */
guint *ow_beam_search(const OwGraph *graph, guint start, guint width);
