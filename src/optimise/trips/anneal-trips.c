#include "optimise/trips/anneal-trips.h"

#include "base/parallel.h"
#include "optimise/search/random-reversals.h"
#include "optimise/trips/distance-table.h"

/* Temperatures, as shares of the energy for each variable. */
#define HOT 2.5
#define COLD 0.02

/* A chain cools several times, each from where it is. The first is short, to have a good layout
 * early; a small network then gets many more, since one cooling can only gain so much. */
#define FIRST_SHARE 0.06
#define MOST_MOVES_A_VARIABLE 1500.0

enum { MOST_CHAINS = 8 };

typedef struct {
    const OwTripAnnealing *task;
    OwRanking *ranking;
    OwProgress *progress, *first; /* for all coolings, and for the first */
    guint n_targets;
    gint is_solved; /* atomic */
} Team;

typedef struct {
    Team *team;
    GRand *rand;
    OwRandomReversals *reversals;
    OwDistanceTable *table;
    double energy;
    double scale; /* from the chain's values to the scorer's, going by the start */
} Chain;

static OwLayout *
dup_layout(const Chain *self)
{
    OwLayout *layout = ow_layout_copy(self->team->task->start);

    memcpy(layout->way, ow_distance_table_get_ways(self->table), layout->n_roads);
    return layout;
}

static gboolean
is_allowed(const Chain *self)
{
    const OwLayoutSet *set = self->team->task->set;
    g_autoptr(OwLayout) layout = set ? dup_layout(self) : NULL;

    return ow_sifting_allows(set, layout, self->team->progress);
}

static void
offer(Chain *self, double value)
{
    const OwTripAnnealing *task = self->team->task;
    gboolean is_sampled = self->team->n_targets < task->scorer->n_places;

    if (value * self->scale >= ow_ranking_get_threshold(self->team->ranking))
        return;

    g_autoptr(OwLayout) layout = dup_layout(self);
    ow_ranking_offer(self->team->ranking,
                     &(OwRankedLayout){layout, value * self->scale, FALSE, is_sampled, NAN});
    if (!is_sampled && ow_ranking_get_threshold(self->team->ranking) <= task->bound * (1 + 1e-6))
        g_atomic_int_set(&self->team->is_solved, TRUE);
}

static void
try_move(Chain *self, double temperature)
{
    OwMeasure measure = self->team->task->measure;
    guint n_roads;
    const guint *roads = ow_random_reversals_propose(
        self->reversals, ow_distance_table_get_ways(self->table), &n_roads);
    double energy = INFINITY, value = 0;

    if (!roads)
        return;

    /* Drawing the tolerance first lets a bad move be dropped half-way. */
    double tolerance = -temperature * log(1 - g_rand_double(self->rand));
    if (ow_distance_table_reverse(self->table, roads, n_roads,
                                  measure == OW_MEASURE_MEAN_TRIP ? tolerance : INFINITY))
        value = ow_distance_table_measure(self->table, measure, &energy);
    if (energy > self->energy + tolerance || !is_allowed(self)) {
        ow_distance_table_undo(self->table);
        return;
    }
    ow_distance_table_keep(self->table);
    self->energy = energy;
    offer(self, value);
}

/* Returns whether to go on. */
static gboolean
cool(Chain *self, OwProgress *until)
{
    Team *team = self->team;
    guint n_variables = team->task->reduction->n_variables;
    OwProgress timed = ow_progress_within(until, INFINITY);
    double done = 0;

    for (double n_moves = 1; done < 1; n_moves++) {
        try_move(self,
                 self->energy / team->task->scorer->graph->n_edges * HOT * pow(COLD / HOT, done));
        done = fmax(ow_progress_get_share_spent(&timed),
                    n_moves / MOST_MOVES_A_VARIABLE / n_variables);
        if (g_atomic_int_get(&team->is_solved) || !ow_progress_report_time(team->progress))
            return FALSE;
    }
    return TRUE;
}

static void
run_chain(guint piece, gpointer data)
{
    Team *team = data;
    const OwTripAnnealing *task = team->task;
    g_autoptr(GRand) rand = g_rand_new_with_seed_array((guint32[]){task->seed, piece}, 2);
    g_autoptr(OwRandomReversals) reversals =
        ow_random_reversals_new(task->scorer->routing, task->reduction, rand);
    g_autoptr(OwDistanceTable) table =
        ow_distance_table_new(task->scorer, team->n_targets, task->start);
    Chain self = {team, rand, reversals, table, 0, 1};
    double value = ow_distance_table_measure(table, task->measure, &self.energy);

    ow_random_reversals_keep_together(reversals, task->scorer->network);
    self.scale = value > 0 ? task->start_value / value : 1;
    for (OwProgress *until = team->first; cool(&self, until);)
        until = team->progress;
}

void
ow_anneal_trips(const OwTripAnnealing *annealing, OwRanking *ranking, OwProgress *progress)
{
    g_return_if_fail(annealing && ranking && annealing->reduction->n_variables > 0);
    g_return_if_fail(ow_measure_get_row(annealing->measure)->search == OW_SEARCH_BY_DISTANCE_TABLE);

    guint n_targets = ow_count_table_targets(annealing->scorer);
    OwProgress timed = ow_progress_within(progress, INFINITY);
    OwProgress first = ow_progress_share(&timed, FIRST_SHARE);
    Team team = {annealing, ranking, &timed, &first, n_targets, FALSE};

    ow_run_in_parallel(MIN(g_get_num_processors(), MOST_CHAINS), run_chain, &team);
}
