/* Opening a map's roads for the solver to direct. */
#pragma once

#include "model/selection.h"

typedef enum {
    OW_DECIDE_EXISTING, /* unlock the one-way roads */
    OW_DECIDE_ALL,      /* and make the two-way roads one-way */
} OwDecision;

/* Bridges are two-way afterwards, and roundabouts and motorways stay as they are. Streets are cut
 * at the edge of the selection, where a lock outside would decide them. @selection may be NULL for
 * everything. Returns how many of its roads are then open. */
guint ow_network_decide(OwNetwork *network, const OwSelection *selection, OwDecision decision);
