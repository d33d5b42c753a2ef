/* Beam search for a sweep order with a small frontier; see order.h. */
#pragma once

#include "graph/graph.h"

/* Grows orders from @start a node at a time, keeping the @width most promising at each length.
 * NULL if all of them come to a frontier too large for any use. */
guint *ow_beam_search(const OwGraph *graph, guint start, guint width);
