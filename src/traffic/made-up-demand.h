/* Trips for a network that has no table. They show how traffic would shift, not how much it is. */
#pragma once

#include "model/demand.h"

#define OW_MOST_MADE_UP_ZONES 60

/* The range of a network's demand_scale, in which 1 is a usual rush hour. */
#define OW_LEAST_DEMAND_SCALE 0.1
#define OW_MOST_DEMAND_SCALE 4.0

/* Trips between the gates and a spread of the places, times the network's demand_scale. The zones
 * are nodes. It is one block for the caller to g_free(), and borrows the network's ids. The same
 * network always gives the same trips, whatever its layout, locks and filters. About linear. */
OwDemand *ow_demand_make_up(const OwNetwork *network);
