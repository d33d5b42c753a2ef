#include "optimise/cost/least-cost.h"

#include "measure/sums.h"
#include "optimise/cost/cheapest.h"
#include "solve/reduce/problem-private.h"

/* However little time is given, a small network gets its proof. */
#define LEAST_SECONDS_FOR_COSTS 0.5

static double *
find_costs(const OwNetwork *network, OwRoadCostFunc road_cost, OwWay direction)
{
    double *costs = g_new0(double, network->n_roads + 1);

    for (guint r = 0; r < network->n_roads; r++)
        costs[r] = road_cost(&network->roads[r], direction);
    return costs;
}

/* The runners-up are cheapest under tolls on the directions of those before them. A random few
 * roads pay more each round, so that the answers drift away gradually. */
void
ow_find_least_cost(const OwProblem *problem, const OwSearchOptions *options, OwRanking *ranking,
                   OwProgress *progress)
{
    const OwNetwork *network = problem->network;
    OwRoadCostFunc road_cost = ow_measure_get_row(options->measure)->road_cost;
    g_autofree double *costs = find_costs(network, road_cost, OW_BACKWARD);
    g_autofree double *forward_costs = find_costs(network, road_cost, OW_FORWARD);
    g_autoptr(GRand) rand = g_rand_new_with_seed(options->seed);
    OwProgress timed = ow_progress_within(progress, MAX(options->seconds, LEAST_SECONDS_FOR_COSTS));
    guint n_rounds = 8 * ow_ranking_get_size(ranking) - 7, n_priced = 0;
    OwPrices prices = {.costs = costs,
                       .forward_costs = forward_costs,
                       .budget = options->budget,
                       .seconds = options->seconds / (n_rounds > 1 ? 2 : 1),
                       .timed = options->seconds > 0 ? &timed : NULL,
                       .seed = options->seed};
    double toll = 0;

    for (guint r = 0; r < network->n_roads; r++) {
        toll += fabs(costs[r] - forward_costs[r]);
        n_priced += costs[r] != forward_costs[r];
    }
    toll = n_priced > 0 ? toll / n_priced : 1;

    for (guint round = 0; round < n_rounds &&
                          (round == 0 || ow_progress_get_seconds_spent(&timed) < options->seconds);
         round++) {
        gboolean is_proven;
        g_autoptr(OwLayout) layout = ow_find_cheapest(problem, &prices, &is_proven, progress);

        if (!layout)
            return;
        ow_ranking_offer(ranking,
                         &(OwRankedLayout){layout, ow_layout_add_up(layout, network, road_cost),
                                           is_proven && round == 0, FALSE, NAN});
        for (guint r = 0; r < network->n_roads; r++)
            if (ow_way_is_directed(layout->way[r]) && g_rand_double(rand) < 0.15)
                costs[r] += layout->way[r] == OW_FORWARD ? -toll : toll;
        prices.seconds = options->seconds / 2 / n_rounds;
    }
}
