#include "app/state/decider.h"

#include "model/area.h"

struct _OwDecider {
    OwWorker worker;
    OwDecided outcome;
};

typedef struct {
    OwNetwork *network; /* an edit under way */
    OwSelection *selection;
    OwDecision decision;
    OwDecided decided;
} Deciding;

static void
deciding_work(gpointer data, OwProgress *progress)
{
    Deciding *deciding = data;

    deciding->decided =
        ow_network_decide_and_report(deciding->network, deciding->selection, deciding->decision);
}

static void
deciding_done(gpointer owner, gpointer data)
{
    OwDecider *self = owner;
    const Deciding *deciding = data;

    self->outcome = deciding->decided;
    ow_worker_announce(self);
    if (self->outcome.n_open > 0)
        ow_document_commit(ow_browser_get_document(self->worker.browser), deciding->network);
    g_signal_emit_by_name(self, "decided");
}

static void
deciding_clear(gpointer data)
{
    Deciding *deciding = data;

    ow_network_unref(deciding->network);
    ow_selection_free(deciding->selection);
}

static const OwJobKind deciding_kind = {deciding_work, deciding_done, deciding_clear,
                                        sizeof(Deciding), OW_JOB_BRIEF};

static void
select_area(OwDocument *document)
{
    g_autoptr(OwArea) area = ow_area_new(ow_document_get_network(document));
    OwSelection *selection = ow_document_get_selection(document);

    for (guint r = 0; r < selection->n_roads; r++)
        selection->roads[r] = area->neighbourhood[r] != OW_NONE;
    ow_document_announce_selection(document);
}

OW_DEFINE_WORKER(OwDecider, ow_decider, NULL, "decided", NULL)

OwDecider *
ow_decider_new(OwBrowser *browser)
{
    OwDecider *self = ow_worker_new(OW_TYPE_DECIDER, browser, NULL);

    /* Its result would undo an edit made meanwhile. */
    ow_watch(ow_browser_get_document(browser), "changed", ow_worker_stop, self);
    return self;
}

void
ow_decider_start(OwDecider *self, OwDecision decision)
{
    OwDocument *document = ow_browser_get_document(self->worker.browser);
    const OwSelection *selection = ow_document_get_selection(document);
    OwNetwork *network = ow_document_begin_edit(document);

    if (ow_selection_count_roads(selection) == 0)
        select_area(document);
    ow_job_start(&self->worker.job, &deciding_kind, self,
                 &(Deciding){.network = network,
                             .selection = ow_selection_carry(selection, network, network),
                             .decision = decision});
    ow_worker_announce(self);
}

const OwDecided *
ow_decider_get_outcome(OwDecider *self)
{
    return &self->outcome;
}
