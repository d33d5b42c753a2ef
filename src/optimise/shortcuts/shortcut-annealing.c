#include "optimise/shortcuts/shortcut-annealing.h"

#include "base/parallel.h"
#include "optimise/shortcuts/shortcut-tally.h"

enum {
    TRIES_A_MOVE = 8,      /* changes tried in the place of one that is taken back */
    MOVES_A_CHANGE = 12,   /* the length of a run, for each change of the plan */
    GREEDY_TRIES = 48,     /* feasible changes weighed for each one made */
    MOST_FAILED_TRIES = 64 /* before giving up on adding a change at random */
};

/* Temperatures, in shortcuts; the hottest is a share of those that the start has. */
#define COLDEST 0.25
#define HOTTEST_SHARE 0.05

#define POLISH_CHANCE 0.2     /* that a run only shortens the local trip */
#define FRESH_CHANCE 0.15     /* that it starts from no plan */
#define DOUBLE_CHANCE 0.15    /* that a move replaces two changes */
#define REVERSAL_CHANCE 0.125 /* that it also weighs reversals that cut nothing, to open a way */

typedef struct {
    OwPlanTrial trial;
    OwShortcutTally tally; /* follows the trial, whose plan is acceptable between moves */
    GArray *moves;         /* OwShortcutMove */
    GRand *rand;
    const OwProgress *phase;
} Chain;

static void
chain_init(Chain *self, const OwPlanSearch *search, const OwThroughGraphs *graphs, guint32 seed,
           const OwProgress *phase)
{
    ow_plan_trial_init(&self->trial, search);
    ow_shortcut_tally_init(&self->tally, graphs, self->trial.layout->way);
    self->moves = g_array_new(FALSE, FALSE, sizeof(OwShortcutMove));
    self->rand = g_rand_new_with_seed(seed);
    self->phase = phase;
}

static void
chain_clear(Chain *self)
{
    ow_shortcut_tally_clear(&self->tally);
    ow_plan_trial_clear(&self->trial);
    g_array_unref(self->moves);
    g_rand_free(self->rand);
}

static gboolean
goes_on(const Chain *self)
{
    return ow_plan_search_goes_on(self->trial.search, self->phase);
}

static void
make(Chain *self, const OwPlanChange *change)
{
    ow_plan_trial_add(&self->trial, change);
    ow_shortcut_tally_update(&self->tally, change);
}

static const OwPlanChange *
take_back_any(Chain *self)
{
    const OwPlanChange *change = ow_plan_trial_remove(
        &self->trial, g_rand_int_range(self->rand, 0, (gint32)self->trial.n_changes));

    ow_shortcut_tally_update(&self->tally, change);
    return change;
}

/* The changes that might bring the count down to @goal. */
static void
list_moves(Chain *self, double goal, gboolean with_idle_reversals)
{
    const OwPlanSpace *space = self->trial.search->space;
    double needed = self->tally.count - goal;

    g_array_set_size(self->moves, 0);
    for (guint i = 0; i < space->changes->len; i++) {
        const OwPlanChange *change = ow_plan_space_get_change(space, i);
        guint cuts = ow_shortcut_tally_count_cuts(&self->tally, change);

        if (cuts >= needed && ow_plan_trial_may_add(&self->trial, change) &&
            (cuts > 0 || (with_idle_reversals && ow_plan_space_is_reversal(space, change))))
            g_array_append_val(self->moves, ((OwShortcutMove){change, cuts}));
    }
}

/* Takes out the change that cuts most among @n_drawn at random, or among all if that is 0. */
static const OwPlanChange *
draw_move(Chain *self, guint n_drawn)
{
    const OwShortcutMove *moves = (gconstpointer)self->moves->data;
    guint n = self->moves->len, best = OW_NONE;

    for (guint i = 0; i < (n_drawn > 0 ? n_drawn : n); i++) {
        guint index = n_drawn > 0 ? (guint)g_rand_int_range(self->rand, 0, (gint32)n) : i;

        if (best == OW_NONE || moves[index].cuts > moves[best].cuts)
            best = index;
    }

    const OwPlanChange *change = moves[best].change;
    g_array_remove_index_fast(self->moves, best);
    return change;
}

typedef enum { IS_INFEASIBLE, IS_REFUSED, IS_MADE } Outcome;

/* Makes a change if the plan is then acceptable with at most @goal shortcuts. The cheap tests come
 * first. With @must_lead, the list must take the plan as well. */
static Outcome
try_change(Chain *self, const OwPlanChange *change, double goal, gboolean must_lead)
{
    OwPlanTrial *trial = &self->trial;
    guint mark = ow_shortcut_tally_mark(&self->tally);
    Outcome outcome = IS_INFEASIBLE;

    ow_plan_trial_add(trial, change);
    if (ow_plan_trial_is_feasible(trial)) {
        ow_shortcut_tally_update(&self->tally, change);
        if (self->tally.count <= goal &&
            (must_lead ? ow_plan_trial_offer(trial, self->tally.count, 0)
                       : ow_plan_trial_keeps_limits(trial)))
            return IS_MADE;
        outcome = IS_REFUSED;
    }
    ow_plan_trial_remove_last(trial);
    ow_shortcut_tally_undo(&self->tally, mark);
    return outcome;
}

/* Weighs the changes that cut most, for as long as one of them might be best. Returns whether it
 * made one. */
static gboolean
add_best(Chain *self)
{
    const OwPlanChange *best = NULL;
    guint mark = ow_shortcut_tally_mark(&self->tally), n_weighed = 0;
    double goal = INFINITY;

    list_moves(self, goal, FALSE);
    while (self->moves->len > 0 && (n_weighed < GREEDY_TRIES || !best) && goes_on(self)) {
        const OwPlanChange *change = draw_move(self, 0);

        if (self->tally.count - ow_shortcut_tally_count_cuts(&self->tally, change) > goal)
            break;

        Outcome outcome = try_change(self, change, goal, FALSE);
        n_weighed += outcome != IS_INFEASIBLE;
        if (outcome == IS_MADE) {
            best = ow_plan_trial_remove_last(&self->trial);
            goal = self->tally.count - 1.0;
            ow_shortcut_tally_undo(&self->tally, mark);
        }
    }
    if (best)
        make(self, best);
    return best != NULL;
}

/* Lets the next change use only its share of the detour of a plan of @size. Else the first few
 * would use it all, and leave no room for the rest. */
static void
pace_detour(Chain *self, guint size)
{
    const OwPlanSearch *search = self->trial.search;
    guint next = self->trial.n_changes + 1;

    self->trial.longest_trip =
        next >= size
            ? search->longest_trip
            : search->start_trip + (search->longest_trip - search->start_trip) * next / size;
}

typedef struct {
    const OwPlanSearch *search;
    const OwThroughGraphs *graphs;
    guint least_changes;
    const OwProgress *phase;
} Task;

/* The first piece takes the best change that it can, and the second paces its detour. */
static void
grow_greedily(guint piece, gpointer data)
{
    const Task *task = data;
    guint most = task->search->options->most_changes;
    Chain chain;

    chain_init(&chain, task->search, task->graphs, 0, task->phase);
    do {
        ow_shortcut_tally_keep(&chain.tally);
        ow_plan_trial_offer(&chain.trial, chain.tally.count, 0);
        pace_detour(&chain, piece == 0 ? 0 : most);
    } while (chain.trial.n_changes < most && add_best(&chain));
    chain_clear(&chain);
}

void
ow_cut_shortcuts_greedily(const OwPlanSearch *search, const OwThroughGraphs *graphs)
{
    ow_run_in_parallel(isfinite(search->longest_trip) ? 2 : 1, grow_greedily,
                       &(Task){search, graphs, 1, &search->timed});
}

/* Ties are left to the runs that polish, since breaking them costs a local trip each. */
static void
offer_if_lower(Chain *self)
{
    OwPlanTrial *trial = &self->trial;

    if (self->tally.count < ow_plan_list_get_value(trial->search->list, trial->n_changes) &&
        ow_plan_trial_is_feasible(trial))
        ow_plan_trial_offer(trial, self->tally.count, 0);
}

/* Tries up to @n_tries random changes other than @spared, until try_change() makes one. */
static gboolean
add_any(Chain *self, double goal, gboolean must_lead, const OwPlanChange *spared, guint n_tries)
{
    list_moves(self, goal, g_rand_double(self->rand) < REVERSAL_CHANCE);
    for (guint i = 0; i < n_tries && self->moves->len > 0; i++) {
        const OwPlanChange *change = draw_move(self, 2);

        if (change != spared && try_change(self, change, goal, must_lead) == IS_MADE)
            return TRUE;
    }
    return FALSE;
}

/* Replaces a change or two, if that leaves at most @goal shortcuts. */
static void
move(Chain *self, double goal, gboolean must_lead)
{
    OwPlanTrial *trial = &self->trial;
    guint size = trial->n_changes;
    guint n_taken = size > 1 && g_rand_double(self->rand) < DOUBLE_CHANCE ? 2 : 1;
    const OwPlanChange *taken[2];

    for (guint i = 0; i < n_taken; i++) {
        taken[i] = take_back_any(self);
        offer_if_lower(self);
    }

    /* The first of two need not be feasible: it may take the second to open a way. */
    if (n_taken == 2) {
        list_moves(self, INFINITY, TRUE);
        if (self->moves->len > 0)
            make(self, draw_move(self, 4));
    }
    if (trial->n_changes == size - 1 && add_any(self, goal, must_lead, taken[0], TRIES_A_MOVE)) {
        ow_shortcut_tally_keep(&self->tally);
        offer_if_lower(self);
        return;
    }
    while (trial->n_changes > size - n_taken)
        ow_plan_trial_remove_last(trial);
    for (guint i = 0; i < n_taken; i++)
        ow_plan_trial_add(trial, taken[i]);
    ow_shortcut_tally_undo(&self->tally, 0);
}

/* Makes the trial the list's plan of @size, or of the nearest smaller size that has one. */
static void
load_plan(Chain *self, guint size)
{
    const OwPlanSearch *search = self->trial.search;
    g_autoptr(OwPlan) plan = NULL;

    while (!(plan = ow_plan_list_dup_plan(search->list, size)))
        size--;
    while (self->trial.n_changes > 0)
        take_back_any(self);
    for (guint i = 0; i < plan->n_changes; i++)
        make(self, plan->changes[i]);
    ow_shortcut_tally_keep(&self->tally);
}

/* Gets an acceptable plan of about @size from the best of a size nearby, or from none. */
static void
start_run(Chain *self, guint size)
{
    OwPlanTrial *trial = &self->trial;
    gboolean is_fresh = g_rand_double(self->rand) < FRESH_CHANCE;

    load_plan(self, is_fresh ? 0 : size - 1 + g_rand_int_range(self->rand, 0, 3));
    if (trial->n_changes > size) {
        take_back_any(self);
        if (!ow_plan_trial_is_feasible(trial) || !ow_plan_trial_keeps_limits(trial))
            load_plan(self, size);
    }
    while (trial->n_changes < size && goes_on(self)) {
        pace_detour(self, is_fresh ? size : 0);
        if (!add_any(self, INFINITY, FALSE, NULL, MOST_FAILED_TRIES))
            break;
        offer_if_lower(self);
    }
    pace_detour(self, 0);
    ow_shortcut_tally_keep(&self->tally);
}

static void
run(Chain *self, guint size)
{
    OwPlanList *list = self->trial.search->list;
    gboolean polishes = g_rand_double(self->rand) < POLISH_CHANCE;
    double hottest = MAX(HOTTEST_SHARE * ow_plan_list_get_value(list, 0), 2 * COLDEST);
    double first = COLDEST * pow(hottest / COLDEST, g_rand_double(self->rand));
    guint n_moves = MOVES_A_CHANGE * size;

    if (polishes)
        load_plan(self, size);
    else
        start_run(self, size);
    for (guint i = 0; i < n_moves && self->trial.n_changes > 0 && goes_on(self); i++) {
        double temperature = polishes ? 0 : first * pow(COLDEST / first, (double)i / n_moves);

        move(self, self->tally.count - temperature * log1p(-g_rand_double(self->rand)), polishes);
    }
}

/* Takes the sizes in turn, up to the first that leaves no shortcut. */
static void
anneal_chain(guint piece, gpointer data)
{
    const Task *task = data;
    const OwPlanSearch *search = task->search;
    guint size = task->least_changes;
    Chain chain;

    chain_init(&chain, search, task->graphs,
               (search->options->seed * OW_MOST_CHANGES + size) * 1009 + piece, task->phase);
    while (goes_on(&chain)) {
        run(&chain, size);
        if (ow_plan_list_get_value(search->list, size) == 0 ||
            size++ == search->options->most_changes)
            size = task->least_changes;
    }
    chain_clear(&chain);
}

void
ow_cut_shortcuts_by_annealing(const OwPlanSearch *search, const OwThroughGraphs *graphs,
                              guint least_changes, double seconds)
{
    g_return_if_fail(least_changes > 0 && least_changes <= search->options->most_changes);

    OwProgress phase = ow_plan_search_begin_phase(search, seconds);

    if (ow_plan_search_goes_on(search, &phase))
        ow_run_in_parallel(ow_count_threads(), anneal_chain,
                           &(Task){search, graphs, least_changes, &phase});
}
