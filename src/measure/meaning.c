#include "measure/meaning.h"

#include "model/edit/edit.h"
#include "model/plan/changes.h"

gboolean
ow_measure_has_meaning(OwMeasure measure, const OwNetwork *network)
{
    if (!ow_measure_get_row(measure)->road_cost || ow_network_has_today(network))
        return TRUE;
    for (guint r = 0; measure == OW_MEASURE_COST && r < network->n_roads; r++)
        if (ow_network_directs(network, r) && ow_road_has_own_costs(&network->roads[r]))
            return TRUE;
    return FALSE;
}

gboolean
ow_site_has_outside_trips(const OwNetwork *network)
{
    guint n_gates = 0;

    for (guint v = 0; v < network->n_nodes; v++)
        n_gates += network->nodes[v].is_gate;
    return n_gates > 1 && !network->properties.has_origin &&
           network->properties.goal.kind == OW_GOAL_STRONG;
}
