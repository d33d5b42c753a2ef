#include "optimise/least-time.h"

#include "base/parallel.h"
#include "optimise/best.h"
#include "optimise/search/few-layouts.h"
#include "optimise/search/idle-reversals.h"
#include "optimise/search/time-limit.h"
#include "optimise/time/anneal-traffic.h"
#include "optimise/time/connect-inside.h"
#include "solve/reduce/problem-private.h"

/* Shares of the time. */
#define START_SHARE 0.1   /* for the fewest reversals */
#define TRIPS_SHARE 0.3   /* for short trips, where equilibria are dear */
#define REJOIN_SHARE 0.15 /* for a start that strands trips */
#define TIDY_SHARE 0.1    /* kept for dropping idle reversals, and for solving the runners-up */

/* Equilibria are dear if there is time for fewer than this from nothing, for each variable. */
#define ENOUGH_A_VARIABLE 5.0

typedef struct {
    const OwProblem *problem;
    const OwSearchOptions *options;
    OwProgress *progress;
    const OwRouting *routing;
    OwEquilibrium *solved;
    OwTimeRanking ranking;
    gint64 deadline;
} Search;

/* Solves a @layout on all processors, and offers it. Returns FALSE if cancelled. */
static gboolean
offer_start(Search *self, const OwLayout *layout, const OwProgress *progress)
{
    OwProgress unwatched = ow_progress_unwatched(progress);

    if (!layout || !ow_equilibrium_solve(self->solved, layout, OW_FINE_GAP, &unwatched))
        return FALSE;
    ow_time_ranking_offer(&self->ranking, layout, ow_equilibrium_get_totals(self->solved));
    return TRUE;
}

/* Layouts for threads to take, one at a time. */
typedef struct {
    Search *search;
    OwProgress *limit;
    GMutex lock;
    OwCursor *cursor;
    guint n_layouts, n_taken;
    gint n_tried; /* atomic */
} Queue;

static OwLayout *
take_layout(Queue *queue)
{
    OwLayout *layout = NULL;

    g_mutex_lock(&queue->lock);
    if (queue->n_taken < queue->n_layouts &&
        ow_progress_report(queue->limit, (double)queue->n_taken / queue->n_layouts)) {
        if (queue->n_taken++ > 0)
            ow_cursor_step(queue->cursor, OW_PREVIOUS);
        layout = ow_cursor_dup_layout(queue->cursor);
    }
    g_mutex_unlock(&queue->lock);
    return layout;
}

/* Layouts that follow each other are alike, so each starts from the one before. */
static void
try_queued(guint piece, gpointer data)
{
    Queue *queue = data;
    OwTimeRanking *ranking = &queue->search->ranking;
    g_auto(OwTrialFlows) probe;

    ow_trial_flows_init(&probe, queue->search->solved, queue->limit);
    for (OwLayout *layout; (layout = take_layout(queue)); ow_layout_unref(layout)) {
        OwTrafficTotals least = ow_time_ranking_get_least(ranking);

        ow_time_ranking_consider(
            ranking, &probe, layout,
            ow_trial_flows_screen(&probe, layout, least.total_time + least.error, OW_FULL_CAUTION));
        if (!ow_trial_flows_is_cancelled(&probe))
            g_atomic_int_inc(&queue->n_tried);
    }
}

/* Tries every layout, if they are few enough for the time. Returns whether it did. */
static gboolean
try_all(Search *self, double n_affordable, OwProgress *limit)
{
    Queue queue = {.search = self, .limit = limit};
    g_autoptr(OwCursor) cursor = queue.cursor =
        ow_find_last_of_few(self->problem, n_affordable, &queue.n_layouts, limit);

    if (!cursor)
        return FALSE;
    g_mutex_init(&queue.lock);
    ow_run_in_parallel(ow_count_trial_flows(self->problem->network), try_queued, &queue);
    g_mutex_clear(&queue.lock);
    return (guint)queue.n_tried == queue.n_layouts;
}

/* If the @layout last solved strands trips, offers one near it that may not. */
static void
rejoin_if_stranding(Search *self, const OwLayout *layout, OwProgress *limit)
{
    if (isfinite(ow_equilibrium_get_totals(self->solved).total_time))
        return;

    gint64 span = (gint64)(REJOIN_SHARE * self->options->seconds * G_USEC_PER_SEC);
    g_autoptr(OwTimeLimit) own_limit = ow_time_limit_new(g_get_monotonic_time() + span, limit);
    g_autoptr(OwLayout) rejoined =
        ow_connect_inside(self->routing, self->problem->first, layout, self->options->seed,
                          ow_time_limit_get_progress(own_limit));

    offer_start(self, rejoined, limit);
}

/* Annealing for short trips makes a thousand moves in the time of one equilibrium, and short trips
 * are half the battle. */
static void
start_from_short_trips(Search *self, OwProgress *limit)
{
    OwSearchOptions options = *self->options;
    g_autoptr(OwRanking) ranking = ow_ranking_new(1);

    options.measure = OW_MEASURE_MEAN_TRIP;
    options.seconds *= TRIPS_SHARE;
    if (!ow_measure_applies(options.measure, self->problem->network))
        return;
    ow_find_best(self->problem, &options, ranking, limit);

    g_autoptr(OwLayout) layout = ow_ranking_dup_leader(ranking);
    if (offer_start(self, layout, limit))
        rejoin_if_stranding(self, layout, limit);
}

/* Returns whether the leader is proven best. @seconds_each is the time that the start took. */
static gboolean
improve_on_start(Search *self, const OwLayout *start, double seconds_each)
{
    const OwReduction *reduction = self->problem->first;
    gint64 until = self->deadline - (gint64)(TIDY_SHARE * self->options->seconds * G_USEC_PER_SEC);
    g_autoptr(OwTimeLimit) time_limit = ow_time_limit_new(until, self->progress);
    OwProgress *limit = ow_time_limit_get_progress(time_limit);
    double n_affordable = self->options->seconds / seconds_each;

    if (try_all(self, n_affordable, limit))
        return TRUE;
    rejoin_if_stranding(self, start, limit);
    if (n_affordable < ENOUGH_A_VARIABLE * reduction->n_variables)
        start_from_short_trips(self, limit);

    g_autoptr(OwLayout) leader = ow_ranking_dup_leader(self->ranking.ranking);

    if (!ow_progress_is_cancelled(limit))
        ow_anneal_traffic(&(OwTrafficAnnealing){self->routing, reduction, leader, self->solved,
                                                until, self->options->seed},
                          &self->ranking, self->progress);
    return FALSE;
}

/* A ranked layout that is losing its idle reversals. */
typedef struct {
    OwTrialFlows probe;
    OwTrafficTotals at_first, now;
} Tidying;

static gboolean
is_no_worse(const OwLayout *layout, gpointer data)
{
    Tidying *tidying = data;
    OwTrialFlows *probe = &tidying->probe;

    ow_trial_flows_rewind(probe);
    if (ow_traffic_totals_beat(
            tidying->at_first,
            ow_trial_flows_screen(probe, layout, tidying->at_first.total_time, OW_SOME_CAUTION)))
        return FALSE;

    OwTrafficTotals totals = ow_trial_flows_solve(probe, layout, OW_FINE_GAP);

    if (ow_trial_flows_is_cancelled(probe) || ow_traffic_totals_beat(tidying->at_first, totals))
        return FALSE;
    if (ow_traffic_totals_beat(totals, tidying->at_first))
        tidying->at_first = totals;
    tidying->now = totals;
    ow_trial_flows_keep(probe);
    return TRUE;
}

/* Gives each ranked layout a value of its own at a fine gap, and drops its idle reversals. The
 * leader may take half the time that is left, and so on down. */
static void
finish(Search *self, gboolean is_proven)
{
    g_autoptr(GArray) candidates = ow_ranking_dup_layouts(self->ranking.ranking);
    Tidying tidying;
    double least = 0;

    ow_trial_flows_init(&tidying.probe, self->solved, self->progress);
    for (guint i = 0; i < candidates->len; i++) {
        OwRankedLayout *candidate = &g_array_index(candidates, OwRankedLayout, i);
        g_autoptr(OwLayout) before = candidate->layout;

        tidying.now = tidying.at_first = ow_trial_flows_solve(&tidying.probe, before, OW_FINE_GAP);
        ow_trial_flows_keep(&tidying.probe);

        gint64 now = g_get_monotonic_time();
        gint64 until = i + 1 < candidates->len ? now + (self->deadline - now) / 2 : self->deadline;

        candidate->layout = ow_drop_idle_reversals(
            &(OwReversalTrial){self->problem->network, self->routing, self->problem->first,
                               is_no_worse, &tidying, until},
            before, self->progress);
        candidate->is_proven = is_proven && i == 0;
        candidate->value = tidying.now.total_time;

        /* A runner-up that is level with the leader stays behind it. */
        if (i == 0)
            least = candidate->value;
        else if (candidate->value + 2 * tidying.now.error >= least)
            candidate->value = MAX(candidate->value, least);
    }
    if (!ow_trial_flows_is_cancelled(&tidying.probe))
        ow_ranking_refill(self->ranking.ranking, candidates);
    ow_trial_flows_clear(&tidying.probe);
}

void
ow_find_least_time(const OwProblem *problem, const OwSearchOptions *options, OwRanking *ranking,
                   OwProgress *progress)
{
    g_return_if_fail(problem->network->properties.goal.kind != OW_GOAL_ACYCLIC);

    gint64 deadline = g_get_monotonic_time() + (gint64)(options->seconds * G_USEC_PER_SEC);
    g_autoptr(OwLayout) start = ow_find_fewest_reversals(problem, START_SHARE * options->seconds,
                                                         options->budget, progress);
    g_autoptr(OwEquilibrium) solved = ow_equilibrium_new(problem->network);
    g_autoptr(OwRouting) routing = ow_routing_new(problem->network);
    Search self = {problem, options, progress, routing, solved, .deadline = deadline};
    gint64 began = g_get_monotonic_time();

    ow_time_ranking_init(&self.ranking, ranking, problem->network);
    if (offer_start(&self, start, progress)) {
        double seconds_each = (double)(g_get_monotonic_time() - began + 1) / G_USEC_PER_SEC;

        finish(&self, problem->first->n_variables == 0 ||
                          (options->seconds > 0 && improve_on_start(&self, start, seconds_each)));
    }
    ow_time_ranking_clear(&self.ranking);
}
