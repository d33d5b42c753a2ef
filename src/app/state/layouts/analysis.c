#include "app/state/layouts/analysis.h"

#include "app/util/job.h"
#include "model/differences.h"
#include "solve/list/cursor.h"

#define TALLY_SECONDS 0.1

struct _OwAnalysis {
    GObject parent_instance;

    OwDocument *document;
    OwNetwork *network; /* poses the same problem as the document's */
    OwJob *job, *tally_job;

    OwProblem *problem;
    OwFix *fix;
    OwLayoutOrder *order;
    OwIndex *index;
    OwRoadShares *road_shares;
    OwCount *count;
    guint64 tally;
    gsize budget;
};

G_DEFINE_FINAL_TYPE(OwAnalysis, ow_analysis, G_TYPE_OBJECT)

enum { RESTARTED, CHANGED, N_SIGNALS };
static guint signals[N_SIGNALS];

/* Every stage has this for its data: it is handed what it needs and fills in what it finds. */
typedef struct {
    OwNetwork *network;
    OwProblem *problem;
    OwFix *fix;
    OwLayoutOrder *order;
    OwIndex *index;
    OwRoadShares *road_shares;
    OwCount *count;
    OwLayout *last_listed;
    guint64 tally;
    gsize budget;
} Stage;

static OwCount *
count_new(OwCount count)
{
    return g_memdup2(&count, sizeof count);
}

static void
count_free(OwCount *count)
{
    ow_count_clear(count);
    g_free(count);
}

/* Takes over @count. */
static void
set_count(OwAnalysis *self, OwCount count)
{
    ow_job_cancel(&self->tally_job);
    g_clear_pointer(&self->count, count_free);
    self->count = count_new(count);
}

static void
stage_clear(gpointer data)
{
    Stage *stage = data;

    g_clear_pointer(&stage->network, ow_network_unref);
    g_clear_pointer(&stage->problem, ow_problem_unref);
    g_clear_pointer(&stage->fix, ow_fix_free);
    g_clear_pointer(&stage->order, ow_layout_order_unref);
    g_clear_pointer(&stage->index, ow_index_unref);
    g_clear_pointer(&stage->road_shares, ow_road_shares_free);
    g_clear_pointer(&stage->count, count_free);
    g_clear_pointer(&stage->last_listed, ow_layout_unref);
}

/* Lists for a short while, so that the count can be seen to grow. */
static void
tally_work(gpointer data, OwProgress *progress)
{
    Stage *stage = data;
    g_autoptr(OwCursor) cursor = ow_cursor_new(stage->order, progress);
    g_autoptr(OwLayout) resume = g_steal_pointer(&stage->last_listed);

    if (resume)
        ow_cursor_seek(cursor, resume);
    else
        ow_cursor_start(cursor, OW_NEXT);

    OwProgress slice = ow_progress_within(NULL, TALLY_SECONDS);
    while (!stage->last_listed && ow_cursor_step(cursor, OW_NEXT))
        if (++stage->tally % 16 == 0 && ow_progress_is_cancelled(&slice))
            stage->last_listed = ow_cursor_dup_layout(cursor);
}

static void tally_done(gpointer owner, gpointer data);
static const OwJobKind tally_kind = {tally_work, tally_done, stage_clear, sizeof(Stage),
                                     OW_JOB_LENGTHY};

static void
tally_done(gpointer owner, gpointer data)
{
    OwAnalysis *self = owner;
    Stage *stage = data;

    self->tally = stage->tally;

    if (stage->last_listed)
        ow_job_start(&self->tally_job, &tally_kind, self,
                     &(Stage){.order = ow_layout_order_ref(self->order),
                              .last_listed = g_steal_pointer(&stage->last_listed),
                              .tally = self->tally});
    g_signal_emit(self, signals[CHANGED], 0);
}

/* Counting alone needs far less memory than an index, so it may succeed where that did not. */
static void
recount_work(gpointer data, OwProgress *progress)
{
    Stage *stage = data;

    stage->count =
        count_new(ow_count_layouts(stage->order, OW_COUNT_EXACTLY, stage->budget, progress));
}

static void
recount_done(gpointer owner, gpointer data)
{
    const OwCount *count = ((Stage *)data)->count;

    if (count->is_exact)
        set_count(owner, ow_count_copy(count));
    g_signal_emit(owner, signals[CHANGED], 0);
}

static const OwJobKind recount_kind = {recount_work, recount_done, stage_clear, sizeof(Stage),
                                       OW_JOB_LENGTHY};

static void
road_shares_work(gpointer data, OwProgress *progress)
{
    Stage *stage = data;

    stage->road_shares = ow_road_shares_new(stage->index, progress);
}

static void
road_shares_done(gpointer owner, gpointer data)
{
    OwAnalysis *self = owner;

    self->road_shares = g_steal_pointer(&((Stage *)data)->road_shares);

    const OwCount *count = ow_road_shares_get_count(self->road_shares);
    set_count(self, ow_count_copy(count));
    if (!count->is_exact)
        ow_job_start(&self->job, &recount_kind, self,
                     &(Stage){.order = ow_layout_order_ref(self->order), .budget = self->budget});
    g_signal_emit(self, signals[CHANGED], 0);
}

static const OwJobKind road_shares_kind = {road_shares_work, road_shares_done, stage_clear,
                                           sizeof(Stage), OW_JOB_LENGTHY};

static void
index_work(gpointer data, OwProgress *progress)
{
    Stage *stage = data;

    stage->index = ow_index_new(stage->order, stage->budget, progress);
}

static void
index_done(gpointer owner, gpointer data)
{
    OwAnalysis *self = owner;

    self->index = g_steal_pointer(&((Stage *)data)->index);
    ow_job_cancel(&self->tally_job);
    if (ow_index_is_complete(self->index))
        set_count(self, ow_count_from_integer(ow_index_get_count(self->index)));
    ow_job_start(&self->job, &road_shares_kind, self, &(Stage){.index = ow_index_ref(self->index)});
    g_signal_emit(self, signals[CHANGED], 0);
}

static const OwJobKind index_kind = {index_work, index_done, stage_clear, sizeof(Stage),
                                     OW_JOB_LENGTHY};

static void
order_work(gpointer data, OwProgress *progress)
{
    Stage *stage = data;

    stage->order = ow_layout_order_new(stage->problem, progress);
}

static void
order_done(gpointer owner, gpointer data)
{
    OwAnalysis *self = owner;

    self->order = g_steal_pointer(&((Stage *)data)->order);
    ow_job_start(&self->job, &index_kind, self,
                 &(Stage){.order = ow_layout_order_ref(self->order), .budget = self->budget});
    ow_job_start(&self->tally_job, &tally_kind, self,
                 &(Stage){.order = ow_layout_order_ref(self->order), .tally = 1});
    g_signal_emit(self, signals[CHANGED], 0);
}

static const OwJobKind order_kind = {order_work, order_done, stage_clear, sizeof(Stage),
                                     OW_JOB_LENGTHY};

static void
verdict_work(gpointer data, OwProgress *progress)
{
    Stage *stage = data;

    stage->problem = ow_problem_new(stage->network, progress);
    if (stage->problem && ow_problem_get_obstacle(stage->problem))
        stage->fix = ow_fix_new(ow_problem_get_obstacle(stage->problem), stage->network);
}

static void
verdict_done(gpointer owner, gpointer data)
{
    OwAnalysis *self = owner;
    Stage *stage = data;

    self->problem = g_steal_pointer(&stage->problem);
    self->fix = g_steal_pointer(&stage->fix);
    if (!ow_problem_get_obstacle(self->problem))
        ow_job_start(&self->job, &order_kind, self,
                     &(Stage){.problem = ow_problem_ref(self->problem)});
    g_signal_emit(self, signals[CHANGED], 0);
}

static const OwJobKind verdict_kind = {verdict_work, verdict_done, stage_clear, sizeof(Stage),
                                       OW_JOB_BRIEF};

static void
forget(OwAnalysis *self)
{
    ow_job_cancel(&self->job);
    ow_job_cancel(&self->tally_job);
    g_clear_pointer(&self->network, ow_network_unref);
    g_clear_pointer(&self->problem, ow_problem_unref);
    g_clear_pointer(&self->fix, ow_fix_free);
    g_clear_pointer(&self->order, ow_layout_order_unref);
    g_clear_pointer(&self->index, ow_index_unref);
    g_clear_pointer(&self->road_shares, ow_road_shares_free);
    g_clear_pointer(&self->count, count_free);
    self->tally = 0;
}

static void
on_document_changed(OwAnalysis *self)
{
    const OwNetwork *network = ow_document_get_network(self->document);

    /* Moving, naming or starring changes no layout. A fix, though, has names and places in it. */
    if (self->order && !ow_networks_differ(self->network, network, OW_ASPECTS_OF_LAYOUTS))
        return;
    forget(self);
    self->network = ow_network_ref(network);
    ow_job_start(&self->job, &verdict_kind, self, &(Stage){.network = ow_network_ref(network)});
    g_signal_emit(self, signals[RESTARTED], 0);
    g_signal_emit(self, signals[CHANGED], 0);
}

static void
ow_analysis_dispose(GObject *object)
{
    forget(OW_ANALYSIS(object));
    g_clear_object(&OW_ANALYSIS(object)->document);
    G_OBJECT_CLASS(ow_analysis_parent_class)->dispose(object);
}

static void
ow_analysis_class_init(OwAnalysisClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = ow_analysis_dispose;
    signals[RESTARTED] = ow_signal_new(klass, "restarted");
    signals[CHANGED] = ow_signal_new(klass, "changed");
}

static void
ow_analysis_init(OwAnalysis *self)
{
    self->budget = OW_DEFAULT_BUDGET;
}

OwAnalysis *
ow_analysis_new(OwDocument *document)
{
    OwAnalysis *self = g_object_new(OW_TYPE_ANALYSIS, NULL);

    self->document = g_object_ref(document);
    ow_watch(document, "changed", on_document_changed, self);
    on_document_changed(self);
    return self;
}

const OwProblem *
ow_analysis_get_problem(OwAnalysis *self)
{
    return self->problem;
}

const OwObstacle *
ow_analysis_get_obstacle(OwAnalysis *self)
{
    return self->problem ? ow_problem_get_obstacle(self->problem) : NULL;
}

const OwFix *
ow_analysis_get_fix(OwAnalysis *self)
{
    return self->fix;
}

const OwLayoutOrder *
ow_analysis_get_order(OwAnalysis *self)
{
    return self->order;
}

const OwIndex *
ow_analysis_get_index(OwAnalysis *self)
{
    return self->index;
}

const OwRoadShares *
ow_analysis_get_road_shares(OwAnalysis *self)
{
    return self->road_shares;
}

const OwCount *
ow_analysis_get_count(OwAnalysis *self)
{
    return self->count;
}

guint64
ow_analysis_get_tally(OwAnalysis *self)
{
    return self->tally;
}

void
ow_analysis_set_budget(OwAnalysis *self, gsize budget)
{
    if (budget == self->budget)
        return;
    self->budget = budget;
    forget(self);
    on_document_changed(self);
}

gsize
ow_analysis_get_budget(OwAnalysis *self)
{
    return self->budget;
}

gboolean
ow_analysis_is_busy(OwAnalysis *self)
{
    return self->job || self->tally_job;
}

double
ow_analysis_get_fraction(OwAnalysis *self)
{
    return ow_job_get_fraction(self->job);
}

void
ow_analysis_stop(OwAnalysis *self)
{
    if (self->order)
        ow_job_cancel(&self->job);
    ow_job_cancel(&self->tally_job);
    g_signal_emit(self, signals[CHANGED], 0);
}
