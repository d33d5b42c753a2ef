#include "app/state/files/reporter.h"

#include "app/util/job.h"
#include "formats/text/files.h"
#include "report/pages.h"

struct _OwReporter {
    GObject parent_instance;
    OwBrowser *browser;
    OwJob *job;
};

G_DEFINE_FINAL_TYPE(OwReporter, ow_reporter, G_TYPE_OBJECT)

enum { PROP_BUSY = 1 };
static guint written_signal, failed_signal;

typedef struct {
    OwNetwork *network;
    OwLayout *layout; /* NULL for the chosen ones */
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
    g_autoptr(OwReport) report = ow_report_new(writing->network, writing->layout, writing->title,
                                               writing->seconds, progress);
    g_autoptr(GBytes) pdf = report ? ow_report_to_pdf(report, writing->paper, now, progress) : NULL;

    if (pdf)
        ow_formats_write_bytes(writing->path, pdf, &writing->error);
}

static void
writing_done(gpointer self, gpointer data)
{
    Writing *writing = data;

    g_object_notify(self, "busy");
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
    g_free(writing->path);
    g_free(writing->title);
    g_clear_error(&writing->error);
}

static const OwJobKind writing_kind = {writing_work, writing_done, writing_clear, sizeof(Writing),
                                       OW_JOB_LENGTHY};

static const OwNetwork *
get_network(OwReporter *self)
{
    return ow_document_get_network(ow_browser_get_document(self->browser));
}

gboolean
ow_reporter_can_write(OwReporter *self)
{
    const OwNetwork *network = get_network(self);

    return network->n_roads > 0 &&
           (network->properties.n_chosen > 0 || ow_browser_has_layout(self->browser));
}

void
ow_reporter_write(OwReporter *self, const char *path, const char *title, OwPaper paper,
                  double seconds)
{
    g_return_if_fail(ow_reporter_can_write(self) && path && title);

    Writing writing = {.network = ow_network_ref(get_network(self)),
                       .path = g_strdup(path),
                       .title = g_strdup(title),
                       .paper = paper,
                       .seconds = seconds};

    if (writing.network->properties.n_chosen == 0)
        writing.layout = ow_layout_ref(ow_browser_get_layout(self->browser));
    ow_job_start(&self->job, &writing_kind, self, &writing);
    g_object_notify(G_OBJECT(self), "busy");
}

gboolean
ow_reporter_is_busy(OwReporter *self)
{
    return self->job != NULL;
}

double
ow_reporter_get_fraction(OwReporter *self)
{
    return ow_job_get_fraction(self->job);
}

void
ow_reporter_stop(OwReporter *self)
{
    ow_job_cancel(&self->job);
    g_object_notify(G_OBJECT(self), "busy");
}

static void
ow_reporter_get_property(GObject *object, guint id, GValue *value, GParamSpec *spec)
{
    g_value_set_boolean(value, ow_reporter_is_busy(OW_REPORTER(object)));
}

static void
ow_reporter_dispose(GObject *object)
{
    ow_job_cancel(&OW_REPORTER(object)->job);
    g_clear_object(&OW_REPORTER(object)->browser);
    G_OBJECT_CLASS(ow_reporter_parent_class)->dispose(object);
}

static void
ow_reporter_class_init(OwReporterClass *klass)
{
    G_OBJECT_CLASS(klass)->get_property = ow_reporter_get_property;
    G_OBJECT_CLASS(klass)->dispose = ow_reporter_dispose;
    g_object_class_install_property(G_OBJECT_CLASS(klass), PROP_BUSY,
                                    g_param_spec_boolean("busy", NULL, NULL, FALSE, OW_READABLE));
    written_signal = ow_message_signal_new(klass, "written");
    failed_signal = ow_message_signal_new(klass, "failed");
}

static void
ow_reporter_init(OwReporter *self)
{
}

OwReporter *
ow_reporter_new(OwBrowser *browser)
{
    OwReporter *self = g_object_new(OW_TYPE_REPORTER, NULL);

    self->browser = g_object_ref(browser);
    return self;
}
