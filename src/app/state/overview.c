#include "app/state/overview.h"

#include "measure/meaning.h"
/* A glimpse of the spread comes first, so that the plot is never long empty. */
#define GLIMPSE_SECONDS 0.4
#define SPREAD_SECONDS 5.0
#define FRONT_SECONDS 20.0
#define GALLERY_SECONDS 2.0

enum { GLIMPSE_POINTS = 3000, MOST_POINTS = 60000, SPREAD_BYTES = 32 << 20 };
enum { POLL_MILLISECONDS = 200 };

struct _OwOverview {
    OwWorker worker; /* whose job finds the spread, or fills the gallery */

    OwChosenLayouts *chosen_layouts;
    OwOverviewMode mode;
    OwOverviewFindings findings;
    gboolean are_measures_chosen;
    guint32 seed;

    OwFront *front;
    guint front_revision, timer;
    OwJob *front_job, *landmark_job;
};

typedef struct {
    OwLayoutSet *set;
    OwMeasure measures[2];
    guint32 seed;
    gboolean is_glimpse;
    OwFront *front;
    GArray *found;
    OwSpreadKind kind;
} Work;

static Work
work_new(OwOverview *self)
{
    const OwOverviewFindings *findings = &self->findings;

    return (Work){.set = ow_layout_set_ref(findings->set),
                  .measures = {findings->measures[0], findings->measures[1]},
                  .seed = self->seed};
}

static void
work_clear(gpointer data)
{
    Work *work = data;

    ow_layout_set_unref(work->set);
    g_clear_pointer(&work->front, ow_front_unref);
    g_clear_pointer(&work->found, g_array_unref);
}

static void
replace_array(GArray **array, GArray *taken)
{
    g_array_unref(*array);
    *array = taken;
}

static void find_spread(OwOverview *self, gboolean is_glimpse);

static void
spread_work(gpointer data, OwProgress *progress)
{
    Work *work = data;
    guint room = SPREAD_BYTES / (ow_layout_set_get_network(work->set)->n_roads + 1);
    guint most = MIN(room, work->is_glimpse ? GLIMPSE_POINTS : MOST_POINTS);
    OwProgress part =
        ow_progress_within(progress, work->is_glimpse ? GLIMPSE_SECONDS : SPREAD_SECONDS);

    work->found = ow_find_spread(work->set, work->measures, most, work->seed, &work->kind, &part);
}

static void
spread_done(gpointer owner, gpointer data)
{
    OwOverview *self = owner;
    Work *work = data;

    replace_array(&self->findings.spread, g_steal_pointer(&work->found));
    self->findings.spread_kind = work->kind;
    if (work->is_glimpse && work->kind != OW_SPREAD_WHOLE)
        find_spread(self, FALSE);
    ow_worker_announce(self);
}

static void
find_spread(OwOverview *self, gboolean is_glimpse)
{
    static const OwJobKind kind = {spread_work, spread_done, work_clear, sizeof(Work),
                                   OW_JOB_LENGTHY};
    Work work = work_new(self);

    work.is_glimpse = is_glimpse;
    ow_job_start(&self->worker.job, &kind, self, &work);
}

static void
read_front(OwOverview *self)
{
    /* In this order, so that points which are called proven are the last ones. */
    self->front_revision = ow_front_get_revision(self->front);
    self->findings.is_front_proven = ow_front_is_proven(self->front);
    replace_array(&self->findings.front, ow_front_dup_points(self->front));
    ow_worker_announce(self);
}

static gboolean
poll_front(gpointer data)
{
    OwOverview *self = data;

    if (ow_front_get_revision(self->front) != self->front_revision)
        read_front(self);
    return G_SOURCE_CONTINUE;
}

static void
front_work(gpointer data, OwProgress *progress)
{
    Work *work = data;
    OwProgress part = ow_progress_within(progress, FRONT_SECONDS);

    ow_find_front(work->set, work->front, work->seed, &part);
}

static void
front_done(gpointer owner, gpointer data)
{
    g_clear_handle_id(&OW_OVERVIEW(owner)->timer, g_source_remove);
    read_front(owner);
}

static void
find_front(OwOverview *self)
{
    static const OwJobKind kind = {front_work, front_done, work_clear, sizeof(Work),
                                   OW_JOB_LENGTHY};
    Work work = work_new(self);

    if (!self->front)
        self->front = ow_front_new(work.measures[0], work.measures[1]);
    work.front = ow_front_ref(self->front);
    ow_job_start(&self->front_job, &kind, self, &work);
    self->timer = g_timeout_add(POLL_MILLISECONDS, poll_front, self);
}

static void
append_point(GArray *points, const OwLayout *layout)
{
    g_array_append_vals(points, &(OwPlotPoint){.layout = ow_layout_ref(layout)}, 1);
}

/* Layouts that it is given are only measured. */
static void
gallery_work(gpointer data, OwProgress *progress)
{
    Work *work = data;
    g_autoptr(OwScorer) scorer = ow_scorer_new(ow_layout_set_get_network(work->set), FALSE);

    if (work->found->len == 0) {
        OwProgress part = ow_progress_within(progress, GALLERY_SECONDS);
        g_autoptr(GPtrArray) layouts =
            ow_find_varied(work->set, OW_GALLERY_SIZE, work->seed, &part);

        for (guint i = 0; i < layouts->len; i++)
            append_point(work->found, layouts->pdata[i]);
    }
    for (guint i = 0; i < work->found->len && !ow_progress_is_cancelled(progress); i++)
        ow_plot_point_measure(&g_array_index(work->found, OwPlotPoint, i), scorer, work->measures,
                              progress);
}

static void
gallery_done(gpointer owner, gpointer data)
{
    replace_array(&OW_OVERVIEW(owner)->findings.varied, g_steal_pointer(&((Work *)data)->found));
    ow_worker_announce(owner);
}

/* With the layouts of the @kept points, if there are any. */
static void
fill_gallery(OwOverview *self, const GArray *kept)
{
    static const OwJobKind kind = {gallery_work, gallery_done, work_clear, sizeof(Work),
                                   OW_JOB_LENGTHY};
    Work work = work_new(self);

    work.found = ow_plot_points_new();
    for (guint i = 0; kept && i < kept->len; i++)
        append_point(work.found, g_array_index(kept, OwPlotPoint, i).layout);
    ow_job_start(&self->worker.job, &kind, self, &work);
}

static void
landmark_work(gpointer data, OwProgress *progress)
{
    ow_landmarks_measure(((Work *)data)->found, ((Work *)data)->measures, progress);
}

static void
landmark_done(gpointer owner, gpointer data)
{
    replace_array(&OW_OVERVIEW(owner)->findings.landmarks, g_steal_pointer(&((Work *)data)->found));
    g_signal_emit_by_name(owner, "landmarks-changed");
}

static void
find_landmarks(OwOverview *self)
{
    static const OwJobKind kind = {landmark_work, landmark_done, work_clear, sizeof(Work),
                                   OW_JOB_LENGTHY};

    if (self->mode != OW_OVERVIEW_PLOT || !self->findings.set)
        return;

    Work work = work_new(self);

    work.found = ow_landmarks_list(self->chosen_layouts, self->findings.landmarks);
    ow_job_start(&self->landmark_job, &kind, self, &work);
}

gboolean
ow_overview_offers(OwMeasure measure, const OwNetwork *network)
{
    return ow_measure_applies(measure, network) && ow_measure_check_size(measure, network, NULL);
}

/* Default costs only count the reversals. */
static gboolean
has_own_costs(const OwNetwork *network)
{
    OwRoadCostFunc cost = ow_measure_get_row(OW_MEASURE_COST)->road_cost;
    OwRoadCostFunc reversals = ow_measure_get_row(OW_MEASURE_REVERSALS)->road_cost;

    for (guint r = 0; r < network->n_roads; r++)
        for (OwWay way = OW_FORWARD; way <= OW_BACKWARD; way++)
            if (network->roads[r].kind == OW_ROAD_ONE_WAY &&
                cost(&network->roads[r], way) != reversals(&network->roads[r], way))
                return TRUE;
    return FALSE;
}

/* They mean something if there is a today, or if the user has put a limit on them. */
static gboolean
heeds_reversals(const OwNetwork *network)
{
    for (guint i = 0; i < network->properties.n_conditions; i++) {
        const OwCondition *condition = &network->properties.conditions[i];

        if (condition->kind == OW_CONDITION_LIMIT &&
            ow_condition_get_measure(condition) == OW_MEASURE_REVERSALS)
            return TRUE;
    }
    return ow_measure_has_meaning(OW_MEASURE_REVERSALS, network);
}

/* A price across, and what it buys upward. */
static void
suggest_measures(const OwNetwork *network, OwMeasure measures[2])
{
    static const OwMeasure benefits[] = {OW_MEASURE_LOCAL_TRIP, OW_MEASURE_MEAN_TRIP,
                                         OW_MEASURE_MEAN_DISTANCE, OW_MEASURE_COST};
    const OwMeasure *benefit = benefits;

    while (!ow_measure_applies(*benefit, network))
        benefit++;
    measures[1] = *benefit;
    if (*benefit == OW_MEASURE_LOCAL_TRIP && ow_measure_applies(OW_MEASURE_SHORTCUTS, network))
        measures[0] = OW_MEASURE_SHORTCUTS;
    else if (*benefit != OW_MEASURE_COST && has_own_costs(network))
        measures[0] = OW_MEASURE_COST;
    else if (*benefit == OW_MEASURE_COST || heeds_reversals(network))
        measures[0] = OW_MEASURE_REVERSALS;
    else
        measures[0] = *benefit == OW_MEASURE_MEAN_DISTANCE ? OW_MEASURE_LONGEST_DISTANCE
                                                           : OW_MEASURE_LONGEST_TRIP;
}

static void
settle_measures(OwOverview *self)
{
    const OwNetwork *network = ow_layout_set_get_network(self->findings.set);
    OwMeasure *measures = self->findings.measures;

    self->are_measures_chosen &=
        ow_overview_offers(measures[0], network) && ow_overview_offers(measures[1], network);
    if (!self->are_measures_chosen)
        suggest_measures(network, measures);
}

static void
halt(OwOverview *self)
{
    ow_job_cancel(&self->worker.job);
    ow_job_cancel(&self->front_job);
    g_clear_handle_id(&self->timer, g_source_remove);
}

static void
forget(OwOverview *self)
{
    halt(self);
    ow_job_cancel(&self->landmark_job);
    g_clear_pointer(&self->front, ow_front_unref);
    self->front_revision = 0;
    self->findings.is_front_proven = FALSE;
    self->findings.spread_kind = OW_SPREAD_VARIED;
    g_array_set_size(self->findings.spread, 0);
    g_array_set_size(self->findings.front, 0);
    g_array_set_size(self->findings.landmarks, 0);
    replace_array(&self->findings.varied, ow_plot_points_new());
}

/* Looks for what the view lacks, or with @afresh for what it has too. */
static void
proceed(OwOverview *self, gboolean afresh)
{
    const OwOverviewFindings *findings = &self->findings;

    halt(self);
    if (findings->set && self->mode == OW_OVERVIEW_PLOT) {
        if (findings->spread_kind != OW_SPREAD_WHOLE)
            find_spread(self, findings->spread->len == 0);
        if (!findings->is_front_proven)
            find_front(self);
        find_landmarks(self);
    } else if (findings->set && (afresh || findings->varied->len == 0)) {
        fill_gallery(self, NULL);
    }
    ow_worker_announce(self);
}

/* Returns whether the set is another. */
static gboolean
follow_set(OwOverview *self)
{
    const OwLayoutSet *set =
        self->mode == OW_OVERVIEW_NONE
            ? NULL
            : ow_analysis_get_set(ow_browser_get_analysis(self->worker.browser));

    if (set == self->findings.set)
        return FALSE;
    forget(self);
    g_clear_pointer(&self->findings.set, ow_layout_set_unref);
    if (set) {
        self->findings.set = ow_layout_set_ref(set);
        settle_measures(self);
    }
    proceed(self, FALSE);
    return TRUE;
}

static void
follow(OwOverview *self)
{
    if (!follow_set(self))
        find_landmarks(self);
}

static void
on_replaced(OwOverview *self)
{
    self->are_measures_chosen = FALSE;
}

static void
overview_clear(OwOverview *self)
{
    if (!self->chosen_layouts)
        return;
    forget(self);
    g_clear_pointer(&self->findings.set, ow_layout_set_unref);
    g_array_unref(self->findings.spread);
    g_array_unref(self->findings.front);
    g_array_unref(self->findings.varied);
    g_array_unref(self->findings.landmarks);
    g_clear_object(&self->chosen_layouts);
}

OW_DEFINE_WORKER(OwOverview, ow_overview, overview_clear, "landmarks-changed", NULL)

OwOverview *
ow_overview_new(OwChosenLayouts *chosen_layouts)
{
    OwBrowser *browser = ow_chosen_layouts_get_browser(chosen_layouts);
    OwOverview *self = ow_worker_new(OW_TYPE_OVERVIEW, browser, G_CALLBACK(follow));

    self->chosen_layouts = g_object_ref(chosen_layouts);
    self->findings = (OwOverviewFindings){.measures = {OW_MEASURE_REVERSALS, OW_MEASURE_COST},
                                          .spread = ow_plot_points_new(),
                                          .front = ow_plot_points_new(),
                                          .varied = ow_plot_points_new(),
                                          .spread_kind = OW_SPREAD_VARIED,
                                          .landmarks = ow_landmarks_new()};
    ow_watch(ow_browser_get_analysis(browser), "changed", follow_set, self);
    ow_watch(ow_browser_get_document(browser), "replaced", on_replaced, self);
    ow_watch(chosen_layouts, "changed", follow, self);
    return self;
}

void
ow_overview_set_mode(OwOverview *self, OwOverviewMode mode)
{
    if (mode == self->mode)
        return;
    self->mode = mode;
    if (!follow_set(self))
        proceed(self, FALSE);
}

const OwOverviewFindings *
ow_overview_get_findings(OwOverview *self)
{
    return &self->findings;
}

void
ow_overview_choose_measure(OwOverview *self, guint axis, OwMeasure measure)
{
    OwOverviewFindings *findings = &self->findings;

    if (!findings->set || measure == findings->measures[axis] ||
        !ow_overview_offers(measure, ow_layout_set_get_network(findings->set)))
        return;

    g_autoptr(GArray) kept = g_array_ref(findings->varied);

    if (findings->measures[!axis] == measure)
        findings->measures[!axis] = findings->measures[axis];
    findings->measures[axis] = measure;
    self->are_measures_chosen = TRUE;
    forget(self);
    if (self->mode == OW_OVERVIEW_PLOT) {
        proceed(self, FALSE);
    } else {
        fill_gallery(self, kept);
        ow_worker_announce(self);
    }
}

gboolean
ow_overview_is_busy(OwOverview *self)
{
    return self->worker.job || self->front_job;
}

void
ow_overview_stop(OwOverview *self)
{
    halt(self);
    if (self->front)
        read_front(self);
    else
        ow_worker_announce(self);
}

void
ow_overview_look_again(OwOverview *self)
{
    self->seed++;
    proceed(self, TRUE);
}
