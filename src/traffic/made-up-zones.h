/* Where made-up trips start and end: at the gates, and at a spread of the places. */
#pragma once

#include "model/network.h"

typedef struct {
    guint node;
    double sends, receives; /* in proportion to those of the others */
    gboolean is_gate;
} OwMadeUpZone;

/* At most @most OwMadeUpZones in the order of their nodes, for the caller to unref. @graph is the
 * network's, and its roads run as in @way. O(n log n log most). */
GArray *ow_make_up_zones(const OwNetwork *network, const OwGraph *graph, const guint8 *way,
                         guint most);
