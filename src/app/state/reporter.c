#include "app/state/reporter.h"

#include "formats/text/files.h"
#include "report/pages.h"

struct _OwReporter {
    OwWorker worker;
    OwTraffic *traffic;
};

G_DEFINE_FINAL_TYPE(OwReporter, ow_reporter, OW_TYPE_WORKER)

static guint written_signal, failed_signal;

typedef struct {
    OwNetwork *network;
    OwLayout *layout;        /* NULL for the chosen ones */
    OwFlowCache *flow_cache; /* NULL without demand */
    char *path, *title;
    OwPaper paper;
    double seconds;
    GError *error;
} Writing;

static void
writing_work(gpointer data, OwProgress *progress)
{
    Writing *writing = data;
    g_autoptr(GDateTime) now = g_date_time_new_now_local();
    g_autoptr(OwReport) report =
        ow_report_new_as_known(writing->network, writing->layout, writing->title, writing->seconds,
                               writing->flow_cache, progress);
    g_autoptr(GBytes) pdf = report ? ow_report_to_pdf(report, writing->paper, now, progress) : NULL;

    if (pdf)
        ow_formats_write_bytes(writing->path, pdf, &writing->error);
}

static void
writing_done(gpointer self, gpointer data)
{
    Writing *writing = data;

    ow_worker_announce(self);
    if (writing->error)
        g_signal_emit(self, failed_signal, 0, writing->error->message);
    else
        g_signal_emit(self, written_signal, 0, writing->path);
}

static void
writing_clear(gpointer data)
{
    Writing *writing = data;

    ow_network_unref(writing->network);
    g_clear_pointer(&writing->layout, ow_layout_unref);
    g_clear_pointer(&writing->flow_cache, ow_flow_cache_unref);
    g_free(writing->path);
    g_free(writing->title);
    g_clear_error(&writing->error);
}

static const OwJobKind writing_kind = {writing_work, writing_done, writing_clear, sizeof(Writing),
                                       OW_JOB_LENGTHY};

static const OwNetwork *
get_network(OwReporter *self)
{
    return ow_document_get_network(ow_browser_get_document(self->worker.browser));
}

gboolean
ow_reporter_can_write(OwReporter *self)
{
    const OwNetwork *network = get_network(self);

    return network->n_roads > 0 &&
           (network->properties.n_chosen > 0 || ow_browser_has_layout(self->worker.browser));
}

void
ow_reporter_write(OwReporter *self, const char *path, const char *title, OwPaper paper,
                  double seconds)
{
    g_return_if_fail(ow_reporter_can_write(self) && path && title);

    Writing writing = {.network = ow_network_ref(get_network(self)),
                       .flow_cache = ow_traffic_dup_flow_cache(self->traffic),
                       .path = g_strdup(path),
                       .title = g_strdup(title),
                       .paper = paper,
                       .seconds = seconds};

    if (writing.network->properties.n_chosen == 0)
        writing.layout = ow_layout_ref(ow_browser_get_layout(self->worker.browser));
    ow_job_start(&self->worker.job, &writing_kind, self, &writing);
    ow_worker_announce(self);
}

static void
ow_reporter_dispose(GObject *object)
{
    g_clear_object(&OW_REPORTER(object)->traffic);
    G_OBJECT_CLASS(ow_reporter_parent_class)->dispose(object);
}

static void
ow_reporter_class_init(OwReporterClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = ow_reporter_dispose;
    written_signal = ow_message_signal_new(klass, "written");
    failed_signal = ow_message_signal_new(klass, "failed");
}

static void
ow_reporter_init(OwReporter *self)
{
}

OwReporter *
ow_reporter_new(OwBrowser *browser, OwTraffic *traffic)
{
    OwReporter *self = ow_worker_new(OW_TYPE_REPORTER, browser, NULL);

    self->traffic = g_object_ref(traffic);
    return self;
}
