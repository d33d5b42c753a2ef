#include "optimise/shortcuts/shortcut-proof.h"

#include "base/parallel.h"
#include "optimise/shortcuts/shortcut-tally.h"

typedef struct {
    const OwPlanSearch *search;
    const OwThroughGraphs *graphs;
    guint size;
    double to_beat; /* the fewest shortcuts of a smaller plan */
    const OwProgress *phase;
    gint next_first;    /* atomic: the first change that no thread has taken yet */
    gint is_unfinished; /* atomic */
} Proof;

/* What is left to try after a number of changes. */
typedef struct {
    GArray *branches; /* most cuts first */
    guint next;
    guint mark; /* of the tally */
} Level;

typedef struct {
    Proof *proof;
    OwPlanTrial trial;
    OwShortcutTally tally;
    Level levels[OW_MOST_CHANGES];
} Walk;

/* The most shortcuts that a plan may have to be of interest. A tie may have a shorter trip. */
static double
get_goal(const Proof *proof)
{
    return MIN(ow_plan_list_get_value(proof->search->list, proof->size), proof->to_beat - 1);
}

/* Every thread must come to the same order. */
static gint
compare_branches(gconstpointer a, gconstpointer b)
{
    const OwShortcutMove *x = a, *y = b;

    if (x->cuts != y->cuts)
        return x->cuts > y->cuts ? -1 : 1;
    return ow_compare_plan_changes(&x->change, &y->change);
}

/* Closing arcs neither shortens a trip nor joins places. Under bans it may still mend a plan, by
 * removing a road that leads nowhere. */
static gboolean
needs_reversal(Walk *self)
{
    return (!self->proof->search->space->routing->has_bans &&
            !ow_plan_trial_is_feasible(&self->trial)) ||
           !ow_plan_trial_keeps_detour(&self->trial);
}

/* Drops the branches that cannot give the reversal which the plan needs. */
static void
insist_on_reversal(const Walk *self, GArray *branches, gboolean is_last)
{
    const OwPlanSpace *space = self->proof->search->space;
    guint n_reversals = 0;

    for (guint i = 0; i < branches->len; i++) {
        OwShortcutMove branch = g_array_index(branches, OwShortcutMove, i);

        if (!ow_plan_space_is_reversal(space, branch.change))
            continue;
        if (is_last)
            g_array_index(branches, OwShortcutMove, n_reversals) = branch;
        n_reversals++;
    }
    if (is_last || n_reversals == 0)
        g_array_set_size(branches, n_reversals);
}

/* Sets up the level of the trial as it stands, from the @n changes that may still join it. */
static void
open_level(Walk *self, const OwShortcutMove *allowed, guint n)
{
    Level *level = &self->levels[self->trial.n_changes];
    gboolean is_last = self->trial.n_changes + 1 == self->proof->size;
    double least_cuts = is_last ? self->tally.count - get_goal(self->proof) : 0;

    g_array_set_size(level->branches, 0);
    for (guint i = 0; i < n; i++) {
        OwShortcutMove branch = {allowed[i].change,
                                 ow_shortcut_tally_count_cuts(&self->tally, allowed[i].change)};

        if (branch.cuts >= least_cuts && ow_plan_trial_may_add(&self->trial, branch.change))
            g_array_append_val(level->branches, branch);
    }
    if (level->branches->len > 0 && needs_reversal(self))
        insist_on_reversal(self, level->branches, is_last);
    g_array_sort(level->branches, compare_branches);
    level->next = 0;
    level->mark = ow_shortcut_tally_mark(&self->tally);
}

/* The next branch of the deepest level, or NULL if the rest cannot reach the goal. */
static const OwShortcutMove *
take_branch(Walk *self)
{
    guint depth = self->trial.n_changes, n_left = self->proof->size - depth;
    Level *level = &self->levels[depth];
    guint next = depth == 0 ? (guint)g_atomic_int_add(&self->proof->next_first, 1) : level->next++;
    double cuts = 0;

    if (next + n_left > level->branches->len)
        return NULL;
    for (guint i = next; i < next + n_left; i++)
        cuts += g_array_index(level->branches, OwShortcutMove, i).cuts;
    return self->tally.count - cuts <= get_goal(self->proof)
               ? &g_array_index(level->branches, OwShortcutMove, next)
               : NULL;
}

static void
step_back(Walk *self)
{
    ow_plan_trial_remove_last(&self->trial);
    ow_shortcut_tally_undo(&self->tally, self->levels[self->trial.n_changes].mark);
}

static void
follow(Walk *self, const OwShortcutMove *branch)
{
    OwPlanTrial *trial = &self->trial;
    const GArray *siblings = self->levels[trial->n_changes].branches;
    gboolean is_whole = trial->n_changes + 1 == self->proof->size;

    ow_plan_trial_add(trial, branch->change);
    if (is_whole ? ow_plan_trial_is_feasible(trial) : ow_plan_trial_keeps_places(trial)) {
        ow_shortcut_tally_update(&self->tally, branch->change);
        if (!is_whole) {
            open_level(self, branch + 1,
                       &g_array_index(siblings, OwShortcutMove, siblings->len - 1) - branch);
            return;
        }
        if (self->tally.count < self->proof->to_beat)
            ow_plan_trial_offer(trial, self->tally.count, 0);
    }
    step_back(self);
}

static void
open_first_level(Walk *self)
{
    const OwPlanSpace *space = self->proof->search->space;
    g_autofree OwShortcutMove *all = g_new0(OwShortcutMove, space->changes->len + 1);

    for (guint i = 0; i < space->changes->len; i++)
        all[i].change = ow_plan_space_get_change(space, i);
    open_level(self, all, space->changes->len);
}

static void
walk(guint piece, gpointer data)
{
    Proof *proof = data;
    Walk self = {.proof = proof};

    ow_plan_trial_init(&self.trial, proof->search);
    ow_shortcut_tally_init(&self.tally, proof->graphs, self.trial.layout->way);
    for (guint depth = 0; depth < proof->size; depth++)
        self.levels[depth].branches = g_array_new(FALSE, FALSE, sizeof(OwShortcutMove));
    open_first_level(&self);
    for (const OwShortcutMove *branch; (branch = take_branch(&self)) || self.trial.n_changes > 0;) {
        if (!ow_plan_search_goes_on(proof->search, proof->phase)) {
            g_atomic_int_set(&proof->is_unfinished, TRUE);
            break;
        }
        if (branch)
            follow(&self, branch);
        else
            step_back(&self);
    }
    for (guint depth = 0; depth < proof->size; depth++)
        g_array_unref(self.levels[depth].branches);
    ow_shortcut_tally_clear(&self.tally);
    ow_plan_trial_clear(&self.trial);
}

gboolean
ow_prove_fewest_shortcuts(const OwPlanSearch *search, const OwThroughGraphs *graphs, guint size,
                          const OwProgress *phase)
{
    g_return_val_if_fail(size > 0 && size <= OW_MOST_CHANGES, FALSE);

    Proof proof = {search, graphs, size, INFINITY, phase, 0, FALSE};

    for (guint smaller = 0; smaller < size; smaller++)
        proof.to_beat = MIN(proof.to_beat, ow_plan_list_get_value(search->list, smaller));
    ow_run_in_parallel(ow_count_threads(), walk, &proof);
    return !proof.is_unfinished && !ow_progress_is_cancelled(search->progress);
}
