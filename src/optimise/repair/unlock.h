/* Which locks to give up, where they are what stands in the way of every layout. */
#pragma once

#include "solve/reduce/obstacle.h"

/* Locked roads whose unlocking removes @obstacle, and if it can find them, ones that leave no
 * other. Gives guint indices, which the caller unrefs, or NULL if it finds none. Costs a few
 * reductions. */
GArray *ow_find_unlocking(const OwObstacle *obstacle, const OwNetwork *network);
