#include "optimise/time/anneal-traffic.h"

#include "base/parallel.h"
#include "optimise/search/random-reversals.h"
#include "optimise/time/time-memo.h"

#include <math.h>

/* Temperatures, as shares of the total time for each variable. */
#define HOT 5.0
#define COLD 0.2

/* One cooling can only gain so much, so a small network gets many. A chain that cannot afford this
 * many moves dares less, as it would never get back to where it began. */
#define MOVES_A_VARIABLE 100.0

/* Where most trips come back, the mirror image of a layout or of a part is about as good, and no
 * few small moves lead there. */
#define SMALLEST_REGION 3.0
#define REGION_CHANCE 0.2

typedef struct {
    const OwTrafficAnnealing *task;
    OwTimeRanking *ranking;
    OwTimeMemo *memo;
    OwProgress *progress;
} Team;

typedef struct {
    const Team *team;
    GRand *rand;
    OwRandomReversals *reversals;
    OwTrialFlows trial; /* whose base is the layout */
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

/* Moves to @layout if its total time is at most @most. */
static void
try_layout(Chain *self, const OwLayout *layout, double most)
{
    const Team *team = self->team;
    guint64 key = key_of_layout(layout);
    OwTrafficTotals totals = ow_time_memo_recall(team->memo, key);

    if (totals.total_time - totals.error > most)
        return;

    ow_trial_flows_rewind(&self->trial);
    totals = ow_trial_flows_screen(&self->trial, layout, most, OW_SOME_CAUTION);
    if (totals.total_time <= most) {
        double least = ow_time_ranking_get_least(team->ranking).total_time;

        totals = ow_trial_flows_screen(&self->trial, layout, least, OW_SOME_CAUTION);
        totals = ow_time_ranking_consider(team->ranking, &self->trial, layout, totals);
    }
    ow_time_memo_note(team->memo, key, totals);
    if (totals.total_time > most)
        return;
    ow_trial_flows_keep(&self->trial);
    g_clear_pointer(&self->layout, ow_layout_unref);
    g_free(self->ways);
    self->layout = ow_layout_ref(layout);
    self->ways = ow_routing_dup_ways(team->task->routing, layout);
    self->time = totals.total_time;
}

/* Flags nodes that hang together. Every order of size is as likely, up to all and a little more. */
static guint8 *
pick_region(const OwGraph *graph, GRand *rand)
{
    guint8 *is_inside = ow_bytes_new(graph->n_nodes, FALSE);
    g_autofree guint *rim = ow_indices_new(2 * (gsize)graph->n_edges, 0); /* nodes, with repeats */
    double most = 1.2 * graph->n_nodes;
    guint n_left = (guint)(SMALLEST_REGION * pow(most / SMALLEST_REGION, g_rand_double(rand)));

    rim[0] = g_rand_int_range(rand, 0, (gint32)graph->n_nodes);
    for (guint n_rim = 1; n_left > 0 && n_rim > 0;) {
        guint pick = g_rand_int_range(rand, 0, (gint32)n_rim), node = rim[pick];

        rim[pick] = rim[--n_rim];
        if (is_inside[node])
            continue;
        is_inside[node] = TRUE;
        n_left--;
        OW_FOR_ARCS (graph, node, arc)
            if (!is_inside[ow_graph_head(graph, arc)])
                rim[n_rim++] = ow_graph_head(graph, arc);
    }
    return is_inside;
}

/* These two change a copy of the chain's @layout, and return whether it is feasible. */
static gboolean
reverse_some(Chain *self, OwLayout *layout)
{
    guint n_roads;
    const guint *roads = ow_random_reversals_propose(self->reversals, self->ways, &n_roads);

    for (guint i = 0; roads && i < n_roads; i++)
        layout->way[roads[i]] = ow_direction_reverse(layout->way[roads[i]]);
    return roads != NULL;
}

static gboolean
reverse_region(const Chain *self, OwLayout *layout)
{
    const OwTrafficAnnealing *task = self->team->task;
    const OwGraph *graph = task->routing->unbanned;
    const guint *literal = task->reduction->literal;
    g_autofree guint8 *is_inside = pick_region(graph, self->rand);
    g_autofree guint8 *turns = ow_bytes_new(task->reduction->n_variables, FALSE);

    for (guint r = 0; r < layout->n_roads; r++)
        if (literal[r] != OW_NONE && is_inside[ow_edge_start(graph, r)] &&
            is_inside[ow_edge_end(graph, r)])
            turns[ow_literal_variable(literal[r])] = TRUE;
    for (guint r = 0; r < layout->n_roads; r++)
        if (literal[r] != OW_NONE && turns[ow_literal_variable(literal[r])])
            layout->way[r] = ow_direction_reverse(layout->way[r]);

    g_autofree guint8 *ways = ow_routing_dup_ways(task->routing, layout);
    return ow_routing_is_drivable(task->routing, ways);
}

static void
try_move(Chain *self, double temperature, double region_chance)
{
    g_autoptr(OwLayout) layout = ow_layout_copy(self->layout);
    double tolerance = -temperature * log1p(-g_rand_double(self->rand));
    gboolean is_feasible = g_rand_double(self->rand) < region_chance ? reverse_region(self, layout)
                                                                     : reverse_some(self, layout);

    if (is_feasible && ow_sifting_allows(self->team->task->set, layout, self->team->progress))
        try_layout(self, layout, self->time * (1 + tolerance));
}

/* Returns whether to go on. */
static gboolean
cool(Chain *self)
{
    const Team *team = self->team;
    guint n_variables = team->task->reduction->n_variables;
    OwProgress timed = ow_progress_within(team->progress, INFINITY);
    double n_wanted = MOVES_A_VARIABLE * n_variables, done = 0, daring = 0;

    for (double n_moves = 1; done < 1; n_moves++) {
        try_move(self, daring * HOT * pow(COLD / HOT, done) / n_variables, daring * REGION_CHANCE);

        double spent = fmax(ow_progress_get_share_spent(&timed), DBL_EPSILON);

        done = MAX(spent, n_moves / n_wanted);
        daring = pow(MIN(n_moves / spent / n_wanted, 1), 2);
        if (!ow_progress_report_time(team->progress))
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

    ow_random_reversals_keep_together(reversals, ow_equilibrium_get_network(task->solved));
    ow_trial_flows_init(&self.trial, task->solved, team->progress);
    try_layout(&self, task->start, INFINITY);
    while (cool(&self))
        continue;
    ow_trial_flows_clear(&self.trial);
    ow_layout_unref(self.layout);
    g_free(self.ways);
}

void
ow_anneal_traffic(const OwTrafficAnnealing *annealing, OwTimeRanking *ranking, OwProgress *progress)
{
    g_return_if_fail(annealing && ranking && annealing->reduction->n_variables > 0);

    g_autoptr(OwTimeMemo) memo = ow_time_memo_new();
    OwProgress timed = ow_progress_within(progress, INFINITY);
    Team team = {annealing, ranking, memo, &timed};

    ow_run_in_parallel(ow_count_trial_flows(ow_equilibrium_get_network(annealing->solved)),
                       run_chain, &team);
}
