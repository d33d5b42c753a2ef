#include "optimise/search/walk-proof.h"

#include "base/parallel.h"
#include "sift/walk/walk.h"

typedef struct {
    const OwSearch *search;
    const OwScorer *scorer;
    OwProgress *progress;
    OwMeasure measures[OW_N_MEASURES]; /* the search's own first */
    double limits[OW_N_MEASURES];      /* on each of those */
    guint n_measures;

    GMutex lock;
    _Atomic double incumbent;
} Proof;

static void
add_limit(Proof *self, OwMeasure measure, double limit)
{
    guint i = 0;

    while (i < self->n_measures && self->measures[i] != measure)
        i++;
    self->limits[i] = i < self->n_measures ? MIN(self->limits[i], limit) : limit;
    self->measures[i] = measure;
    self->n_measures = MAX(self->n_measures, i + 1);
}

/* An equilibrium has no bound, and is left to the few layouts that might lead. */
static void
add_limits(Proof *self, const OwNetwork *network)
{
    for (guint i = 0; i < network->properties.n_conditions; i++) {
        const OwCondition *condition = &network->properties.conditions[i];

        if (condition->kind == OW_CONDITION_LIMIT && ow_condition_is_in_force(condition, network) &&
            !ow_measure_get_row(ow_condition_get_measure(condition))->is_of_traffic)
            add_limit(self, ow_condition_get_measure(condition), condition->limit);
    }
}

/* The walk's figures are only right to rounding, so it gives them the benefit of the doubt. */
static gboolean
is_promising(const OwWaypoint *point, gpointer data)
{
    Proof *self = data;

    for (guint i = 0; i < self->n_measures; i++)
        if (point->figures[i] > self->limits[i] + 1e-8 * fabs(self->limits[i]))
            return FALSE;
    return point->figures[0] < self->incumbent;
}

static gboolean
visit(const OwWaypoint *point, gpointer data)
{
    Proof *self = data;
    OwMeasure measure = self->measures[0];

    if (!is_promising(point, self) ||
        !ow_sifting_allows(self->search->set, point->layout, self->progress))
        return !ow_progress_is_cancelled(self->progress);

    g_autoptr(OwLayout) layout = ow_layout_copy(point->layout);
    double value = ow_scorer_score_by(self->scorer, layout, measure, NULL).values[measure];

    g_mutex_lock(&self->lock);
    self->incumbent = fmin(self->incumbent, value);
    ow_ranking_offer(self->search->ranking, &(OwRankedLayout){.layout = layout, .value = value});
    g_mutex_unlock(&self->lock);
    return TRUE;
}

gboolean
ow_prove_by_walk(OwSearch *search, const OwScorer *scorer, gboolean long_shot, double seconds)
{
    g_autoptr(GArray) ranked = ow_ranking_dup_layouts(search->ranking);
    OwProgress unwatched = ow_progress_unwatched(&search->timed);
    OwProgress timed = ow_progress_within(&unwatched, seconds);
    Proof self = {.search = search,
                  .scorer = scorer,
                  .progress = &timed,
                  .incumbent = g_array_index(ranked, OwRankedLayout, 0).value};

    add_limit(&self, search->options->measure, INFINITY);
    add_limits(&self, scorer->network);

    OwWalk walk = {.scorer = scorer,
                   .measures = self.measures,
                   .n_measures = self.n_measures,
                   .is_promising = is_promising,
                   .visit = visit,
                   .data = &self};
    gboolean is_finished =
        long_shot || ow_count_in_diagrams(search->diagrams) <=
                         ow_walk_guess_rate(&walk) * ow_count_threads() * seconds;

    g_mutex_init(&self.lock);
    for (guint i = 0; is_finished && i < search->diagrams->len; i++)
        is_finished = ow_walk_run(&walk, search->diagrams->pdata[i], &timed);
    g_mutex_clear(&self.lock);
    return is_finished;
}
