#include "app/state/measures/traffic.h"

#include "model/differences.h"
#include "traffic/equilibrium.h"

/* After these seconds a job hands in what it has, and leaves the finer gaps to the next. */
#define PATIENCE 0.15

/* The stages of a solution. It is settled after the second; the last tells close plans apart. */
static const double gaps[] = {1e-4, OW_DEFAULT_GAP, 1e-10};
enum { N_STAGES = G_N_ELEMENTS(gaps), N_SETTLING_STAGES = 2 };

typedef struct {
    OwLayout *layout; /* to be solved, or NULL */
    OwFlows *flows;   /* the latest, or NULL */
    guint n_stages;   /* 0 unless they are of this layout, and of the network's traffic */
} Inquiry;

struct _OwTraffic {
    OwWorker worker;

    OwNetwork *followed;    /* the document's */
    OwDescriber *describer; /* of that; made when first needed */
    OwFlowCache *cache;     /* of the first network with this traffic, or NULL */
    Inquiry inquiries[OW_N_SUBJECTS];

    OwSubject solving;
    gboolean is_stopped;
    GError *refusal;
};

typedef struct {
    OwFlowCache *cache;
    Inquiry inquiry;
    GError *refusal;
} Task;

static void
task_clear(gpointer data)
{
    Task *task = data;

    ow_flow_cache_unref(task->cache);
    ow_layout_unref(task->inquiry.layout);
    g_clear_pointer(&task->inquiry.flows, ow_flows_unref);
    g_clear_error(&task->refusal);
}

static void
solve_work(gpointer data, OwProgress *progress)
{
    Task *task = data;
    guint first = task->inquiry.n_stages;

    task->inquiry.n_stages +=
        ow_flow_cache_approach(task->cache, task->inquiry.layout, gaps + first, N_STAGES - first,
                               PATIENCE, &task->inquiry.flows, progress, &task->refusal);
}

static void
take(Inquiry *inquiry, const Inquiry *further)
{
    g_clear_pointer(&inquiry->flows, ow_flows_unref);
    inquiry->flows = ow_flows_ref(further->flows);
    inquiry->n_stages = further->n_stages;
}

/* Subjects with the same layout have the very same flows. */
static void
share_flows(OwTraffic *self)
{
    for (Inquiry *a = self->inquiries; a < self->inquiries + OW_N_SUBJECTS; a++)
        for (Inquiry *b = self->inquiries; b < self->inquiries + OW_N_SUBJECTS; b++)
            if (a->layout && a->n_stages < b->n_stages && ow_layout_equal(a->layout, b->layout))
                take(a, b);
}

/* The one that is least far along, or OW_N_SUBJECTS if all are done. */
static OwSubject
choose_subject(OwTraffic *self)
{
    static const OwSubject by_urgency[] = {OW_SUBJECT_TODAY, OW_SUBJECT_PROPOSAL,
                                           OW_SUBJECT_LAYOUT};

    for (guint stage = 0; stage < N_STAGES; stage++)
        for (const OwSubject *subject = by_urgency; subject < by_urgency + OW_N_SUBJECTS; subject++)
            if (self->inquiries[*subject].layout && self->inquiries[*subject].n_stages == stage)
                return *subject;
    return OW_N_SUBJECTS;
}

static void carry_on(OwTraffic *self);

static void
solve_done(gpointer owner, gpointer data)
{
    OwTraffic *self = owner;
    Task *task = data;

    self->refusal = g_steal_pointer(&task->refusal);
    if (task->inquiry.flows)
        take(&self->inquiries[self->solving], &task->inquiry);
    carry_on(self);
}

static const OwJobKind solve_kind = {solve_work, solve_done, task_clear, sizeof(Task),
                                     OW_JOB_LENGTHY};

/* Sets the most urgent work going, and tells the watchers. Only refining is broken off for it. */
static void
carry_on(OwTraffic *self)
{
    share_flows(self);

    OwSubject subject = choose_subject(self);

    if (subject != self->solving && self->inquiries[self->solving].n_stages > 0)
        ow_job_cancel(&self->worker.job);
    if (subject != OW_N_SUBJECTS && !self->worker.job && !self->is_stopped && !self->refusal) {
        const Inquiry *inquiry = &self->inquiries[subject];

        self->solving = subject;
        ow_job_start(&self->worker.job, &solve_kind, self,
                     &(Task){.cache = ow_flow_cache_ref(self->cache),
                             .inquiry = {.layout = ow_layout_ref(inquiry->layout),
                                         .n_stages = inquiry->n_stages}});
    }
    ow_worker_announce(self);
}

static void
make_stale(OwTraffic *self, OwSubject subject)
{
    self->inquiries[subject].n_stages = 0;
    if (subject == self->solving)
        ow_job_cancel(&self->worker.job);
}

/* Turns to @layout, or to none for NULL. Returns whether that is news. */
static gboolean
inquire(OwTraffic *self, OwSubject subject, const OwLayout *layout)
{
    Inquiry *inquiry = &self->inquiries[subject];

    if (layout == inquiry->layout ||
        (layout && inquiry->layout && ow_layout_equal(layout, inquiry->layout)))
        return FALSE;
    make_stale(self, subject);
    g_clear_pointer(&inquiry->layout, ow_layout_unref);
    if (layout) {
        inquiry->layout = ow_layout_ref(layout);
        self->is_stopped = FALSE;
    } else {
        g_clear_pointer(&inquiry->flows, ow_flows_unref);
    }
    return TRUE;
}

static void
forget(OwTraffic *self)
{
    for (OwSubject subject = 0; subject < OW_N_SUBJECTS; subject++)
        inquire(self, subject, NULL);
    g_clear_pointer(&self->cache, ow_flow_cache_unref);
    g_clear_error(&self->refusal);
    self->is_stopped = FALSE;
}

static void
turn_to_network(OwTraffic *self, const OwNetwork *network)
{
    OwAspects edited = self->cache ? ow_networks_differ(ow_flow_cache_get_network(self->cache),
                                                        network, OW_ASPECTS_OF_TRAFFIC)
                                   : 0;

    if (!ow_network_has_demand(network) || edited & OW_ASPECT_ROAD_IDS)
        forget(self);
    if (!ow_network_has_demand(network))
        return;
    if (!self->cache || edited) {
        g_clear_pointer(&self->cache, ow_flow_cache_unref);
        g_clear_error(&self->refusal);
        self->cache = ow_flow_cache_new_shared(network, NULL);
        self->is_stopped = FALSE;
        for (OwSubject subject = 0; subject < OW_N_SUBJECTS; subject++)
            make_stale(self, subject);
    }

    g_autoptr(OwLayout) today = ow_layout_new_today(network);

    inquire(self, OW_SUBJECT_TODAY, today);
    inquire(self, OW_SUBJECT_PROPOSAL, NULL);
}

static void
follow(OwTraffic *self)
{
    const OwNetwork *network = ow_browser_get_network(self->worker.browser);
    gboolean is_news = FALSE;

    if (network != self->followed) {
        is_news = self->cache || ow_network_has_demand(network);
        g_clear_pointer(&self->followed, ow_network_unref);
        g_clear_pointer(&self->describer, ow_describer_free);
        self->followed = ow_network_ref(network);
        turn_to_network(self, network);
    }
    if (self->cache)
        is_news |= inquire(self, OW_SUBJECT_LAYOUT, ow_browser_get_layout(self->worker.browser));
    if (is_news)
        carry_on(self);
}

static void
traffic_clear(OwTraffic *self)
{
    forget(self);
    g_clear_pointer(&self->followed, ow_network_unref);
    g_clear_pointer(&self->describer, ow_describer_free);
}

OW_DEFINE_WORKER(OwTraffic, ow_traffic, traffic_clear, NULL)

OwTraffic *
ow_traffic_new(OwBrowser *browser)
{
    OwTraffic *self = ow_worker_new(OW_TYPE_TRAFFIC, browser, G_CALLBACK(follow));

    follow(self);
    return self;
}

void
ow_traffic_set_proposal(OwTraffic *self, const OwLayout *proposal)
{
    if (self->cache && inquire(self, OW_SUBJECT_PROPOSAL, proposal))
        carry_on(self);
}

void
ow_traffic_try_scale(OwTraffic *self, double scale)
{
    g_return_if_fail(ow_network_has_made_up_demand(self->followed) && scale > 0);

    g_autoptr(OwNetwork) trial = ow_network_copy(self->followed);

    trial->properties.demand_scale = scale;
    turn_to_network(self, trial);
    carry_on(self);
}

const OwFlows *
ow_traffic_get_flows(OwTraffic *self, OwSubject subject)
{
    const OwFlows *flows = self->inquiries[subject].flows;

    if (!flows && subject == OW_SUBJECT_PROPOSAL)
        flows = self->inquiries[OW_SUBJECT_LAYOUT].flows;
    return self->refusal ? NULL : flows;
}

const OwFlows *
ow_traffic_get_baseline(OwTraffic *self, OwSubject subject)
{
    const OwFlows *flows = ow_traffic_get_flows(self, subject);
    const OwFlows *today = ow_traffic_get_flows(self, OW_SUBJECT_TODAY);

    return flows && today && flows->network == today->network ? today : NULL;
}

gboolean
ow_traffic_is_settled(OwTraffic *self, OwSubject subject)
{
    return self->inquiries[subject].n_stages >= N_SETTLING_STAGES;
}

OwFlowCache *
ow_traffic_dup_flow_cache(OwTraffic *self)
{
    return self->cache ? ow_flow_cache_new_shared(self->followed, self->cache) : NULL;
}

const OwDescriber *
ow_traffic_get_describer(OwTraffic *self)
{
    if (!self->describer)
        self->describer = ow_describer_new(self->followed, OW_AS_TITLE);
    return self->describer;
}

const char *
ow_traffic_get_refusal(OwTraffic *self)
{
    return self->refusal ? self->refusal->message : NULL;
}

gboolean
ow_traffic_is_busy(OwTraffic *self)
{
    return self->worker.job != NULL;
}

double
ow_traffic_get_fraction(OwTraffic *self)
{
    return (self->inquiries[self->solving].n_stages + ow_job_get_fraction(self->worker.job)) /
           N_STAGES;
}

void
ow_traffic_stop(OwTraffic *self)
{
    if (!self->worker.job)
        return;
    ow_job_cancel(&self->worker.job);
    self->is_stopped = TRUE;
    ow_worker_announce(self);
}

void
ow_traffic_resume(OwTraffic *self)
{
    self->is_stopped = FALSE;
    carry_on(self);
}

gboolean
ow_traffic_is_stopped(OwTraffic *self)
{
    return self->is_stopped;
}
