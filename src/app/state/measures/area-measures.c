#include "app/state/measures/area-measures.h"

#include "app/util/job.h"
#include "model/differences.h"
#include "words/area-words.h"

typedef struct {
    OwFindings findings;
    OwJob *shortcuts_job, *trip_job;
} Inquiry;

struct _OwAreaMeasures {
    GObject parent_instance;

    OwBrowser *browser;
    OwNetwork *network;
    OwSite *site; /* of an earlier network, while the job runs */
    OwJob *site_job;
    Inquiry inquiries[OW_N_SUBJECTS];
    OwSubject shown;
};

G_DEFINE_FINAL_TYPE(OwAreaMeasures, ow_area_measures, G_TYPE_OBJECT)

static guint changed_signal;

/* Every job has this for its data: it is handed what it needs and fills in what it finds. */
typedef struct {
    OwNetwork *network;
    OwSite *site;
    OwSubject subject;
    OwFindings findings;
} Task;

OwSite *
ow_site_ref(const OwSite *site)
{
    return g_atomic_rc_box_acquire((gpointer)site);
}

static void
site_clear(gpointer data)
{
    OwSite *site = data;

    ow_scorer_free(site->scorer);
    g_free(site->name);
}

void
ow_site_unref(OwSite *site)
{
    g_atomic_rc_box_release_full(site, site_clear);
}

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
    g_clear_pointer(&task->site, ow_site_unref);
    findings_clear(&task->findings);
}

static void
shortcuts_work(gpointer data, OwProgress *progress)
{
    Task *task = data;
    g_autoptr(OwShortcuts) earlier = task->findings.shortcuts;

    task->findings.shortcuts =
        ow_scorer_renew_shortcuts(task->site->scorer, task->findings.layout, earlier, progress);
}

static void
shortcuts_done(gpointer self, gpointer data)
{
    Task *task = data;
    OwFindings *findings = &OW_AREA_MEASURES(self)->inquiries[task->subject].findings;

    OW_SWAP(OwShortcuts *, findings->shortcuts, task->findings.shortcuts);
    findings->has_fresh_shortcuts = TRUE;
    g_signal_emit(self, changed_signal, 0);
}

static const OwJobKind shortcuts_kind = {shortcuts_work, shortcuts_done, task_clear, sizeof(Task),
                                         OW_JOB_BRIEF};

static void
trip_work(gpointer data, OwProgress *progress)
{
    Task *task = data;
    g_autoptr(OwLocalTrips) earlier = task->findings.trips;

    task->findings.trips =
        ow_scorer_find_local_trips(task->site->scorer, task->findings.layout, earlier, progress);
}

static void
trip_done(gpointer self, gpointer data)
{
    Task *task = data;
    OwFindings *findings = &OW_AREA_MEASURES(self)->inquiries[task->subject].findings;

    OW_SWAP(OwLocalTrips *, findings->trips, task->findings.trips);
    findings->local_trip = ow_local_trips_get_mean(findings->trips);
    findings->has_fresh_trip = TRUE;
    g_signal_emit(self, changed_signal, 0);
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

    ow_job_start(slot, kind, self,
                 &(Task){.site = ow_site_ref(self->site), .subject = subject, .findings = given});
}

/* Turns to @layout, or to none for NULL. The work waits for the site. */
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
    if (!layout || !self->site || self->site_job)
        return;
    start(self, subject, &inquiry->shortcuts_job, &shortcuts_kind);
    if (subject != OW_SUBJECT_PROPOSAL && ow_measure_applies(OW_MEASURE_LOCAL_TRIP, self->network))
        start(self, subject, &inquiry->trip_job, &trip_kind);
}

static void
site_work(gpointer data, OwProgress *progress)
{
    Task *task = data;
    const OwNetwork *network = task->network;
    OwSite *site = task->site = g_atomic_rc_box_new0(OwSite);

    site->scorer = ow_scorer_new(network, FALSE);
    site->name = ow_name_area(network, site->scorer->area);
    site->is_picked = ow_network_has_picked_area(network);
    site->is_whole = TRUE;
    for (guint r = 0; r < network->n_roads; r++)
        site->is_whole &=
            network->roads[r].is_main || site->scorer->area->neighbourhood[r] != OW_NONE;
}

static void
site_done(gpointer owner, gpointer data)
{
    OwAreaMeasures *self = owner;

    OW_SWAP(OwSite *, self->site, ((Task *)data)->site);
    for (OwSubject subject = 0; subject < OW_N_SUBJECTS; subject++)
        inquire(self, subject, self->inquiries[subject].findings.layout);
    g_signal_emit(self, changed_signal, 0);
}

static const OwJobKind site_kind = {site_work, site_done, task_clear, sizeof(Task), OW_JOB_BRIEF};

static void
forget(OwAreaMeasures *self)
{
    ow_job_cancel(&self->site_job);
    g_clear_pointer(&self->site, ow_site_unref);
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

    ow_job_start(&self->site_job, &site_kind, self, &(Task){.network = ow_network_ref(network)});
    inquire(self, OW_SUBJECT_TODAY, today);
    inquire(self, OW_SUBJECT_PROPOSAL, NULL);
}

static void
follow(OwAreaMeasures *self)
{
    const OwNetwork *network = ow_browser_get_network(self->browser);
    const OwLayout *layout = ow_browser_get_layout(self->browser);

    if (network != self->network)
        turn_to_network(self, network);
    else if (layout == self->inquiries[OW_SUBJECT_LAYOUT].findings.layout)
        return;
    inquire(self, OW_SUBJECT_LAYOUT, layout);
    g_signal_emit(self, changed_signal, 0);
}

static void
ow_area_measures_dispose(GObject *object)
{
    forget(OW_AREA_MEASURES(object));
    g_clear_object(&OW_AREA_MEASURES(object)->browser);
    G_OBJECT_CLASS(ow_area_measures_parent_class)->dispose(object);
}

static void
ow_area_measures_class_init(OwAreaMeasuresClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = ow_area_measures_dispose;
    changed_signal = ow_signal_new(klass, "changed");
}

static void
ow_area_measures_init(OwAreaMeasures *self)
{
}

OwAreaMeasures *
ow_area_measures_new(OwBrowser *browser)
{
    OwAreaMeasures *self = g_object_new(OW_TYPE_AREA_MEASURES, NULL);

    self->browser = g_object_ref(browser);
    ow_watch(browser, "changed", follow, self);
    ow_watch(ow_browser_get_document(browser), "changed", follow, self);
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
    g_signal_emit(self, changed_signal, 0);
}

OwSubject
ow_area_measures_get_shown(OwAreaMeasures *self)
{
    return self->shown;
}

const OwSite *
ow_area_measures_get_site(OwAreaMeasures *self)
{
    return self->site;
}

const OwFindings *
ow_area_measures_get_findings(OwAreaMeasures *self, OwSubject subject)
{
    return &self->inquiries[subject].findings;
}
