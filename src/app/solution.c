#include "app/solution.h"

#include "app/job.h"
#include "solve/cursor.h"

#define TALLY_SLICE (G_USEC_PER_SEC / 10)

struct _OwSolution {
    GObject parent_instance;

    OwDocument *document;
    OwNetwork *network; /* poses the same problem as the document's */
    OwJob *job, *tally_job;

    OwProblem *problem;
    OwFix *fix;
    OwSpace *space;
    guint64 tally;
    gboolean tally_is_complete;
};

G_DEFINE_FINAL_TYPE(OwSolution, ow_solution, G_TYPE_OBJECT)

enum { RESTARTED, CHANGED, N_SIGNALS };
static guint signals[N_SIGNALS];

/* Every stage has this for its data: it is handed what it needs and fills in what it finds. */
typedef struct {
    OwNetwork *network;
    OwProblem *problem;
    OwFix *fix;
    OwSpace *space;
    OwLayout *last_listed;
    guint64 tally;
} Stage;

static void
stage_clear(gpointer data)
{
    Stage *stage = data;

    g_clear_pointer(&stage->network, ow_network_unref);
    g_clear_pointer(&stage->problem, ow_problem_unref);
    g_clear_pointer(&stage->fix, ow_fix_free);
    g_clear_pointer(&stage->space, ow_space_unref);
    g_clear_pointer(&stage->last_listed, ow_layout_unref);
}

/* Lists for a short while, so that the count can be seen to grow. */
static void
tally_work(gpointer data, OwProgress *progress)
{
    Stage *stage = data;
    g_autoptr(OwCursor) cursor = ow_cursor_new(stage->space, progress);
    g_autoptr(OwLayout) resume = g_steal_pointer(&stage->last_listed);

    if (resume)
        ow_cursor_seek(cursor, resume);
    else
        ow_cursor_start(cursor, OW_NEXT);

    gint64 deadline = g_get_monotonic_time() + TALLY_SLICE;
    while (!stage->last_listed && ow_cursor_step(cursor, OW_NEXT))
        if (++stage->tally % 16 == 0 && g_get_monotonic_time() > deadline)
            stage->last_listed = ow_cursor_dup_layout(cursor);
}

static void tally_done(gpointer owner, gpointer data);
static const OwJobKind tally_kind = {tally_work, tally_done, stage_clear, sizeof(Stage)};

static void
tally_done(gpointer owner, gpointer data)
{
    OwSolution *self = owner;
    Stage *stage = data;

    self->tally = stage->tally;
    self->tally_is_complete = !stage->last_listed;
    if (stage->last_listed)
        ow_job_start(&self->tally_job, &tally_kind, self,
                     &(Stage){.space = ow_space_ref(self->space),
                              .last_listed = g_steal_pointer(&stage->last_listed),
                              .tally = self->tally});
    g_signal_emit(self, signals[CHANGED], 0);
}

static void
order_work(gpointer data, OwProgress *progress)
{
    Stage *stage = data;

    stage->space = ow_space_new(stage->problem, progress);
}

static void
order_done(gpointer owner, gpointer data)
{
    OwSolution *self = owner;

    self->space = g_steal_pointer(&((Stage *)data)->space);
    ow_job_start(&self->tally_job, &tally_kind, self,
                 &(Stage){.space = ow_space_ref(self->space), .tally = 1});
    g_signal_emit(self, signals[CHANGED], 0);
}

static const OwJobKind order_kind = {order_work, order_done, stage_clear, sizeof(Stage)};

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
    OwSolution *self = owner;
    Stage *stage = data;

    self->problem = g_steal_pointer(&stage->problem);
    self->fix = g_steal_pointer(&stage->fix);
    if (!ow_problem_get_obstacle(self->problem))
        ow_job_start(&self->job, &order_kind, self,
                     &(Stage){.problem = ow_problem_ref(self->problem)});
    g_signal_emit(self, signals[CHANGED], 0);
}

static const OwJobKind verdict_kind = {verdict_work, verdict_done, stage_clear, sizeof(Stage)};

static void
forget(OwSolution *self)
{
    ow_job_cancel(&self->job);
    ow_job_cancel(&self->tally_job);
    g_clear_pointer(&self->network, ow_network_unref);
    g_clear_pointer(&self->problem, ow_problem_unref);
    g_clear_pointer(&self->fix, ow_fix_free);
    g_clear_pointer(&self->space, ow_space_unref);
    self->tally = 0;
    self->tally_is_complete = FALSE;
}

static void
on_document_changed(OwSolution *self)
{
    const OwNetwork *network = ow_document_get_network(self->document);

    /* Moving, naming or starring changes no layout. A fix, though, has names and places in it. */
    if (self->space && ow_networks_have_same_layouts(self->network, network))
        return;
    forget(self);
    self->network = ow_network_ref(network);
    ow_job_start(&self->job, &verdict_kind, self, &(Stage){.network = ow_network_ref(network)});
    g_signal_emit(self, signals[RESTARTED], 0);
    g_signal_emit(self, signals[CHANGED], 0);
}

static void
ow_solution_dispose(GObject *object)
{
    forget(OW_SOLUTION(object));
    g_clear_object(&OW_SOLUTION(object)->document);
    G_OBJECT_CLASS(ow_solution_parent_class)->dispose(object);
}

static void
ow_solution_class_init(OwSolutionClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = ow_solution_dispose;
    signals[RESTARTED] = ow_signal_new(klass, "restarted");
    signals[CHANGED] = ow_signal_new(klass, "changed");
}

static void
ow_solution_init(OwSolution *self)
{
}

OwSolution *
ow_solution_new(OwDocument *document)
{
    OwSolution *self = g_object_new(OW_TYPE_SOLUTION, NULL);

    self->document = g_object_ref(document);
    ow_watch(document, "changed", on_document_changed, self);
    on_document_changed(self);
    return self;
}

const OwProblem *
ow_solution_get_problem(OwSolution *self)
{
    return self->problem;
}

const OwObstacle *
ow_solution_get_obstacle(OwSolution *self)
{
    return self->problem ? ow_problem_get_obstacle(self->problem) : NULL;
}

const OwFix *
ow_solution_get_fix(OwSolution *self)
{
    return self->fix;
}

const OwSpace *
ow_solution_get_space(OwSolution *self)
{
    return self->space;
}

guint64
ow_solution_get_tally(OwSolution *self, gboolean *is_complete)
{
    *is_complete = self->tally_is_complete;
    return self->tally;
}

gboolean
ow_solution_is_busy(OwSolution *self)
{
    return self->job || self->tally_job;
}

double
ow_solution_get_fraction(OwSolution *self)
{
    return self->job ? ow_job_get_fraction(self->job) : 0;
}

void
ow_solution_stop(OwSolution *self)
{
    if (self->space)
        ow_job_cancel(&self->job);
    ow_job_cancel(&self->tally_job);
    g_signal_emit(self, signals[CHANGED], 0);
}
