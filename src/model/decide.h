/* Opening a map's roads for the solver to direct. */
#pragma once

#include "model/selection.h"

typedef enum {
    OW_DECIDE_EXISTING, /* unlock the one-way roads */
    OW_DECIDE_ALL,      /* and make the two-way roads one-way */
} OwDecision;

/* Opens the selected roads, or all if @selection is NULL, and notes how they run today. Bridges
 * among them are two-way afterwards; closed roads, roundabouts and motorways stay as they are.
 * Streets are cut at the edge of the selection, where a lock outside would decide them. Returns how
 * many roads it left open. Linear, but for sorting the legs of streets. */
guint ow_network_decide(OwNetwork *network, const OwSelection *selection, OwDecision decision);
