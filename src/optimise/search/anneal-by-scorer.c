#include "optimise/search/anneal-by-scorer.h"

#include "base/parallel.h"
#include "measure/sums.h"
#include "optimise/search/random-reversals.h"
#include "solve/diagram/folds.h"
#include "solve/list/subcore.h"
#include "solve/reduce/problem-private.h"
#include "solve/reduce/sweep.h"

/* Temperatures, as shares of the mean rise among the moves for the worse. */
#define HOT 0.5
#define COLD 0.005

/* One cooling can only gain so much, so a small network gets many. */
#define MOST_MOVES_A_VARIABLE 100.0

enum { MOST_CHAINS = 8 };

typedef struct {
    const OwScorerAnnealing *task;
    OwRanking *ranking;
    OwProgress *progress;
    double seconds; /* that it had at first */
    guint n_chains;
} Team;

/* One cooling, among the layouts of one reduction. */
typedef struct {
    const Team *team;
    const OwReduction *reduction;
    GRand *rand;
    GPtrArray *parts;             /* the reduction's, swept */
    OwRandomReversals *reversals; /* in their place if there are bans, or beside them */
    guint8 *values;               /* of the reduction's variables */
    double energy;                /* of the layout that they give */
    double total_rise;
    guint n_rises;
} Cooling;

/* A count is level over many layouts. Less than one more leads towards today among those. */
static double
weigh_reversals(const Cooling *self, const OwLayout *layout)
{
    const OwNetwork *network = self->team->task->scorer->network;
    double n_reversals = ow_layout_add_up(layout, network, ow_reversals_of_direction);

    return n_reversals / (n_reversals + self->reduction->n_variables + 1);
}

/* Scores the layout that @values give, offers it, and returns its energy. INFINITY if the set lacks
 * it, or if cancelled. */
static double
score_and_offer(const Cooling *self, const guint8 *values)
{
    const Team *team = self->team;
    OwMeasure measure = team->task->measure;
    OwProgress unwatched = ow_progress_unwatched(team->progress);
    g_autoptr(OwLayout) layout =
        ow_reduction_expand(self->reduction, self->reduction->literal, values);

    if (!ow_sifting_allows(team->task->set, layout, team->progress))
        return INFINITY;

    OwScore score = ow_scorer_score_by(team->task->scorer, layout, measure, &unwatched);

    if (ow_progress_is_cancelled(&unwatched))
        return INFINITY;
    if (score.values[measure] <= ow_ranking_get_threshold(team->ranking))
        ow_ranking_offer(team->ranking, &(OwRankedLayout){layout, score.values[measure], FALSE,
                                                          score.is_sampled, NAN});
    return score.values[measure] +
           (measure == OW_MEASURE_SHORTCUTS ? weigh_reversals(self, layout) : 0);
}

/* Each with a chance in proportion to its variables. */
static const OwCore *
pick_part(const Cooling *self)
{
    guint ticket = g_rand_int_range(self->rand, 0, self->reduction->n_variables);

    for (guint p = 0;; p++) {
        const OwCore *part = self->parts->pdata[p];

        if (ticket < part->n_variables || p + 1 == self->parts->len)
            return part;
        ticket -= part->n_variables;
    }
}

/* Changes @values near a random node of @part. One variable insists on turning, a random few would
 * like to, and the rest would rather stay; the diagram finds the solution that suits them best. */
static void
redraw_somewhere(const OwCore *part, guint8 *values, GRand *rand)
{
    guint variables[OW_MAX_SUBCORE_VARIABLES];
    guint n = ow_subcore_find_variables_near(part, g_rand_int_range(rand, 0, part->graph->n_nodes),
                                             variables);

    if (n == 0)
        return;

    g_autofree guint8 *part_values = g_new(guint8, part->n_variables);
    for (guint x = 0; x < part->n_variables; x++)
        part_values[x] = ow_literal_value(part->literal[x], values);

    g_autoptr(OwCore) subcore = ow_subcore_new(part, variables, n, part_values);
    g_autoptr(OwDiagram) diagram = ow_diagram_new(subcore, G_MAXSIZE, NULL);
    guint insistent = g_rand_int_range(rand, 0, n);
    double restless_share = pow(g_rand_double(rand), 4); /* most often small */
    double costs[OW_MAX_SUBCORE_VARIABLES];
    guint8 drawn[OW_MAX_SUBCORE_VARIABLES];

    for (guint i = 0; i < n; i++) {
        double cost_to_turn = i == insistent ? -(double)n : g_rand_double(rand) - restless_share;

        costs[i] = part_values[variables[i]] == OW_FORWARD ? cost_to_turn : -cost_to_turn;
    }
    ow_diagram_find_cheapest(diagram, costs, drawn);
    for (guint i = 0; i < n; i++) {
        guint x = ow_literal_variable(part->literal[variables[i]]);

        if (drawn[i] != part_values[variables[i]])
            values[x] = ow_direction_reverse(values[x]);
    }
}

static void
reverse_somewhere(const Cooling *self, guint8 *values)
{
    const guint *literal = self->reduction->literal;
    g_autoptr(OwLayout) layout = ow_reduction_expand(self->reduction, literal, values);
    g_autofree guint8 *ways = ow_routing_dup_ways(self->team->task->scorer->routing, layout);
    guint n_roads;
    const guint *roads = ow_random_reversals_propose(self->reversals, ways, &n_roads);

    for (guint i = 0; roads && i < n_roads; i++)
        ow_literal_assign(literal[roads[i]], values, ow_direction_reverse(ways[roads[i]]));
}

static void
try_move(Cooling *self, double temperature)
{
    guint n = self->reduction->n_variables;
    g_autofree guint8 *values = g_memdup2(self->values, n);

    if (self->reversals && (self->parts->len == 0 || g_rand_boolean(self->rand)))
        reverse_somewhere(self, values);
    else
        redraw_somewhere(pick_part(self), values, self->rand);
    if (memcmp(values, self->values, n) == 0)
        return;

    double energy = score_and_offer(self, values);
    if (energy > self->energy) {
        if (isinf(energy))
            return;

        double rise = energy - self->energy;
        self->total_rise += rise;
        self->n_rises++;
        if (g_rand_double(self->rand) >=
            exp(-rise / (temperature * self->total_rise / self->n_rises)))
            return;
    }
    memcpy(self->values, values, n);
    self->energy = energy;
}

static gboolean
should_go_on(const Team *team)
{
    return ow_ranking_get_threshold(team->ranking) > team->task->bound &&
           ow_progress_report_time(team->progress);
}

/* The values of the variables that give a @layout of the reduction. */
static guint8 *
dup_values(const OwReduction *reduction, const OwLayout *layout)
{
    guint8 *values = ow_bytes_new(reduction->n_variables, OW_FORWARD);

    for (guint r = 0; r < layout->n_roads; r++) {
        guint literal = reduction->literal[r];

        if (literal != OW_NONE)
            values[ow_literal_variable(literal)] = ow_literal_is_flipped(literal)
                                                       ? ow_direction_reverse(layout->way[r])
                                                       : layout->way[r];
    }
    return values;
}

/* The caller's @start if it is a layout of this reduction. Only an evacuation has several
 * reductions, and each of those has a witness. */
static const OwLayout *
choose_start(const OwReduction *reduction, const OwLayout *start)
{
    for (guint r = 0; r < start->n_roads; r++)
        if (reduction->literal[r] == OW_NONE && start->way[r] != reduction->settled->way[r])
            return reduction->witness;
    return start;
}

static void
cool(const Team *team, const OwReduction *reduction, double seconds, GRand *rand)
{
    g_autofree guint8 *values = dup_values(reduction, choose_start(reduction, team->task->start));
    g_autoptr(GPtrArray) parts = g_ptr_array_new_with_free_func((GDestroyNotify)ow_core_free);
    const OwRouting *routing = team->task->scorer->routing;
    const OwNetwork *network = team->task->scorer->network;
    gboolean reverses =
        routing->has_bans || (team->task->set && network->properties.goal.kind != OW_GOAL_ACYCLIC);
    g_autoptr(OwRandomReversals) reversals = reverses && reduction->n_variables > 0
                                                 ? ow_random_reversals_new(routing, reduction, rand)
                                                 : NULL;
    Cooling self = {.team = team,
                    .reduction = reduction,
                    .rand = rand,
                    .parts = parts,
                    .reversals = reversals,
                    .values = values};
    OwProgress timed = ow_progress_within(team->progress, seconds);
    double done = 0;

    if (reversals)
        ow_random_reversals_keep_together(reversals, network);
    self.energy = score_and_offer(&self, values);
    for (guint p = 0; !routing->has_bans && p < reduction->parts->len; p++) {
        OwCore *part = ow_core_sweep(reduction->parts->pdata[p], team->progress);

        if (!part)
            return;
        g_ptr_array_add(parts, part);
    }
    for (guint n_moves = 1; reduction->n_variables > 0 && done < 1 && should_go_on(team);
         n_moves++) {
        try_move(&self, HOT * pow(COLD / HOT, done));
        done = fmax(ow_progress_get_share_spent(&timed),
                    n_moves / MOST_MOVES_A_VARIABLE / reduction->n_variables);
    }
}

/* Each chain starts at a reduction of its own and goes round them all, in spans short enough for
 * every one to get a turn from some chain. */
static void
run_chain(guint piece, gpointer data)
{
    const Team *team = data;
    const OwProblem *problem = team->task->problem;
    g_autoptr(GRand) rand = g_rand_new_with_seed_array((guint32[]){team->task->seed, piece}, 2);
    guint n_each = (problem->n_reductions + team->n_chains - 1) / team->n_chains;

    for (guint turn = piece * n_each; should_go_on(team); turn++) {
        g_autoptr(OwReduction) reduction =
            ow_problem_dup_reduction(problem, turn % problem->n_reductions);

        cool(team, reduction, team->seconds / n_each, rand);
    }
}

void
ow_anneal_by_scorer(const OwScorerAnnealing *annealing, OwRanking *ranking, OwProgress *progress)
{
    g_return_if_fail(annealing && ranking && !annealing->problem->obstacle);
    g_return_if_fail(ow_measure_applies(annealing->measure, annealing->problem->network));

    OwProgress timed = ow_progress_within(progress, INFINITY);
    Team team = {annealing, ranking, &timed, ow_progress_get_seconds_left(&timed),
                 MIN(g_get_num_processors(), MOST_CHAINS)};

    ow_run_in_parallel(team.n_chains, run_chain, &team);
}
