/* Plans: changes that make a road run one way only, or put a filter in it.
 *
 * A plan is held as the layout that it leads to. Unlike the network's own layouts, that may give a
 * direction to a two-way road or against a lock, and it has OW_CLOSED for each new filter. It can
 * be measured as it is, since it leaves every place a place. */
#pragma once

#include "model/layout.h"

/* A copy of @network, for the caller to change or commit, of which @plan is a layout. Each road that
 * runs otherwise in @plan than in @start becomes a filter, or one-way and locked. Today stays as it
 * was, and a street that the plan does not keep is cut where it must be. Linear. */
OwNetwork *ow_network_carry_out(const OwNetwork *network, const OwLayout *start,
                                const OwLayout *plan);
