/* What the tests of suggestions share. */
#pragma once

#include "model/layout.h"

/* A copy of @network in which each road that @plan changes from @start is closed or locked. NULL if
 * that leaves some place no place. */
static inline OwNetwork *
ow_test_carry_out(const OwNetwork *network, const OwLayout *start, const OwLayout *plan)
{
    g_autoptr(OwNetwork) after = ow_network_copy(network);

    for (guint r = 0; r < after->n_roads; r++) {
        if (plan->way[r] == start->way[r])
            continue;
        after->roads[r].kind = plan->way[r] == OW_CLOSED ? OW_ROAD_CLOSED : OW_ROAD_ONE_WAY;
        after->roads[r].lock = plan->way[r] == OW_CLOSED ? OW_OPEN : plan->way[r];
    }

    g_autofree guint8 *places = ow_network_find_places(network);
    g_autofree guint8 *places_after = ow_network_find_places(after);
    return memcmp(places, places_after, after->n_nodes) == 0 ? g_steal_pointer(&after) : NULL;
}
