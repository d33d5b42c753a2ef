#include "optimise/anneal-traffic.h"

#include "base/parallel.h"
#include "optimise/random-reversals.h"
#include "optimise/time-limit.h"
#include "optimise/time-memo.h"

#include <math.h>

/* Temperatures, as shares of the total time for each variable. */
#define HOT 2.0
#define COLD 0.1

/* One cooling can only gain so much, so a small network gets many. A chain that cannot afford this
 * many moves starts that much cooler, as it would never get back to where it began. */
#define MOVES_A_VARIABLE 100.0

typedef struct {
    const OwTrafficAnnealing *task;
    OwTimeRanking *ranking;
    OwTimeMemo *memo;
    OwProgress *progress, *limit;
    gint64 began;
} Team;

typedef struct {
    const Team *team;
    GRand *rand;
    OwRandomReversals *reversals;
    OwTrafficProbe probe; /* whose base is the layout */
    OwLayout *layout;
    guint8 *ways; /* the same, for the routing graph */
    double time;
} Chain;

static guint64
key_of_layout(const OwLayout *layout)
{
    guint64 key = 0;

    for (guint r = 0; r < layout->n_roads; r++)
        key += ow_key_of_way(r, layout->way[r]);
    return key;
}

/* Moves to @layout, which must be frozen, if its total time is at most @most. */
static void
try_layout(Chain *self, OwLayout *layout, double most)
{
    const Team *team = self->team;
    guint64 key = key_of_layout(layout);
    OwTrafficTotals totals = ow_time_memo_recall(team->memo, key);

    if (totals.total_time - totals.error > most)
        return;

    ow_traffic_probe_rewind(&self->probe);
    totals = ow_traffic_probe_screen(&self->probe, layout, most, OW_SOME_CAUTION);
    if (totals.total_time <= most) {
        totals = ow_traffic_probe_screen(&self->probe, layout,
                                         ow_time_ranking_get_least(team->ranking).total_time,
                                         OW_SOME_CAUTION);
        totals = ow_time_ranking_consider(team->ranking, &self->probe, layout, totals);
    }
    ow_time_memo_note(team->memo, key, totals);
    if (totals.total_time > most)
        return;
    ow_traffic_probe_keep(&self->probe);
    g_clear_pointer(&self->layout, ow_layout_unref);
    g_free(self->ways);
    self->layout = ow_layout_ref(layout);
    self->ways = ow_routing_dup_ways(team->task->routing, layout);
    self->time = totals.total_time;
}

static void
try_move(Chain *self, double temperature)
{
    guint n_roads;
    const guint *roads = ow_random_reversals_propose(self->reversals, self->ways, &n_roads);

    if (!roads)
        return;

    g_autoptr(OwLayout) layout = ow_layout_copy(self->layout);
    double tolerance = -temperature * log1p(-g_rand_double(self->rand));

    for (guint i = 0; i < n_roads; i++)
        layout->way[roads[i]] = ow_direction_reverse(layout->way[roads[i]]);
    try_layout(self, layout, self->time * (1 + tolerance));
}

/* Returns whether to go on. */
static gboolean
cool(Chain *self)
{
    const Team *team = self->team;
    guint n_variables = team->task->reduction->n_variables;
    gint64 start = g_get_monotonic_time(), deadline = team->task->deadline;
    double n_wanted = MOVES_A_VARIABLE * n_variables, done = 0, afforded = 0;

    for (double n_moves = 1; done < 1; n_moves++) {
        try_move(self, afforded * HOT * pow(COLD / HOT, done) / n_variables);

        gint64 now = g_get_monotonic_time();
        double spent = (double)(now - start + 1) / MAX(deadline - start, 1);

        done = MAX(spent, n_moves / n_wanted);
        afforded = MIN(n_moves / spent / n_wanted, 1);
        if (now >= deadline || !ow_progress_report(team->progress, (double)(now - team->began) /
                                                                       (deadline - team->began)))
            return FALSE;
    }
    return TRUE;
}

static void
run_chain(guint piece, gpointer data)
{
    const Team *team = data;
    const OwTrafficAnnealing *task = team->task;
    g_autoptr(GRand) rand = g_rand_new_with_seed_array((guint32[]){task->seed, piece}, 2);
    g_autoptr(OwRandomReversals) reversals =
        ow_random_reversals_new(task->routing, task->reduction, rand);
    Chain self = {.team = team, .rand = rand, .reversals = reversals};

    ow_traffic_probe_init(&self.probe, task->solved, team->limit);
    try_layout(&self, (OwLayout *)task->start, INFINITY);
    while (cool(&self))
        continue;
    ow_traffic_probe_clear(&self.probe);
    ow_layout_unref(self.layout);
    g_free(self.ways);
}

void
ow_anneal_traffic(const OwTrafficAnnealing *annealing, OwTimeRanking *ranking, OwProgress *progress)
{
    g_return_if_fail(annealing && ranking && annealing->reduction->n_variables > 0);

    g_autoptr(OwTimeMemo) memo = ow_time_memo_new();
    g_autoptr(OwTimeLimit) limit = ow_time_limit_new(annealing->deadline, progress);
    Team team = {annealing,
                 ranking,
                 memo,
                 progress,
                 ow_time_limit_get_progress(limit),
                 g_get_monotonic_time()};

    ow_run_in_parallel(ow_count_traffic_probes(ow_equilibrium_get_network(annealing->solved)),
                       run_chain, &team);
}
