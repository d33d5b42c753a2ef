/* What drivers would save at once if a one-way road could be driven the other way.
 *
 * Each origin's trips are sent along one tree of quickest routes. Those that pass the far end of a
 * closed arc save what it would cut from their way there. Others might leave their route for it,
 * and bans are ignored, so this is only a hint. */
#pragma once

#include "graph/links.h"
#include "model/network.h"

typedef struct OwReversalSavings OwReversalSavings;

/* For a @network that has demand, and outlives the result. Frozen, so threads may share it. The
 * caller frees it. */
OwReversalSavings *ow_reversal_savings_new(const OwNetwork *network);
void ow_reversal_savings_free(OwReversalSavings *savings);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwReversalSavings, ow_reversal_savings_free)

/* Sets the @saving of each arc. @graph has the network's nodes and a link for each arc, as long as
 * it takes to drive. One @search from each origin, or from a sample of 64. */
void ow_reversal_savings_weigh(const OwReversalSavings *savings, const OwLinkGraph *graph,
                               const guint8 *way, OwLinkSearch *search, double *saving);
