#include "app/state/measures/area-measures.h"

#include "model/differences.h"
#include "words/area-words.h"

typedef struct {
    OwFindings findings;
    OwJob *shortcuts_job, *trip_job;
} Inquiry;

struct _OwAreaMeasures {
    OwWorker worker;

    OwNetwork *network;
    OwMeasuredArea *area; /* of an earlier network, while the job runs */
    Inquiry inquiries[OW_N_SUBJECTS];
    OwSubject shown;
};

/* Every job has this for its data: it is handed what it needs and fills in what it finds. */
typedef struct {
    OwNetwork *network;
    OwMeasuredArea *area;
    OwSubject subject;
    OwFindings findings;
} Task;

static void
area_clear(gpointer data)
{
    OwMeasuredArea *area = data;

    ow_scorer_free(area->scorer);
    g_free(area->name);
}

OW_DEFINE_SHARED(OwMeasuredArea, measured_area, area_clear)

static void
findings_clear(OwFindings *findings)
{
    g_clear_pointer(&findings->layout, ow_layout_unref);
    g_clear_pointer(&findings->shortcuts, ow_shortcuts_unref);
    g_clear_pointer(&findings->trips, ow_local_trips_unref);
    *findings = (OwFindings){.local_trip = NAN};
}

static void
task_clear(gpointer data)
{
    Task *task = data;

    g_clear_pointer(&task->network, ow_network_unref);
    g_clear_pointer(&task->area, ow_measured_area_unref);
    findings_clear(&task->findings);
}

static void
shortcuts_work(gpointer data, OwProgress *progress)
{
    Task *task = data;
    g_autoptr(OwShortcuts) earlier = task->findings.shortcuts;

    task->findings.shortcuts =
        ow_scorer_renew_shortcuts(task->area->scorer, task->findings.layout, earlier, progress);
}

static void
shortcuts_done(gpointer self, gpointer data)
{
    Task *task = data;
    OwFindings *findings = &OW_AREA_MEASURES(self)->inquiries[task->subject].findings;

    OW_SWAP(OwShortcuts *, findings->shortcuts, task->findings.shortcuts);
    findings->has_fresh_shortcuts = TRUE;
    ow_worker_announce(self);
}

static const OwJobKind shortcuts_kind = {shortcuts_work, shortcuts_done, task_clear, sizeof(Task),
                                         OW_JOB_BRIEF};

static void
trip_work(gpointer data, OwProgress *progress)
{
    Task *task = data;
    g_autoptr(OwLocalTrips) earlier = task->findings.trips;

    task->findings.trips =
        ow_scorer_find_local_trips(task->area->scorer, task->findings.layout, earlier, progress);
}

static void
trip_done(gpointer self, gpointer data)
{
    Task *task = data;
    OwFindings *findings = &OW_AREA_MEASURES(self)->inquiries[task->subject].findings;

    OW_SWAP(OwLocalTrips *, findings->trips, task->findings.trips);
    findings->local_trip = ow_local_trips_get_mean(findings->trips);
    findings->has_fresh_trip = TRUE;
    ow_worker_announce(self);
}

static const OwJobKind trip_kind = {trip_work, trip_done, task_clear, sizeof(Task), OW_JOB_BRIEF};

/* The job gets the latest findings to build on, or today's if there are none. */
static void
start(OwAreaMeasures *self, OwSubject subject, OwJob **slot, const OwJobKind *kind)
{
    const OwFindings *own = &self->inquiries[subject].findings;
    const OwFindings *earlier = own->shortcuts ? own : &self->inquiries[OW_SUBJECT_TODAY].findings;
    OwFindings given = {.layout = ow_layout_ref(own->layout),
                        .shortcuts =
                            earlier->shortcuts ? ow_shortcuts_ref(earlier->shortcuts) : NULL,
                        .trips = earlier->trips ? ow_local_trips_ref(earlier->trips) : NULL};

    ow_job_start(
        slot, kind, self,
        &(Task){.area = ow_measured_area_ref(self->area), .subject = subject, .findings = given});
}

/* Turns to @layout, or to none for NULL. The work waits for the area. */
static void
inquire(OwAreaMeasures *self, OwSubject subject, const OwLayout *layout)
{
    Inquiry *inquiry = &self->inquiries[subject];
    OwLayout *earlier = inquiry->findings.layout; /* which may be the same one */

    ow_job_cancel(&inquiry->shortcuts_job);
    ow_job_cancel(&inquiry->trip_job);
    inquiry->findings.layout = layout ? ow_layout_ref(layout) : NULL;
    g_clear_pointer(&earlier, ow_layout_unref);
    inquiry->findings.has_fresh_shortcuts = inquiry->findings.has_fresh_trip = FALSE;
    if (!layout)
        findings_clear(&inquiry->findings);
    if (!layout || !self->area || self->worker.job)
        return;
    start(self, subject, &inquiry->shortcuts_job, &shortcuts_kind);
    if (subject != OW_SUBJECT_PROPOSAL && ow_measure_applies(OW_MEASURE_LOCAL_TRIP, self->network))
        start(self, subject, &inquiry->trip_job, &trip_kind);
}

static void
area_work(gpointer data, OwProgress *progress)
{
    Task *task = data;
    const OwNetwork *network = task->network;
    OwMeasuredArea *area = task->area = g_atomic_rc_box_new0(OwMeasuredArea);

    area->scorer = ow_scorer_new(network, FALSE);
    area->name = ow_name_area(network, area->scorer->area);
    area->is_picked = ow_network_has_picked_area(network);
    area->is_whole = TRUE;
    for (guint r = 0; r < network->n_roads; r++)
        area->is_whole &=
            network->roads[r].is_main || area->scorer->area->neighbourhood[r] != OW_NONE;
}

static void
area_done(gpointer owner, gpointer data)
{
    OwAreaMeasures *self = owner;

    OW_SWAP(OwMeasuredArea *, self->area, ((Task *)data)->area);
    for (OwSubject subject = 0; subject < OW_N_SUBJECTS; subject++)
        inquire(self, subject, self->inquiries[subject].findings.layout);
    ow_worker_announce(self);
}

static const OwJobKind area_kind = {area_work, area_done, task_clear, sizeof(Task), OW_JOB_BRIEF};

static void
forget(OwAreaMeasures *self)
{
    ow_job_cancel(&self->worker.job);
    g_clear_pointer(&self->area, ow_measured_area_unref);
    g_clear_pointer(&self->network, ow_network_unref);
    for (OwSubject subject = 0; subject < OW_N_SUBJECTS; subject++)
        inquire(self, subject, NULL);
}

static void
turn_to_network(OwAreaMeasures *self, const OwNetwork *network)
{
    gboolean applies = ow_measure_applies(OW_MEASURE_SHORTCUTS, network);

    if (!applies || !self->network ||
        ow_networks_differ(self->network, network, OW_ASPECT_ROAD_IDS))
        forget(self);
    g_clear_pointer(&self->network, ow_network_unref);
    self->network = ow_network_ref(network);
    if (!applies)
        return;

    g_autoptr(OwLayout) today = ow_layout_new_today(network);

    ow_job_start(&self->worker.job, &area_kind, self, &(Task){.network = ow_network_ref(network)});
    inquire(self, OW_SUBJECT_TODAY, today);
    inquire(self, OW_SUBJECT_PROPOSAL, NULL);
}

static void
follow(OwAreaMeasures *self)
{
    const OwNetwork *network = ow_browser_get_network(self->worker.browser);
    const OwLayout *layout = ow_browser_get_layout(self->worker.browser);

    if (network != self->network)
        turn_to_network(self, network);
    else if (layout == self->inquiries[OW_SUBJECT_LAYOUT].findings.layout)
        return;
    inquire(self, OW_SUBJECT_LAYOUT, layout);
    ow_worker_announce(self);
}

OW_DEFINE_WORKER(OwAreaMeasures, ow_area_measures, forget, NULL)

OwAreaMeasures *
ow_area_measures_new(OwBrowser *browser)
{
    OwAreaMeasures *self = ow_worker_new(OW_TYPE_AREA_MEASURES, browser, G_CALLBACK(follow));

    follow(self);
    return self;
}

void
ow_area_measures_set_shown(OwAreaMeasures *self, gboolean is_today, const OwLayout *proposal)
{
    OwSubject shown = is_today   ? OW_SUBJECT_TODAY
                      : proposal ? OW_SUBJECT_PROPOSAL
                                 : OW_SUBJECT_LAYOUT;

    if (proposal != self->inquiries[OW_SUBJECT_PROPOSAL].findings.layout)
        inquire(self, OW_SUBJECT_PROPOSAL, proposal);
    else if (shown == self->shown)
        return;
    self->shown = shown;
    ow_worker_announce(self);
}

OwSubject
ow_area_measures_get_shown(OwAreaMeasures *self)
{
    return self->shown;
}

const OwMeasuredArea *
ow_area_measures_get_area(OwAreaMeasures *self)
{
    return self->area;
}

const OwFindings *
ow_area_measures_get_findings(OwAreaMeasures *self, OwSubject subject)
{
    return &self->inquiries[subject].findings;
}
