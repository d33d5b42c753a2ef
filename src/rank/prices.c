#include "rank/prices.h"

#include "measure/sums.h"

OwFixedScale
ow_choose_price_scale(const OwNetwork *network, OwRoadCostFunc road_cost)
{
    double total = 0;

    for (guint r = 0; r < network->n_roads; r++)
        total += fabs(road_cost(&network->roads[r], OW_FORWARD)) +
                 fabs(road_cost(&network->roads[r], OW_BACKWARD));
    return ow_fixed_scale_for(total);
}

OwBranchPrices
ow_branch_price(const OwBranch *branch, const OwNetwork *network, OwRoadCostFunc road_cost,
                OwFixedScale *scale)
{
    g_autofree guint8 *all_forward = ow_bytes_new(branch->n_variables, OW_FORWARD);
    g_autoptr(OwLayout) layout = ow_branch_expand(branch, all_forward);
    OwBranchPrices prices = {0, g_new0(OwFixed, branch->n_variables + 1)};

    for (guint r = 0; r < network->n_roads; r++) {
        const OwRoad *road = &network->roads[r];
        OwWay way = layout->way[r];

        if (!ow_way_is_directed(way))
            continue;

        OwFixed cost = ow_fixed_from_double(scale, road_cost(road, way));
        prices.base += cost;
        if (branch->literal[r] != OW_NONE)
            prices.extra[ow_literal_variable(branch->literal[r])] +=
                ow_fixed_from_double(scale, road_cost(road, ow_direction_reverse(way))) - cost;
    }
    return prices;
}

OwBranchPrices
ow_branch_price_reversals(const OwBranch *branch, const OwNetwork *network)
{
    return ow_branch_price(branch, network, ow_reversals_of_direction, &(OwFixedScale){0, TRUE});
}

void
ow_branch_prices_clear(OwBranchPrices *prices)
{
    g_free(prices->extra);
}
