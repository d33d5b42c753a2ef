#include "measure/area-scoring.h"

#include "measure/trips.h"

/* In roads times borders. */
enum { LEAST_WORK_FOR_A_THREAD = 2500 };

gboolean
ow_networks_have_same_area(const OwNetwork *a, const OwNetwork *b)
{
    if (!ow_network_has_main_roads(a) && !ow_network_has_main_roads(b))
        return TRUE;
    for (guint r = 0; r < a->n_roads; r++)
        if (a->roads[r].is_main != b->roads[r].is_main ||
            ow_road_get_speed(&a->roads[r]) != ow_road_get_speed(&b->roads[r]))
            return FALSE;

    g_autoptr(OwArea) area_a = ow_area_new(a), area_b = ow_area_new(b);

    return memcmp(area_a->neighbourhood, area_b->neighbourhood, a->n_roads * sizeof(guint)) == 0 &&
           ow_networks_have_same_trips(a, b);
}

guint
ow_area_count_pieces(const OwArea *area)
{
    guint64 work = 0;

    for (guint part = 0; part < area->n_neighbourhoods; part++)
        work += (guint64)ow_groups_size(&area->roads, part) * ow_groups_size(&area->borders, part);
    if (work < 2 * (guint64)LEAST_WORK_FOR_A_THREAD)
        return 1;
    return (guint)MIN(work / LEAST_WORK_FOR_A_THREAD, g_get_num_processors());
}
