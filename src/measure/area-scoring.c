#include "measure/area-scoring.h"

/* In roads times borders. */
enum { LEAST_WORK_FOR_A_THREAD = 2500 };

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
