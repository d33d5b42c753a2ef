#include "measure/sums.h"

#include "base/fixed.h"

double
ow_layout_add_up(const OwLayout *layout, const OwNetwork *network, OwRoadCostFunc road_cost)
{
    g_return_val_if_fail(layout && network && layout->n_roads == network->n_roads && road_cost,
                         NAN);

    /* Rounded only once, so that a dearer layout never seems the cheaper. */
    g_autofree double *terms = g_new0(double, network->n_roads + 1);

    for (guint r = 0; r < network->n_roads; r++)
        if (ow_way_is_directed(layout->way[r]))
            terms[r] = road_cost(&network->roads[r], layout->way[r]);
    return ow_add_up_exactly(terms, network->n_roads);
}

double
ow_cost_of_direction(const OwRoad *road, OwWay direction)
{
    return road->kind == OW_ROAD_ONE_WAY ? road->cost[direction] : 0;
}

void
ow_score_cost(const OwScorer *scorer, const OwLayout *layout, OwScore *score, OwProgress *progress)
{
    score->values[OW_MEASURE_COST] =
        ow_layout_add_up(layout, scorer->network, ow_cost_of_direction);
}

double
ow_reversals_of_direction(const OwRoad *road, OwWay direction)
{
    return ow_road_get_today(road) == ow_direction_reverse(direction);
}

void
ow_score_reversals(const OwScorer *scorer, const OwLayout *layout, OwScore *score,
                   OwProgress *progress)
{
    score->values[OW_MEASURE_REVERSALS] =
        ow_layout_add_up(layout, scorer->network, ow_reversals_of_direction);
}
