#include "optimise/time/least-time.h"

#include "base/parallel.h"
#include "optimise/cost/sifted-cost.h"
#include "optimise/search/idle-reversals.h"
#include "optimise/time/anneal-traffic.h"
#include "optimise/time/connect-inside.h"
#include "solve/reduce/problem-private.h"

/* Shares of the time. */
#define START_SHARE 0.1    /* for the fewest reversals */
#define CONNECT_SHARE 0.15 /* for a start that strands trips */

/* Equilibria are dear if there is time for fewer than this from nothing, for each variable. */
#define ENOUGH_A_VARIABLE 5.0

typedef struct {
    OwSearch search;
    OwCheapStartFunc cheap_start;
    const OwLayout *start;
    const OwRouting *routing;
    OwEquilibrium *solved;
    OwTimeRanking ranking;

    /* For tidying. */
    OwTrialFlows trial;
    OwTrafficTotals at_first, now; /* of the layout at hand */
    double least;                  /* the leader's value, once it has had its turn */
} TimeSearch;

/* Solves a @layout on all processors, and offers it. Returns FALSE if the set lacks it, or if
 * cancelled. */
static gboolean
offer_start(TimeSearch *self, const OwLayout *layout, const OwProgress *progress)
{
    OwProgress unwatched = ow_progress_unwatched(progress);

    if (!layout || !ow_sifting_allows(self->search.set, layout, progress) ||
        !ow_equilibrium_solve(self->solved, layout, OW_FINE_GAP, &unwatched))
        return FALSE;
    ow_time_ranking_offer(&self->ranking, layout, ow_equilibrium_get_totals(self->solved));
    return TRUE;
}

/* Layouts for threads to take, one at a time. */
typedef struct {
    TimeSearch *owner;
    GMutex lock;
    OwTour *tour;
    gint n_tried; /* atomic */
} Queue;

static OwLayout *
take_layout(Queue *queue)
{
    OwLayout *layout = NULL;

    g_mutex_lock(&queue->lock);
    if (ow_progress_report(&queue->owner->search.timed,
                           (double)queue->tour->n_taken / queue->tour->n_layouts))
        layout = ow_tour_take(queue->tour);
    g_mutex_unlock(&queue->lock);
    return layout;
}

/* Layouts that follow each other are alike, so each starts from the one before. */
static void
try_queued(guint piece, gpointer data)
{
    Queue *queue = data;
    OwTimeRanking *ranking = &queue->owner->ranking;
    g_auto(OwTrialFlows) trial;

    ow_trial_flows_init(&trial, queue->owner->solved, &queue->owner->search.timed);
    for (OwLayout *layout; (layout = take_layout(queue)); ow_layout_unref(layout)) {
        OwTrafficTotals least = ow_time_ranking_get_least(ranking);

        if (ow_sifting_allows(queue->owner->search.set, layout, &trial.progress))
            ow_time_ranking_consider(ranking, &trial, layout,
                                     ow_trial_flows_screen(&trial, layout,
                                                           least.total_time + least.error,
                                                           OW_FULL_CAUTION));
        if (!ow_trial_flows_is_cancelled(&trial))
            g_atomic_int_inc(&queue->n_tried);
    }
}

static gboolean
try_all(OwSearch *search, OwTour *tour)
{
    Queue queue = {.owner = (TimeSearch *)search, .tour = tour};

    g_mutex_init(&queue.lock);
    ow_run_in_parallel(ow_count_trial_flows(search->problem->network), try_queued, &queue);
    g_mutex_clear(&queue.lock);
    return (guint)queue.n_tried == tour->n_layouts;
}

/* If the @layout last solved strands trips, offers one near it that may not. */
static void
connect_if_stranding(TimeSearch *self, const OwLayout *layout)
{
    OwSearch *search = &self->search;

    if (isfinite(ow_equilibrium_get_totals(self->solved).total_time))
        return;

    OwProgress timed = ow_progress_within(&search->timed, CONNECT_SHARE * search->options->seconds);
    g_autoptr(OwLayout) connected = ow_connect_inside(self->routing, search->problem->first, layout,
                                                      search->options->seed, &timed);

    offer_start(self, connected, &search->timed);
}

static gboolean
improve(OwSearch *search)
{
    TimeSearch *self = (TimeSearch *)search;
    const OwReduction *reduction = search->problem->first;

    connect_if_stranding(self, self->start);
    if (search->n_affordable < ENOUGH_A_VARIABLE * reduction->n_variables) {
        g_autoptr(OwLayout) layout = self->cheap_start(search);

        if (offer_start(self, layout, &search->timed))
            connect_if_stranding(self, layout);
    }

    g_autoptr(OwLayout) leader = ow_ranking_dup_leader(search->ranking);

    if (!ow_progress_is_cancelled(&search->timed))
        ow_anneal_traffic(&(OwTrafficAnnealing){self->routing, reduction, leader, self->solved,
                                                search->options->seed, search->set},
                          &self->ranking, &search->timed);
    return FALSE;
}

static gboolean
is_no_worse(const OwLayout *layout, gpointer data)
{
    TimeSearch *self = data;
    OwTrialFlows *trial = &self->trial;

    if (!ow_sifting_allows(self->search.set, layout, &trial->progress))
        return FALSE;
    ow_trial_flows_rewind(trial);
    if (ow_traffic_totals_beat(
            self->at_first,
            ow_trial_flows_screen(trial, layout, self->at_first.total_time, OW_SOME_CAUTION)))
        return FALSE;

    OwTrafficTotals totals = ow_trial_flows_solve(trial, layout, OW_FINE_GAP);

    if (ow_trial_flows_is_cancelled(trial) || ow_traffic_totals_beat(self->at_first, totals))
        return FALSE;
    if (ow_traffic_totals_beat(totals, self->at_first))
        self->at_first = totals;
    self->now = totals;
    ow_trial_flows_keep(trial);
    return TRUE;
}

/* Also gives the layout a value of its own, at a fine gap. */
static void
tidy(OwSearch *search, OwRankedLayout *ranked, OwProgress *timed)
{
    TimeSearch *self = (TimeSearch *)search;
    gboolean is_leader = !self->trial.base;
    g_autoptr(OwLayout) before = ranked->layout;

    if (is_leader)
        ow_trial_flows_init(&self->trial, self->solved, search->progress);
    self->now = self->at_first = ow_trial_flows_solve(&self->trial, before, OW_FINE_GAP);
    ow_trial_flows_keep(&self->trial);
    ranked->layout =
        ow_drop_idle_reversals(&(OwReversalTrial){search->problem->network, self->routing,
                                                  search->problem->first, is_no_worse, self},
                               before, timed);
    ranked->value = self->now.total_time;

    /* A runner-up that is level with the leader stays behind it. */
    if (is_leader)
        self->least = ranked->value;
    else if (ranked->value + 2 * self->now.error >= self->least)
        ranked->value = MAX(ranked->value, self->least);
}

static void
finish(OwSearch *search, GArray *tidied, gboolean is_proven)
{
    g_array_index(tidied, OwRankedLayout, 0).is_proven = is_proven;
    if (!ow_progress_is_cancelled(search->progress))
        ow_ranking_refill(search->ranking, tidied);
    ow_trial_flows_clear(&((TimeSearch *)search)->trial);
}

void
ow_search_least_time(const OwSearch *search, OwCheapStartFunc cheap_start)
{
    const OwNetwork *network = search->problem->network;
    double seconds = search->options->seconds;

    g_return_if_fail(network->properties.goal.kind != OW_GOAL_ACYCLIC);

    g_autoptr(OwLayout) start =
        ow_search_find_cheapest(search, OW_MEASURE_REVERSALS, START_SHARE * seconds);
    g_autoptr(OwEquilibrium) solved = ow_equilibrium_new(network);
    g_autoptr(OwRouting) routing = ow_routing_new(network);
    TimeSearch self = {*search, cheap_start, start, routing, .solved = solved};
    OwProgress solving = ow_progress_within(search->progress, INFINITY);

    ow_time_ranking_init(&self.ranking, search->ranking, network);
    if (offer_start(&self, start, &solving)) {
        self.search.n_affordable = seconds / ow_progress_get_seconds_spent(&solving);
        self.search.keeps_time_to_tidy = TRUE;
        ow_search_run(&self.search, &(OwSearchSteps){try_all, improve, tidy, finish});
    }
    ow_time_ranking_clear(&self.ranking);
}
