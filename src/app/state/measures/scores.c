#include "app/state/measures/scores.h"

#include "measure/meaning.h"
#include "measure/scorer.h"
#include "measure/trips.h"
#include "model/plan/changes.h"

/* Layouts that only flash by are not measured, and the solver has the processors first. */
#define SETTLE_MILLISECONDS 80

struct _OwScores {
    OwWorker worker;
    OwScoring scoring;
    guint timer;
};

static void
scoring_clear(gpointer data)
{
    OwScoring *scoring = data;

    g_clear_pointer(&scoring->network, ow_network_unref);
    g_clear_pointer(&scoring->layout, ow_layout_unref);
}

gboolean
ow_scores_include(OwMeasure measure)
{
    return !ow_measure_get_row(measure)->is_of_area && !ow_measure_get_row(measure)->is_of_traffic;
}

/* Until the user sets some, costs only count reversals again. */
static gboolean
has_own_costs(const OwNetwork *network)
{
    OwRoadCostFunc cost = ow_measure_get_row(OW_MEASURE_COST)->road_cost;
    OwRoadCostFunc reversals = ow_measure_get_row(OW_MEASURE_REVERSALS)->road_cost;

    for (guint r = 0; r < network->n_roads; r++)
        for (OwWay way = OW_FORWARD; way <= OW_BACKWARD && ow_network_directs(network, r); way++)
            if (cost(&network->roads[r], way) != reversals(&network->roads[r], way))
                return TRUE;
    return FALSE;
}

guint
ow_find_key_measures(const OwNetwork *network)
{
    static const OwMeasure by_weight[] = {
        OW_MEASURE_TOTAL_TIME,       OW_MEASURE_SHORTCUTS,
        OW_MEASURE_LOCAL_TRIP,       OW_MEASURE_MEAN_DISTANCE,
        OW_MEASURE_LONGEST_DISTANCE, OW_MEASURE_MEAN_TRIP,
        OW_MEASURE_REVERSALS,        OW_MEASURE_COST,
        OW_MEASURE_LONGEST_TRIP,
    };
    guint keys = 0, n_keys = 0;

    for (guint i = 0; i < G_N_ELEMENTS(by_weight) && n_keys < 4; i++) {
        if (ow_measure_applies(by_weight[i], network) &&
            ow_measure_has_meaning(by_weight[i], network) &&
            (by_weight[i] != OW_MEASURE_COST || has_own_costs(network))) {
            keys |= 1u << by_weight[i];
            n_keys++;
        }
    }
    return keys;
}

static gboolean
has_two_way_value(OwMeasure measure)
{
    return ow_measure_get_row(measure)->has_two_way_value;
}

static OwScore
score_some(const OwScorer *scorer, const OwLayout *layout, gboolean (*is_wanted)(OwMeasure measure),
           OwProgress *progress)
{
    OwScore score = {.is_sampled = FALSE};

    for (OwMeasure measure = 0; measure < OW_N_MEASURES; measure++)
        score.values[measure] = NAN;
    for (OwMeasure measure = 0; measure < OW_N_MEASURES; measure++) {
        const OwMeasureRow *row = ow_measure_get_row(measure);

        if (is_wanted(measure) && isnan(score.values[measure]) &&
            ow_measure_applies(measure, scorer->network))
            row->score(scorer, layout, &score, progress);
    }
    return score;
}

static void
scoring_work(gpointer data, OwProgress *progress)
{
    OwScoring *scoring = data;
    g_autoptr(OwScorer) scorer = ow_scorer_new(scoring->network, FALSE);
    g_autoptr(OwLayout) today = ow_layout_new_today(scoring->network);
    g_autoptr(OwLayout) two_way = ow_layout_copy(scoring->layout);

    scoring->score = score_some(scorer, scoring->layout, ow_scores_include, progress);
    scoring->detour =
        ow_network_goal_is_strong(scoring->network) && ow_network_has_today(scoring->network)
            ? ow_scorer_find_worst_detour(scorer, scoring->layout, today, progress)
            : (OwDetour){0};
    if (scoring->knows_yardsticks)
        return;
    for (guint r = 0; r < two_way->n_roads; r++)
        two_way->way[r] = two_way->way[r] == OW_CLOSED ? OW_CLOSED : OW_BOTH;
    scoring->today = score_some(scorer, today, ow_scores_include, progress);
    scoring->two_way = score_some(scorer, two_way, has_two_way_value, progress);
    for (OwMeasure measure = 0; measure < OW_N_MEASURES; measure++)
        if (!has_two_way_value(measure))
            scoring->two_way.values[measure] = NAN;
    scoring->knows_yardsticks = TRUE;
}

static void
scoring_done(gpointer self, gpointer data)
{
    OW_SWAP(OwScoring, OW_SCORES(self)->scoring, *(OwScoring *)data);
    OW_SCORES(self)->scoring.is_fresh = TRUE;
    ow_worker_announce(self);
}

static const OwJobKind scoring_kind = {scoring_work, scoring_done, scoring_clear, sizeof(OwScoring),
                                       OW_JOB_LENGTHY};

static void
on_settled(gpointer data)
{
    OwScores *self = data;
    OwScoring wanted = self->scoring;

    self->timer = 0;
    ow_network_ref(wanted.network);
    ow_layout_ref(wanted.layout);
    ow_job_start(&self->worker.job, &scoring_kind, self, &wanted);
}

static void
stop(OwScores *self)
{
    g_clear_handle_id(&self->timer, g_source_remove);
    ow_job_cancel(&self->worker.job);
    scoring_clear(&self->scoring);
}

static void
follow(OwScores *self)
{
    const OwNetwork *network = ow_browser_get_network(self->worker.browser);
    const OwLayout *layout = ow_browser_has_layout(self->worker.browser)
                                 ? ow_browser_get_layout(self->worker.browser)
                                 : NULL;

    if (network == self->scoring.network && layout == self->scoring.layout)
        return;
    self->scoring.is_fresh = FALSE;
    self->scoring.knows_yardsticks &= network == self->scoring.network;
    stop(self);
    if (layout) {
        self->scoring.network = ow_network_ref(network);
        self->scoring.layout = ow_layout_ref(layout);
        self->timer = g_timeout_add_once(SETTLE_MILLISECONDS, on_settled, self);
    }
    ow_worker_announce(self);
}

OW_DEFINE_WORKER(OwScores, ow_scores, stop, NULL)

OwScores *
ow_scores_new(OwBrowser *browser)
{
    return ow_worker_new(OW_TYPE_SCORES, browser, G_CALLBACK(follow));
}

const OwScoring *
ow_scores_get(OwScores *self)
{
    return &self->scoring;
}
