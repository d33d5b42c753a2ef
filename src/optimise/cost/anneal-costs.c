#include "optimise/cost/anneal-costs.h"

#include "optimise/search/random-reversals.h"

#include <math.h>

/* Temperatures, as shares of the mean cost of a road that has one. */
#define HOT 0.6
#define COLD 0.03

/* One cooling can only gain so much, so a small network gets many. */
#define MOST_MOVES_A_VARIABLE 1000.0

OwFixed
ow_layout_add_costs(const OwLayout *layout, const OwFixed *costs)
{
    OwFixed total = 0;

    for (guint r = 0; r < layout->n_roads; r++)
        total += layout->way[r] == OW_BACKWARD ? costs[r] : 0;
    return total;
}

static double
find_mean_stake(const OwCostAnnealing *task)
{
    double total = 0;
    guint n = 0;

    for (guint r = 0; r < task->network->n_roads; r++) {
        if (task->reduction->literal[r] != OW_NONE && task->costs[r] != 0) {
            total += fabs((double)task->costs[r]);
            n++;
        }
    }
    return total / MAX(n, 1);
}

/* Returns by how much the cost of @ways has changed. */
static OwFixed
try_move(const OwCostAnnealing *task, const OwRouting *routing, OwRandomReversals *reversals,
         guint8 *ways, double temperature)
{
    guint n_roads;
    const guint *roads = ow_random_reversals_propose(reversals, ways, &n_roads);
    OwFixed rise = 0;

    if (!roads)
        return 0;
    for (guint i = 0; i < n_roads; i++)
        rise += ways[roads[i]] == OW_FORWARD ? task->costs[roads[i]] : -task->costs[roads[i]];
    if ((double)rise > -temperature * log(1 - g_rand_double(task->rand)))
        return 0;
    for (guint i = 0; i < n_roads; i++)
        ow_routing_set_way(routing, ways, roads[i], ow_direction_reverse(ways[roads[i]]));
    return rise;
}

OwLayout *
ow_anneal_costs(const OwCostAnnealing *task, const OwLayout *start, OwProgress *progress)
{
    g_return_val_if_fail(task && start && task->reduction->n_variables > 0, NULL);

    g_autoptr(OwRouting) routing = ow_routing_new(task->network);
    g_autoptr(OwRandomReversals) reversals =
        ow_random_reversals_new(routing, task->reduction, task->rand);
    g_autofree guint8 *ways = ow_routing_dup_ways(routing, start);
    OwLayout *best = ow_layout_copy(start);
    OwFixed cost = ow_layout_add_costs(start, task->costs), least = cost;
    double stake = find_mean_stake(task), n_moves = 0;
    OwProgress timed = ow_progress_within(progress, INFINITY), cooling = timed;

    while (least > task->goal && ow_progress_report_time(&timed)) {
        double done = fmax(ow_progress_get_share_spent(&cooling),
                           n_moves / MOST_MOVES_A_VARIABLE / task->reduction->n_variables);

        cost += try_move(task, routing, reversals, ways, stake * HOT * pow(COLD / HOT, done));
        if (cost < least) {
            least = cost;
            memcpy(best->way, ways, best->n_roads);
        }
        n_moves++;
        if (done >= 1) {
            cooling = ow_progress_within(progress, INFINITY);
            n_moves = 0;
        }
    }
    return best;
}
