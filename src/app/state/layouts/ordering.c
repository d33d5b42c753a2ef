#include "app/state/layouts/ordering.h"

#include "app/util/job.h"

enum { POLL_MILLISECONDS = 400 };

/* For a search that was stopped to hand over what it has. */
#define STOPPING_SECONDS 1.0

struct _OwOrdering {
    GObject parent_instance;

    OwDocument *document;
    OwAnalysis *analysis;
    OwMeasure measure;
    double seconds;

    OwLayoutSet *set; /* that the order is of */
    OwMeasureOrder *order;
    OwLayout *leader;
    OwRankedLayout best;
    OwJob *job;
    guint timer;
};

G_DEFINE_FINAL_TYPE(OwOrdering, ow_ordering, G_TYPE_OBJECT)

static guint restarted_signal, changed_signal;

typedef struct {
    OwMeasureOrder *order;
    double seconds;
    OwRankedLayout best;
} Search;

static void
search_work(gpointer data, OwProgress *progress)
{
    Search *search = data;
    OwProgress timed = ow_progress_within(progress, search->seconds);
    OwRankedLayout best;

    if (ow_measure_order_find(search->order, 0, &best,
                              isinf(search->seconds) ? progress : &timed) == OW_RANK_FOUND)
        search->best = best;
}

/* Takes over @leader, which may be NULL. */
static void
announce_leader(OwOrdering *self, OwLayout *leader)
{
    if (leader) {
        g_clear_pointer(&self->leader, ow_layout_unref);
        self->leader = leader;
    }
    g_signal_emit(self, changed_signal, 0);
}

static void
search_done(gpointer owner, gpointer data)
{
    OwOrdering *self = owner;

    g_clear_handle_id(&self->timer, g_source_remove);
    OW_SWAP(OwRankedLayout, self->best, ((Search *)data)->best);
    announce_leader(self, self->best.layout ? ow_layout_ref(self->best.layout) : NULL);
}

static void
search_clear(gpointer data)
{
    ow_measure_order_unref(((Search *)data)->order);
    g_clear_pointer(&((Search *)data)->best.layout, ow_layout_unref);
}

static void
seek(OwOrdering *self, double seconds)
{
    static const OwJobKind kind = {search_work, search_done, search_clear, sizeof(Search),
                                   OW_JOB_LENGTHY};

    ow_job_start(&self->job, &kind, self,
                 &(Search){.order = ow_measure_order_ref(self->order), .seconds = seconds});
}

static gboolean
on_poll(gpointer data)
{
    OwOrdering *self = data;

    announce_leader(self, ow_measure_order_dup_leader(self->order));
    return G_SOURCE_CONTINUE;
}

static void
forget(OwOrdering *self)
{
    ow_job_cancel(&self->job);
    g_clear_handle_id(&self->timer, g_source_remove);
    g_clear_pointer(&self->set, ow_layout_set_unref);
    g_clear_pointer(&self->order, ow_measure_order_unref);
    g_clear_pointer(&self->leader, ow_layout_unref);
    g_clear_pointer(&self->best.layout, ow_layout_unref);
}

static gboolean
measures_truly(OwOrdering *self, const OwLayoutSet *set)
{
    return !ow_networks_differ(ow_layout_set_get_network(set),
                               ow_document_get_network(self->document),
                               ow_measure_get_row(self->measure)->reads);
}

/* A later set of the same layouts is worth starting again for only if it is the first numbered one.
 */
static gboolean
is_outdated(OwOrdering *self, const OwLayoutSet *latest)
{
    return !latest || self->measure == OW_NO_MEASURE || !measures_truly(self, self->set) ||
           (ow_layout_set_is_numbered(latest) && !ow_layout_set_is_numbered(self->set));
}

static void
restart(OwOrdering *self)
{
    if (!self->order)
        return;
    forget(self);
    g_signal_emit(self, restarted_signal, 0);
}

static void
follow(OwOrdering *self)
{
    const OwLayoutSet *set = ow_analysis_get_set(self->analysis);

    if (self->measure != OW_NO_MEASURE &&
        !ow_measure_applies(self->measure, ow_document_get_network(self->document)))
        self->measure = OW_NO_MEASURE;
    if (self->order && is_outdated(self, set))
        restart(self);
    if (self->order || self->measure == OW_NO_MEASURE || !set ||
        !ow_analysis_has_layouts(self->analysis) || !measures_truly(self, set))
        return;
    self->set = ow_layout_set_ref(set);
    self->order = ow_measure_order_new(set, self->measure, self->seconds);
    self->timer = g_timeout_add(POLL_MILLISECONDS, on_poll, self);
    seek(self, INFINITY);
}

static void
ow_ordering_dispose(GObject *object)
{
    forget(OW_ORDERING(object));
    g_clear_object(&OW_ORDERING(object)->analysis);
    G_OBJECT_CLASS(ow_ordering_parent_class)->dispose(object);
}

static void
ow_ordering_class_init(OwOrderingClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = ow_ordering_dispose;
    restarted_signal = ow_signal_new(klass, "restarted");
    changed_signal = ow_signal_new(klass, "changed");
}

static void
ow_ordering_init(OwOrdering *self)
{
    self->measure = OW_NO_MEASURE;
}

OwOrdering *
ow_ordering_new(OwDocument *document, OwAnalysis *analysis)
{
    OwOrdering *self = g_object_new(OW_TYPE_ORDERING, NULL);

    self->document = document;
    self->analysis = g_object_ref(analysis);
    ow_watch(analysis, "restarted", restart, self);
    ow_watch(analysis, "resifted", restart, self);
    ow_watch(analysis, "changed", follow, self);
    return self;
}

void
ow_ordering_set_measure(OwOrdering *self, OwMeasure measure, double seconds)
{
    forget(self);
    self->measure = measure;
    self->seconds = seconds;
    g_signal_emit(self, restarted_signal, 0);
    if (measure != OW_NO_MEASURE)
        follow(self);
}

OwMeasure
ow_ordering_get_measure(OwOrdering *self)
{
    return self->measure;
}

OwMeasureOrder *
ow_ordering_get_order(OwOrdering *self)
{
    return self->order;
}

const OwLayout *
ow_ordering_get_leader(OwOrdering *self)
{
    return self->leader;
}

const OwRankedLayout *
ow_ordering_get_best(OwOrdering *self)
{
    return self->best.layout ? &self->best : NULL;
}

gboolean
ow_ordering_is_seeking(OwOrdering *self)
{
    return self->job != NULL;
}

double
ow_ordering_get_fraction(OwOrdering *self)
{
    return ow_job_get_fraction(self->job);
}

void
ow_ordering_stop(OwOrdering *self)
{
    if (!self->timer)
        return;
    g_clear_handle_id(&self->timer, g_source_remove);
    seek(self, STOPPING_SECONDS);
    on_poll(self);
}
