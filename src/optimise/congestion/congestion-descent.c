#include "optimise/congestion/congestion-descent.h"

#include "base/parallel.h"
#include "optimise/congestion/congestion-hints.h"
#include "optimise/time/time-memo.h"

enum {
    GAINERS_A_STEP = 3,
    NEWCOMERS_A_STEP = 6,
    MOST_DROPPED = 3,        /* changes, at the start of a descent */
    MOST_IDLE_DESCENTS = 200 /* in a row that try nothing new, before a chain gives up */
};

/* For the plan that others are weighed against. */
#define BASE_GAP 1e-8

/* A losing move is followed up if a change has gained at least this share of the loss in promise.
 */
#define FOLLOW_UP_SHARE 0.3

struct OwCongestionDescent {
    const OwCongestionSearch *congestion;
    OwReversalSavings *savings;
    double *overuse;
    OwTimeMemo *memo; /* by the keys of plans */
    OwProgress phase;
    double spent; /* seconds */
    guint n_runs;
    gint n_tried; /* atomic */
};

typedef struct {
    OwCongestionDescent *descent;
    const OwPlanSearch *search;
    OwCongestionTrial trial;
    OwCongestionHints *hints;
    GRand *rand;
    OwCongestionMove dropped; /* which this descent may not make again */
    guint n_tried;

    /* Of the plan that the descent has come to, which is the base of the trial's flows. */
    guint size;
    guint64 key;
    OwTrafficTotals totals;
    double *promise;
} Chain;

static gboolean
goes_on(const Chain *self)
{
    return ow_plan_search_goes_on(self->search, &self->descent->phase);
}

static guint64
key_after(const Chain *self, const OwCongestionMove *move)
{
    return self->key + ow_key_of_changes(move->changes, move->n_changes);
}

static OwTrafficTotals
recall(const Chain *self, const OwCongestionMove *move)
{
    return ow_time_memo_recall(self->descent->memo, key_after(self, move));
}

static gboolean
may_add(const Chain *self, const OwPlanChange *change)
{
    for (guint i = 0; i < self->dropped.n_changes; i++)
        if (self->dropped.changes[i] == change)
            return FALSE;
    return ow_plan_trial_may_add(&self->trial.plan, change);
}

/* How many changes a move may have. */
static guint
get_room(const Chain *self)
{
    return MIN(self->search->options->most_changes - self->size, OW_LONGEST_MOVE);
}

static gboolean
may_make(const Chain *self, const OwCongestionMove *move)
{
    for (guint i = 0; i < move->n_changes; i++)
        if (!may_add(self, move->changes[i]))
            return FALSE;
    return move->n_changes <= get_room(self);
}

/* Adds those changes of a @move that the plan does not have yet. */
static void
make(Chain *self, const OwCongestionMove *move)
{
    OwPlanTrial *plan = &self->trial.plan;

    while (plan->n_changes < self->size + move->n_changes)
        ow_plan_trial_add(plan, move->changes[plan->n_changes - self->size]);
}

static void
cut_back(Chain *self, guint size)
{
    while (self->trial.plan.n_changes > size)
        ow_plan_trial_remove_last(&self->trial.plan);
}

/* Offers the plan, which was just solved, if these @totals give it a chance. */
static OwTrafficTotals
offer_if_leading(Chain *self, OwTrafficTotals totals)
{
    OwTrafficTotals leader = ow_congestion_trial_find_rival(&self->trial);

    return totals.total_time < leader.total_time - leader.error
               ? ow_congestion_trial_confirm(&self->trial)
               : totals;
}

/* Makes a @move and weighs it, carrying on from the last tried. Its total time is NAN if it is not
 * acceptable. */
static OwTrafficTotals
weigh(Chain *self, const OwCongestionMove *move)
{
    OwCongestionDescent *descent = self->descent;
    OwTrafficTotals totals = {.total_time = INFINITY};

    /* This keeps the other chains off it meanwhile. */
    ow_time_memo_note(descent->memo, key_after(self, move), totals);
    make(self, move);
    if (!ow_congestion_trial_is_acceptable(&self->trial)) {
        ow_congestion_moves_note_gain(descent->congestion->moves, move, 0);
        return (OwTrafficTotals){.total_time = NAN};
    }
    totals =
        offer_if_leading(self, ow_trial_flows_screen(&self->trial.flows, self->trial.plan.layout,
                                                     self->totals.total_time, OW_SOME_CAUTION));
    self->n_tried++;
    ow_time_memo_note(descent->memo, key_after(self, move), totals);
    ow_congestion_moves_note_gain(descent->congestion->moves, move,
                                  ow_traffic_totals_beat(totals, self->totals)
                                      ? self->totals.total_time - totals.total_time
                                      : 0);
    return totals;
}

/* Adds to the @move just weighed the feasible change whose promise it has raised most, if that is
 * by more than @least. */
static gboolean
add_sequel(Chain *self, OwCongestionMove *move, double least)
{
    const OwPlanSpace *space = self->search->space;
    OwPlanTrial *plan = &self->trial.plan;
    g_autoptr(OwFlows) flows = ow_equilibrium_dup_flows(self->trial.flows.tried);
    g_autofree double *promise = ow_congestion_hints_find_promise(self->hints, flows);
    guint best = OW_NONE;

    for (guint i = 0; i < space->changes->len; i++) {
        const OwPlanChange *change = ow_plan_space_get_change(space, i);

        if (promise[i] - self->promise[i] <= least || !may_add(self, change))
            continue;
        ow_plan_trial_add(plan, change);
        if (ow_plan_trial_is_feasible(plan)) {
            best = i;
            least = promise[i] - self->promise[i];
        }
        ow_plan_trial_remove_last(plan);
    }
    if (best == OW_NONE)
        return FALSE;
    move->changes[move->n_changes++] = ow_plan_space_get_change(space, best);
    return isnan(recall(self, move).total_time);
}

/* Adds to a @move of one change the reversals that give its traffic a way round. */
static gboolean
add_way_round(Chain *self, OwCongestionMove *move)
{
    if (self->search->options->allows_one_way)
        move->n_changes += ow_congestion_hints_find_way_round(
            self->hints, self->trial.plan.layout, move->changes[0]->ways[0], move->changes + 1,
            get_room(self) - 1);
    return move->n_changes > 1 && isnan(recall(self, move).total_time);
}

/* Weighs a change, and follows it up for as long as it loses, but ever less. */
static void
try_newcomer(Chain *self, const OwPlanChange *change)
{
    OwCongestionMove move = {{change}, 1};
    double time = weigh(self, &move).total_time, before = INFINITY;

    if (isnan(time) && add_way_round(self, &move))
        time = weigh(self, &move).total_time;
    while (time < before && time > self->totals.total_time + self->totals.error &&
           move.n_changes < get_room(self) && goes_on(self) &&
           add_sequel(self, &move, FOLLOW_UP_SHARE * (time - self->totals.total_time))) {
        before = time;
        time = weigh(self, &move).total_time;
    }
}

static void
try_newcomers(Chain *self)
{
    const OwPlanSpace *space = self->search->space;
    OwCongestionMoves *moves = self->descent->congestion->moves;
    g_auto(OwHeap) queue = {0};
    guint enough = self->n_tried + NEWCOMERS_A_STEP;

    for (guint i = 0; i < space->changes->len; i++) {
        const OwPlanChange *change = ow_plan_space_get_change(space, i);

        if (may_add(self, change))
            ow_heap_push(&queue, -ow_congestion_moves_discount(moves, change, self->promise[i]), i);
    }
    while (queue.size > 0 && self->n_tried < enough && goes_on(self)) {
        guint index = ow_heap_pop(&queue).item;
        const OwPlanChange *change = ow_plan_space_get_change(space, index);

        if (!isnan(recall(self, &(OwCongestionMove){{change}, 1}).total_time))
            continue;
        ow_congestion_moves_note_promise(moves, change, self->promise[index]);
        ow_trial_flows_rewind(&self->trial.flows);
        try_newcomer(self, change);
        cut_back(self, self->size);
    }
}

static void
try_gainers(Chain *self)
{
    g_autoptr(GArray) gainers = ow_congestion_moves_dup_gainers(self->descent->congestion->moves);
    guint enough = self->n_tried + GAINERS_A_STEP;

    for (guint i = 0; i < gainers->len && self->n_tried < enough && goes_on(self); i++) {
        const OwCongestionMove *move = &g_array_index(gainers, OwCongestionMove, i);

        if (!may_make(self, move) || !isnan(recall(self, move).total_time))
            continue;
        ow_trial_flows_rewind(&self->trial.flows);
        weigh(self, move);
        cut_back(self, self->size);
    }
}

/* Makes the move that any chain has found to save most for each change. Returns whether there is
 * one. */
static gboolean
make_best(Chain *self)
{
    g_autoptr(GArray) gainers = ow_congestion_moves_dup_gainers(self->descent->congestion->moves);
    const OwCongestionMove *best = NULL;
    double most = 0;

    for (guint i = 0; i < gainers->len; i++) {
        const OwCongestionMove *move = &g_array_index(gainers, OwCongestionMove, i);
        OwTrafficTotals totals = recall(self, move);
        double gain = (self->totals.total_time - totals.total_time) / move->n_changes;

        if (gain > most && may_make(self, move) && ow_traffic_totals_beat(totals, self->totals)) {
            best = move;
            most = gain;
        }
    }
    if (best)
        make(self, best);
    return best != NULL;
}

/* Makes the plan the base. Returns FALSE if it is not acceptable, or time has run out. */
static gboolean
settle(Chain *self)
{
    OwPlanTrial *plan = &self->trial.plan;
    OwTrialFlows *trial_flows = &self->trial.flows;

    if (!ow_congestion_trial_is_acceptable(&self->trial))
        return FALSE;
    ow_trial_flows_rewind(trial_flows);
    self->totals =
        offer_if_leading(self, ow_trial_flows_solve(trial_flows, plan->layout, BASE_GAP));
    if (ow_trial_flows_is_cancelled(trial_flows))
        return FALSE;
    self->size = plan->n_changes;
    self->key = ow_key_of_changes(plan->changes, plan->n_changes);

    g_autoptr(OwFlows) flows = ow_equilibrium_dup_flows(trial_flows->tried);

    ow_congestion_hints_weigh_reversals(self->hints, flows);
    g_free(self->promise);
    self->promise = ow_congestion_hints_find_promise(self->hints, flows);
    ow_trial_flows_keep(trial_flows);
    return TRUE;
}

/* Makes the plan the best of some size, less a few of its changes. */
static void
choose_start(Chain *self)
{
    OwPlanTrial *plan = &self->trial.plan;
    OwPlanList *list = self->search->list;
    guint most = g_rand_int_range(self->rand, 0, (gint32)self->search->options->most_changes + 1);
    g_autoptr(OwPlan) leader = ow_plan_list_dup_plan(list, ow_plan_list_find_leader(list, most));
    guint n_dropped = g_rand_int_range(self->rand, 0, MOST_DROPPED + 1);

    cut_back(self, 0);
    for (guint i = 0; i < leader->n_changes; i++)
        ow_plan_trial_add(plan, leader->changes[i]);
    self->dropped.n_changes = 0;
    while (self->dropped.n_changes < n_dropped && plan->n_changes > 0)
        self->dropped.changes[self->dropped.n_changes++] =
            ow_plan_trial_remove(plan, g_rand_int_range(self->rand, 0, (gint32)plan->n_changes));
}

static void
descend(Chain *self)
{
    choose_start(self);
    while (goes_on(self) && settle(self) && get_room(self) > 0) {
        try_gainers(self);
        try_newcomers(self);
        if (!make_best(self))
            return;
    }
}

static void
run_chain(guint piece, gpointer data)
{
    OwCongestionDescent *descent = data;
    const OwPlanSearch *search = descent->congestion->search;
    g_autoptr(OwCongestionHints) hints =
        ow_congestion_hints_new(search->space, descent->savings, descent->overuse);
    g_autoptr(GRand) rand =
        g_rand_new_with_seed_array((guint32[]){search->options->seed, descent->n_runs, piece}, 3);
    Chain self = {.descent = descent, .search = search, .hints = hints, .rand = rand};

    ow_congestion_trial_init(&self.trial, descent->congestion);
    for (guint n_idle = 0; n_idle < MOST_IDLE_DESCENTS && goes_on(&self);) {
        guint n_before = self.n_tried;

        descend(&self);
        n_idle = self.n_tried > n_before ? 0 : n_idle + 1;
    }
    g_atomic_int_add(&descent->n_tried, (gint)self.n_tried);
    ow_congestion_trial_clear(&self.trial);
    g_free(self.promise);
}

OwCongestionDescent *
ow_congestion_descent_new(const OwCongestionSearch *congestion)
{
    g_autoptr(OwFlows) flows = ow_equilibrium_dup_flows(congestion->start);
    OwProgress unwatched = ow_progress_unwatched(&congestion->search->timed);
    double *overuse = ow_find_overuse(flows, &unwatched);

    if (!overuse)
        return NULL;

    OwCongestionDescent *descent = g_new(OwCongestionDescent, 1);

    *descent = (OwCongestionDescent){.congestion = congestion,
                                     .savings = ow_reversal_savings_new(flows->network),
                                     .overuse = overuse,
                                     .memo = ow_time_memo_new()};
    return descent;
}

void
ow_congestion_descent_free(OwCongestionDescent *descent)
{
    g_free(descent->overuse);
    ow_time_memo_free(descent->memo);
    ow_reversal_savings_free(descent->savings);
    g_free(descent);
}

void
ow_congestion_descent_run(OwCongestionDescent *descent, double seconds)
{
    descent->phase = ow_plan_search_begin_phase(descent->congestion->search, seconds);
    ow_run_in_parallel(ow_count_trial_flows(descent->congestion->search->space->network), run_chain,
                       descent);
    descent->n_runs++;
    descent->spent += ow_progress_get_seconds_spent(&descent->phase);
}

double
ow_congestion_descent_get_pace(const OwCongestionDescent *descent)
{
    return descent->spent / MAX(descent->n_tried, 1);
}
