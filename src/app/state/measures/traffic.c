#include "app/state/measures/traffic.h"

#include "app/util/job.h"
#include "model/differences.h"
#include "traffic/equilibrium.h"
#include "words/describe.h"

/* After this long a job hands in what it has, and leaves the finer gaps to the next. */
#define PATIENCE (150 * G_TIME_SPAN_MILLISECOND)

/* The stages of a solution. It is settled after the second; the last tells close plans apart. */
static const double gaps[] = {1e-4, OW_DEFAULT_GAP, 1e-10};
enum { N_STAGES = G_N_ELEMENTS(gaps), N_SETTLING_STAGES = 2 };

/* Frozen and counted. A job works on a copy, so one that is cancelled spoils nothing. */
typedef struct {
    OwEquilibrium *equilibrium;
    OwFlows *flows;
    guint n_stages; /* that it has been through */
} Solution;

typedef struct {
    OwLayout *layout;   /* to be solved, or NULL */
    Solution *solution; /* the latest, or NULL */
    gboolean is_fresh;  /* it is of this layout, and of the network's traffic */
} Inquiry;

struct _OwTraffic {
    GObject parent_instance;

    OwBrowser *browser;
    OwNetwork *followed;    /* the document's */
    OwDescriber *describer; /* of that; made when first needed */
    OwNetwork *origin;      /* the first with this traffic, whose equilibria these are; or NULL */
    Inquiry inquiries[OW_N_SUBJECTS];

    OwJob *job;
    OwSubject solving;
    gboolean is_stopped;
    GError *refusal;
};

G_DEFINE_FINAL_TYPE(OwTraffic, ow_traffic, G_TYPE_OBJECT)

static guint changed_signal;

typedef struct {
    OwNetwork *network;
    OwLayout *layout;
    Solution *start; /* or NULL */
    guint first_stage;
    Solution *result;
    GError *refusal;
} Task;

static void
solution_clear(gpointer data)
{
    Solution *solution = data;

    ow_equilibrium_free(solution->equilibrium);
    g_clear_pointer(&solution->flows, ow_flows_unref);
}

static void
solution_unref(Solution *solution)
{
    g_atomic_rc_box_release_full(solution, solution_clear);
}

static void
task_clear(gpointer data)
{
    Task *task = data;

    ow_network_unref(task->network);
    ow_layout_unref(task->layout);
    g_clear_pointer(&task->start, solution_unref);
    g_clear_pointer(&task->result, solution_unref);
    g_clear_error(&task->refusal);
}

static void
solve_work(gpointer data, OwProgress *progress)
{
    Task *task = data;
    gint64 deadline = g_get_monotonic_time() + PATIENCE;

    if (!task->start && !ow_equilibrium_check_size(task->network, &task->refusal))
        return;

    Solution *result = task->result = g_atomic_rc_box_new0(Solution);

    result->equilibrium = task->start ? ow_equilibrium_copy(task->start->equilibrium)
                                      : ow_equilibrium_new(task->network);
    result->n_stages = task->first_stage;
    do {
        if (!ow_equilibrium_solve(result->equilibrium, task->layout, gaps[result->n_stages++],
                                  progress))
            return;
    } while (result->n_stages < N_STAGES && g_get_monotonic_time() < deadline);
    result->flows = ow_equilibrium_dup_flows(result->equilibrium);
}

static guint
count_stages(const Inquiry *inquiry)
{
    return inquiry->is_fresh ? inquiry->solution->n_stages : 0;
}

static void
take(Inquiry *inquiry, Solution *solution)
{
    g_atomic_rc_box_acquire(solution);
    g_clear_pointer(&inquiry->solution, solution_unref);
    inquiry->solution = solution;
    inquiry->is_fresh = TRUE;
}

/* Subjects with the same layout have the very same flows. */
static void
share_solutions(OwTraffic *self)
{
    for (Inquiry *a = self->inquiries; a < self->inquiries + OW_N_SUBJECTS; a++)
        for (Inquiry *b = self->inquiries; b < self->inquiries + OW_N_SUBJECTS; b++)
            if (a->layout && count_stages(a) < count_stages(b) &&
                ow_layout_equal(a->layout, b->layout))
                take(a, b->solution);
}

/* The one that is least far along, or OW_N_SUBJECTS if all are done. */
static OwSubject
choose_subject(OwTraffic *self)
{
    static const OwSubject by_urgency[] = {OW_SUBJECT_TODAY, OW_SUBJECT_PROPOSAL,
                                           OW_SUBJECT_LAYOUT};

    for (guint stage = 0; stage < N_STAGES; stage++)
        for (const OwSubject *subject = by_urgency; subject < by_urgency + OW_N_SUBJECTS; subject++)
            if (self->inquiries[*subject].layout &&
                count_stages(&self->inquiries[*subject]) == stage)
                return *subject;
    return OW_N_SUBJECTS;
}

/* Gives the solution of this traffic that is nearest to the @inquiry's, or NULL. */
static Solution *
dup_start(OwTraffic *self, const Inquiry *inquiry)
{
    Solution *nearest = NULL;
    guint fewest = G_MAXUINT;

    if (inquiry->is_fresh)
        return g_atomic_rc_box_acquire(inquiry->solution);
    for (OwSubject subject = 0; subject < OW_N_SUBJECTS; subject++) {
        Solution *solution = self->inquiries[subject].solution;

        if (!solution || solution->flows->network != self->origin)
            continue;

        guint n = ow_layout_count_differences(solution->flows->layout, inquiry->layout);

        if (n < fewest) {
            fewest = n;
            nearest = solution;
        }
    }
    return nearest ? g_atomic_rc_box_acquire(nearest) : NULL;
}

static void carry_on(OwTraffic *self);

static void
solve_done(gpointer owner, gpointer data)
{
    OwTraffic *self = owner;
    Task *task = data;

    self->refusal = g_steal_pointer(&task->refusal);
    if (task->result)
        take(&self->inquiries[self->solving], task->result);
    carry_on(self);
}

static const OwJobKind solve_kind = {solve_work, solve_done, task_clear, sizeof(Task),
                                     OW_JOB_LENGTHY};

/* Sets the most urgent work going, and tells the watchers. Only refining is broken off for it. */
static void
carry_on(OwTraffic *self)
{
    share_solutions(self);

    OwSubject subject = choose_subject(self);

    if (subject != self->solving && self->inquiries[self->solving].is_fresh)
        ow_job_cancel(&self->job);
    if (subject != OW_N_SUBJECTS && !self->job && !self->is_stopped && !self->refusal) {
        const Inquiry *inquiry = &self->inquiries[subject];

        self->solving = subject;
        ow_job_start(&self->job, &solve_kind, self,
                     &(Task){.network = ow_network_ref(self->origin),
                             .layout = ow_layout_ref(inquiry->layout),
                             .start = dup_start(self, inquiry),
                             .first_stage = count_stages(inquiry)});
    }
    g_signal_emit(self, changed_signal, 0);
}

static void
make_stale(OwTraffic *self, OwSubject subject)
{
    self->inquiries[subject].is_fresh = FALSE;
    if (subject == self->solving)
        ow_job_cancel(&self->job);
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
        g_clear_pointer(&inquiry->solution, solution_unref);
    }
    return TRUE;
}

static void
forget(OwTraffic *self)
{
    for (OwSubject subject = 0; subject < OW_N_SUBJECTS; subject++)
        inquire(self, subject, NULL);
    g_clear_pointer(&self->origin, ow_network_unref);
    g_clear_error(&self->refusal);
    self->is_stopped = FALSE;
}

static void
turn_to_network(OwTraffic *self, const OwNetwork *network)
{
    if (!ow_network_has_demand(network) ||
        (self->origin && ow_networks_differ(self->origin, network, OW_ASPECT_ROAD_IDS)))
        forget(self);
    if (!ow_network_has_demand(network))
        return;
    if (!self->origin || ow_networks_differ(self->origin, network, OW_ASPECTS_OF_TRAFFIC)) {
        g_clear_pointer(&self->origin, ow_network_unref);
        g_clear_error(&self->refusal);
        self->origin = ow_network_ref(network);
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
    const OwNetwork *network = ow_browser_get_network(self->browser);
    gboolean is_news = FALSE;

    if (network != self->followed) {
        is_news = self->origin || ow_network_has_demand(network);
        g_clear_pointer(&self->followed, ow_network_unref);
        g_clear_pointer(&self->describer, ow_describer_free);
        self->followed = ow_network_ref(network);
        turn_to_network(self, network);
    }
    if (self->origin)
        is_news |= inquire(self, OW_SUBJECT_LAYOUT, ow_browser_get_layout(self->browser));
    if (is_news)
        carry_on(self);
}

static void
ow_traffic_dispose(GObject *object)
{
    OwTraffic *self = OW_TRAFFIC(object);

    forget(self);
    g_clear_pointer(&self->followed, ow_network_unref);
    g_clear_pointer(&self->describer, ow_describer_free);
    g_clear_object(&self->browser);
    G_OBJECT_CLASS(ow_traffic_parent_class)->dispose(object);
}

static void
ow_traffic_class_init(OwTrafficClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = ow_traffic_dispose;
    changed_signal = ow_signal_new(klass, "changed");
}

static void
ow_traffic_init(OwTraffic *self)
{
}

OwTraffic *
ow_traffic_new(OwBrowser *browser)
{
    OwTraffic *self = g_object_new(OW_TYPE_TRAFFIC, NULL);

    self->browser = g_object_ref(browser);
    ow_watch(browser, "changed", follow, self);
    ow_watch(ow_browser_get_document(browser), "changed", follow, self);
    follow(self);
    return self;
}

void
ow_traffic_set_proposal(OwTraffic *self, const OwLayout *proposal)
{
    if (self->origin && inquire(self, OW_SUBJECT_PROPOSAL, proposal))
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
    const Solution *solution = self->inquiries[subject].solution;

    if (!solution && subject == OW_SUBJECT_PROPOSAL)
        solution = self->inquiries[OW_SUBJECT_LAYOUT].solution;
    return solution && !self->refusal ? solution->flows : NULL;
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
    return count_stages(&self->inquiries[subject]) >= N_SETTLING_STAGES;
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
    return self->job != NULL;
}

double
ow_traffic_get_fraction(OwTraffic *self)
{
    return (count_stages(&self->inquiries[self->solving]) + ow_job_get_fraction(self->job)) /
           N_STAGES;
}

void
ow_traffic_stop(OwTraffic *self)
{
    if (!self->job)
        return;
    ow_job_cancel(&self->job);
    self->is_stopped = TRUE;
    g_signal_emit(self, changed_signal, 0);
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
