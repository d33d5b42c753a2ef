#include "optimise/congestion/congestion-proof.h"

#include "base/parallel.h"

typedef struct {
    const OwCongestionSearch *congestion;
    guint size;
    gint next_first;   /* atomic: the change with which the next share of the plans begins */
    gint is_cut_short; /* atomic */
} Task;

/* The first change after @index that is of another road. */
static guint
skip_road(const OwPlanSpace *space, guint index)
{
    guint road = ow_plan_space_get_change(space, index)->ways[0].road;

    while (index < space->changes->len &&
           ow_plan_space_get_change(space, index)->ways[0].road == road)
        index++;
    return index;
}

double
ow_count_plans(const OwPlanSpace *space, guint size)
{
    double counts[OW_MOST_CHANGES + 1] = {1};

    for (guint i = 0, next; i < space->changes->len; i = next) {
        next = skip_road(space, i);
        for (guint k = size; k > 0; k--)
            counts[k] += counts[k - 1] * (next - i);
    }
    return counts[size];
}

/* Trying every single change also shows the descents any that their hints have missed. */
static void
note_if_gaining(const OwCongestionSearch *congestion, OwCongestionTrial *trial)
{
    OwTrafficTotals start = ow_equilibrium_get_totals(congestion->start);
    OwTrafficTotals totals =
        ow_trial_flows_screen(&trial->flows, trial->plan.layout, start.total_time, OW_SOME_CAUTION);

    if (ow_traffic_totals_beat(totals, start))
        ow_congestion_moves_note_gain(congestion->moves,
                                      &(OwCongestionMove){{trial->plan.changes[0]}, 1},
                                      start.total_time - totals.total_time);
}

static void
weigh(const OwCongestionSearch *congestion, OwCongestionTrial *trial)
{
    if (!ow_congestion_trial_is_acceptable(trial))
        return;

    OwTrafficTotals rival = ow_congestion_trial_find_rival(trial);
    double most = rival.total_time + rival.error;

    ow_trial_flows_rewind(&trial->flows);
    if (trial->plan.n_changes == 1)
        note_if_gaining(congestion, trial);

    OwTrafficTotals totals =
        ow_trial_flows_screen(&trial->flows, trial->plan.layout, most, OW_FULL_CAUTION);
    if (isfinite(totals.total_time) && totals.total_time - totals.error <= most)
        ow_congestion_trial_confirm(trial);
}

/* Counts through the plans whose changes rise from @first. Returns whether there was time. */
static gboolean
try_from(const Task *task, OwCongestionTrial *trial, guint first)
{
    OwPlanTrial *plan = &trial->plan;
    const OwPlanSpace *space = plan->search->space;
    guint made[OW_MOST_CHANGES] = {0}, depth = 0, next = first;

    do {
        if (depth == 0 ||
            (next < space->changes->len && depth < MIN(task->size, OW_MOST_CHANGES))) {
            made[depth++] = next;
            ow_plan_trial_add(plan, ow_plan_space_get_change(space, next));
            next = skip_road(space, next);
            if (depth == task->size)
                weigh(task->congestion, trial);
        } else {
            ow_plan_trial_remove_last(plan);
            next = made[--depth] + 1;
        }
        if (!ow_plan_search_goes_on(plan->search, &plan->search->timed) ||
            ow_trial_flows_is_cancelled(&trial->flows))
            return FALSE;
    } while (depth > 0);
    return TRUE;
}

static void
try_shares(guint piece, gpointer data)
{
    Task *task = data;
    guint n_changes = task->congestion->search->space->changes->len;
    g_auto(OwCongestionTrial) trial;

    ow_congestion_trial_init(&trial, task->congestion);
    for (guint first; (first = g_atomic_int_add(&task->next_first, 1)) < n_changes;)
        if (!try_from(task, &trial, first)) {
            g_atomic_int_set(&task->is_cut_short, TRUE);
            return;
        }
}

gboolean
ow_try_all_plans(const OwCongestionSearch *congestion, guint size)
{
    g_return_val_if_fail(size > 0 && size <= OW_MOST_CHANGES, FALSE);

    Task task = {congestion, size, 0, FALSE};

    ow_run_in_parallel(ow_count_trial_flows(congestion->search->space->network), try_shares, &task);
    return !task.is_cut_short;
}
