#include "app/state/layouts/analysis.h"

#include "app/state/layouts/sifting.h"
#include "model/differences.h"
#include "solve/list/cursor.h"

#define TALLY_SECONDS 0.1

/* The count without the street rule is only there for comparison, so an estimate will do. */
#define UNRULY_BUDGET (4 * OW_SMALL_BUDGET)

struct _OwAnalysis {
    GObject parent_instance;

    OwDocument *document;
    OwNetwork *network; /* has the same layouts, conditions and measures as the document's */
    OwJob *job, *tally_job, *unruly_job;

    OwProblem *problem;
    OwFix *fix;
    OwLayoutOrder *order;
    OwIndex *index;
    OwRoadShares *road_shares;
    OwCount *count;        /* whatever the conditions, as are the shares */
    OwCount *unruly_count; /* without the street rule either */
    guint64 tally;
    gsize budget;

    gboolean hides_mirrors, is_narrowed;
    OwLayoutSet *plain_set; /* unless it is narrowed */
    OwSifting sifting;      /* if it is */
};

G_DEFINE_FINAL_TYPE(OwAnalysis, ow_analysis, G_TYPE_OBJECT)

enum { PROP_HIDES_MIRRORS = 1 };
enum { RESTARTED, RESIFTED, CHANGED, N_SIGNALS };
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

/* Takes over @count. */
static void
set_count(OwAnalysis *self, OwCount count)
{
    ow_job_cancel(&self->tally_job);
    g_clear_pointer(&self->count, ow_count_free);
    self->count = ow_count_box(count);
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
    g_clear_pointer(&stage->count, ow_count_free);
    g_clear_pointer(&stage->last_listed, ow_layout_unref);
}

static gboolean
is_narrowed(OwAnalysis *self)
{
    return ow_network_has_conditions(self->network) ||
           (self->hides_mirrors && ow_network_has_mirror_images(self->network));
}

/* Makes the set anew, from as much as is known. */
static void
sift(OwAnalysis *self)
{
    g_clear_pointer(&self->plain_set, ow_layout_set_unref);
    if (self->order && self->is_narrowed)
        ow_sifting_start(
            &self->sifting,
            &(OwSiftInput){self->network, self->order, self->index, self->budget,
                           self->hides_mirrors && ow_network_has_mirror_images(self->network)});
    else if (self->order)
        self->plain_set = ow_layout_set_new(self->network, self->order, self->index,
                                            &(OwSiftOptions){.budget = self->budget}, NULL);
}

static void
announce(gpointer self)
{
    g_signal_emit(self, signals[CHANGED], 0);
}

static gboolean
keeps_streets(const OwNetwork *network)
{
    for (guint r = 0; r < network->n_roads && !network->properties.goal.split_streets; r++)
        if (network->roads[r].street && ow_network_directs(network, r))
            return TRUE;
    return FALSE;
}

static void
unruly_work(gpointer data, OwProgress *progress)
{
    Stage *stage = data;
    g_autoptr(OwNetwork) unruly = ow_network_copy(stage->network);

    unruly->properties.goal.split_streets = TRUE;
    stage->problem = ow_problem_new(unruly, progress);
    stage->order = stage->problem ? ow_layout_order_new(stage->problem, progress) : NULL;
    if (stage->order)
        stage->count = ow_count_box(ow_count_layouts(stage->order, OW_COUNT_EXACTLY_OR_ESTIMATE,
                                                     MIN(stage->budget, UNRULY_BUDGET), progress));
}

static void
unruly_done(gpointer self, gpointer data)
{
    OW_ANALYSIS(self)->unruly_count = g_steal_pointer(&((Stage *)data)->count);
    announce(self);
}

static const OwJobKind unruly_kind = {unruly_work, unruly_done, stage_clear, sizeof(Stage),
                                      OW_JOB_LENGTHY};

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
    announce(self);
}

/* Counting alone needs far less memory than an index, so it may succeed where that did not. */
static void
recount_work(gpointer data, OwProgress *progress)
{
    Stage *stage = data;

    stage->count =
        ow_count_box(ow_count_layouts(stage->order, OW_COUNT_EXACTLY, stage->budget, progress));
}

static void
recount_done(gpointer owner, gpointer data)
{
    const OwCount *count = ((Stage *)data)->count;

    if (count->is_exact)
        set_count(owner, ow_count_copy(count));
    announce(owner);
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
    announce(self);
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
    if (keeps_streets(self->network))
        ow_job_start(&self->unruly_job, &unruly_kind, self,
                     &(Stage){.network = ow_network_ref(self->network), .budget = self->budget});
    sift(self);
    announce(self);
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
    sift(self);
    announce(self);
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
    announce(self);
}

static const OwJobKind verdict_kind = {verdict_work, verdict_done, stage_clear, sizeof(Stage),
                                       OW_JOB_BRIEF};

static void
forget(OwAnalysis *self)
{
    ow_job_cancel(&self->job);
    ow_job_cancel(&self->tally_job);
    ow_job_cancel(&self->unruly_job);
    ow_sifting_clear(&self->sifting);
    g_clear_pointer(&self->plain_set, ow_layout_set_unref);
    g_clear_pointer(&self->unruly_count, ow_count_free);
    g_clear_pointer(&self->network, ow_network_unref);
    g_clear_pointer(&self->problem, ow_problem_unref);
    g_clear_pointer(&self->fix, ow_fix_free);
    g_clear_pointer(&self->order, ow_layout_order_unref);
    g_clear_pointer(&self->index, ow_index_unref);
    g_clear_pointer(&self->road_shares, ow_road_shares_free);
    g_clear_pointer(&self->count, ow_count_free);
    self->tally = 0;
}

static void
resift(OwAnalysis *self)
{
    gboolean was_narrowed = self->is_narrowed;

    self->is_narrowed = is_narrowed(self);
    ow_sifting_clear(&self->sifting);
    sift(self);
    if (was_narrowed || self->is_narrowed)
        g_signal_emit(self, signals[RESIFTED], 0);
    announce(self);
}

/* Keeps the order and the index, which know nothing of conditions or measures. */
static void
follow_edit(OwAnalysis *self, const OwNetwork *network)
{
    OwAspects sifted = OW_ASPECT_CONDITIONS | ow_network_get_sifted_aspects(self->network) |
                       ow_network_get_sifted_aspects(network);
    gboolean sifts_alike = !ow_networks_differ(self->network, network, sifted);

    if (sifts_alike && ow_networks_measure_alike(self->network, network))
        return;
    ow_network_unref(self->network);
    self->network = ow_network_ref(network);
    if (sifts_alike && is_narrowed(self) == self->is_narrowed) {
        sift(self);
        announce(self);
    } else {
        resift(self);
    }
}

static void
on_document_changed(OwAnalysis *self)
{
    const OwNetwork *network = ow_document_get_network(self->document);

    /* Moving, naming or starring changes no layout. A fix, though, has names and places in it. */
    if (self->order && !ow_networks_differ(self->network, network, OW_ASPECTS_OF_LAYOUTS)) {
        follow_edit(self, network);
        return;
    }
    forget(self);
    self->network = ow_network_ref(network);
    self->is_narrowed = is_narrowed(self);
    ow_job_start(&self->job, &verdict_kind, self, &(Stage){.network = ow_network_ref(network)});
    g_signal_emit(self, signals[RESTARTED], 0);
    announce(self);
}

static void
ow_analysis_get_property(GObject *object, guint id, GValue *value, GParamSpec *spec)
{
    g_value_set_boolean(value, OW_ANALYSIS(object)->hides_mirrors);
}

static void
ow_analysis_set_property(GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
    OwAnalysis *self = OW_ANALYSIS(object);

    if (self->hides_mirrors == g_value_get_boolean(value))
        return;
    self->hides_mirrors = !self->hides_mirrors;
    resift(self);
    g_object_notify_by_pspec(object, spec);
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
    G_OBJECT_CLASS(klass)->get_property = ow_analysis_get_property;
    G_OBJECT_CLASS(klass)->set_property = ow_analysis_set_property;
    g_object_class_install_property(
        G_OBJECT_CLASS(klass), PROP_HIDES_MIRRORS,
        g_param_spec_boolean("hides-mirrors", NULL, NULL, FALSE, OW_WRITABLE));
    signals[RESTARTED] = ow_signal_new(klass, "restarted");
    signals[RESIFTED] = ow_signal_new(klass, "resifted");
    signals[CHANGED] = ow_signal_new(klass, "changed");
}

static void
ow_analysis_init(OwAnalysis *self)
{
    self->budget = OW_DEFAULT_BUDGET;
    self->sifting = (OwSifting){.announce = announce, .owner = self};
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

const OwLayoutSet *
ow_analysis_get_set(OwAnalysis *self)
{
    return self->is_narrowed ? self->sifting.found.set : self->plain_set;
}

const OwRoadShares *
ow_analysis_get_road_shares(OwAnalysis *self)
{
    return self->is_narrowed ? self->sifting.found.road_shares : self->road_shares;
}

gboolean
ow_analysis_is_narrowed(OwAnalysis *self)
{
    return self->is_narrowed;
}

const OwVerdict *
ow_analysis_get_verdict(OwAnalysis *self)
{
    return self->sifting.found.verdict;
}

gboolean
ow_analysis_has_layouts(OwAnalysis *self)
{
    const OwVerdict *verdict = self->sifting.found.verdict;

    return self->is_narrowed ? verdict && verdict->kind == OW_VERDICT_MET
                             : self->problem && !ow_problem_get_obstacle(self->problem);
}

gboolean
ow_analysis_lacks_layouts(OwAnalysis *self)
{
    return ow_analysis_get_obstacle(self) ||
           (self->sifting.found.verdict && !ow_analysis_has_layouts(self));
}

const OwCount *
ow_analysis_get_count(OwAnalysis *self)
{
    return self->is_narrowed ? self->sifting.found.count : self->count;
}

const OwCount *
ow_analysis_get_whole_count(OwAnalysis *self)
{
    return keeps_streets(self->network) ? self->unruly_count : self->count;
}

guint64
ow_analysis_get_tally(OwAnalysis *self)
{
    return self->is_narrowed ? 0 : self->tally;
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
    return self->job || self->tally_job || self->unruly_job || self->sifting.job;
}

double
ow_analysis_get_fraction(OwAnalysis *self)
{
    return ow_job_get_fraction(self->job ? self->job : self->sifting.job);
}

void
ow_analysis_stop(OwAnalysis *self)
{
    if (self->order)
        ow_job_cancel(&self->job);
    if (self->sifting.found.set)
        ow_job_cancel(&self->sifting.job);
    ow_job_cancel(&self->tally_job);
    ow_job_cancel(&self->unruly_job);
    announce(self);
}
