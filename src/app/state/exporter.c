#include "app/state/exporter.h"

#include "app/util/job.h"
#include "render/sheet.h"

struct _OwExporter {
    GObject parent_instance;
    OwShortlist *shortlist;
    OwJob *job;
};

G_DEFINE_FINAL_TYPE(OwExporter, ow_exporter, G_TYPE_OBJECT)

enum { PROP_BUSY = 1 };
enum { EXPORTED, WARNED, FAILED, DRAWN, N_SIGNALS };
static guint signals[N_SIGNALS];

typedef struct {
    const OwWriter *writer;
    OwNetwork *network;
    char *title;
    char *path; /* of the file, or of the folder for the candidates */

    OwLayout *layout;
    char *subtitle;
    GArray *candidates;
    cairo_surface_t *recording; /* for printing, which has no writer and no path */

    GError *error;
} Export;

static void
export_clear(gpointer data)
{
    Export *export = data;

    ow_network_unref(export->network);
    g_free(export->title);
    g_free(export->path);
    g_free(export->subtitle);
    g_clear_pointer(&export->layout, ow_layout_unref);
    g_clear_pointer(&export->candidates, g_array_unref);
    g_clear_pointer(&export->recording, cairo_surface_destroy);
    g_clear_error(&export->error);
}

/* Nobody was asked about these names, so they must not replace anything. */
static char *
unused_path(const Export *export, const char *name)
{
    g_autofree char *whole =
        g_strdelimit(g_strdup_printf("%s - %s", export->title, name), "/\\:\n\t", '-');
    g_autofree char *stem =
        g_utf8_make_valid(whole + (*whole == '.'), MIN(strlen(whole) - 1 + (*whole != '.'), 200));

    for (guint n = 1;; n++) {
        g_autofree char *number = n > 1 ? g_strdup_printf(" (%u)", n) : g_strdup("");
        g_autofree char *path = g_strconcat(export->path, G_DIR_SEPARATOR_S, stem, number,
                                            export->writer->ending, NULL);

        if (!g_file_test(path, G_FILE_TEST_EXISTS))
            return g_steal_pointer(&path);
    }
}

static void
export_work(gpointer data, OwProgress *progress)
{
    Export *export = data;

    if (!export->candidates) {
        export->writer->write(
            export->path,
            &(OwExport){export->network, export->layout, export->title, export->subtitle},
            &export->error);
        return;
    }
    for (guint i = 0; i < export->candidates->len && !export->error &&
                      ow_progress_report(progress, (double)i / export->candidates->len);
         i++) {
        const OwCandidate *candidate = &g_array_index(export->candidates, OwCandidate, i);
        g_autofree char *path = unused_path(export, candidate->name);
        g_autofree char *subtitle = ow_candidate_describe(candidate);

        export->writer->write(
            path, &(OwExport){candidate->network, candidate->layout, export->title, subtitle},
            &export->error);
    }
}

static void
drawing_work(gpointer data, OwProgress *progress)
{
    Export *export = data;
    g_autoptr(OwSheet) sheet =
        ow_sheet_new(export->network, export->layout, export->title, export->subtitle);
    const OwPage *page = ow_sheet_get_page(sheet);

    export->recording = cairo_recording_surface_create(
        CAIRO_CONTENT_COLOR_ALPHA, &(cairo_rectangle_t){0, 0, page->width, page->height});

    cairo_t *cr = cairo_create(export->recording);
    ow_page_paint(page, cr, 1);
    cairo_destroy(cr);
}

static void
export_done(gpointer self, gpointer data)
{
    Export *export = data;
    const char *caveat =
        export->writer ? ow_writer_get_caveat(export->writer, export->network) : NULL;

    g_object_notify(self, "busy");
    if (export->recording)
        g_signal_emit(self, signals[DRAWN], 0, export->recording);
    else if (export->error)
        g_signal_emit(self, signals[FAILED], 0, export->error->message);
    else if (caveat)
        g_signal_emit(self, signals[WARNED], 0, caveat);
    else
        g_signal_emit(self, signals[EXPORTED], 0, export->path);
}

static const OwJobKind export_kind = {export_work, export_done, export_clear, sizeof(Export),
                                      OW_JOB_LENGTHY};
static const OwJobKind drawing_kind = {drawing_work, export_done, export_clear, sizeof(Export),
                                       OW_JOB_LENGTHY};

/* Completes @export with the document and the layout on show, which goes by its star's name. */
static void
start(OwExporter *self, const OwJobKind *kind, Export export)
{
    OwBrowser *browser = ow_shortlist_get_browser(self->shortlist);
    GArray *candidates = ow_shortlist_get_candidates(self->shortlist);
    guint chosen = ow_shortlist_find_current(self->shortlist);

    export.network = ow_network_ref(ow_browser_get_network(browser));
    export.layout = ow_layout_ref(ow_browser_get_layout(browser));
    export.title = g_strdup(ow_document_get_title(ow_browser_get_document(browser)));
    if (chosen != OW_NONE)
        export.subtitle = g_strdup(g_array_index(candidates, OwCandidate, chosen).name);
    ow_job_start(&self->job, kind, self, &export);
    g_object_notify(G_OBJECT(self), "busy");
}

void
ow_exporter_write_current(OwExporter *self, const OwWriter *writer, const char *path)
{
    g_return_if_fail(writer && path);

    start(self, &export_kind, (Export){.writer = writer, .path = g_strdup(path)});
}

void
ow_exporter_write_chosen(OwExporter *self, const char *folder)
{
    GArray *candidates = ow_shortlist_get_candidates(self->shortlist);

    if (candidates)
        start(self, &export_kind,
              (Export){.writer = ow_formats_find_writer(".svg", NULL),
                       .path = g_strdup(folder),
                       .candidates = g_array_ref(candidates)});
}

void
ow_exporter_draw_current(OwExporter *self)
{
    start(self, &drawing_kind, (Export){0});
}

gboolean
ow_exporter_is_busy(OwExporter *self)
{
    return self->job != NULL;
}

double
ow_exporter_get_fraction(OwExporter *self)
{
    return ow_job_get_fraction(self->job);
}

void
ow_exporter_stop(OwExporter *self)
{
    if (!self->job)
        return;
    ow_job_cancel(&self->job);
    g_object_notify(G_OBJECT(self), "busy");
}

static void
ow_exporter_get_property(GObject *object, guint id, GValue *value, GParamSpec *spec)
{
    g_value_set_boolean(value, ow_exporter_is_busy(OW_EXPORTER(object)));
}

static void
ow_exporter_dispose(GObject *object)
{
    ow_job_cancel(&OW_EXPORTER(object)->job);
    g_clear_object(&OW_EXPORTER(object)->shortlist);
    G_OBJECT_CLASS(ow_exporter_parent_class)->dispose(object);
}

static void
ow_exporter_class_init(OwExporterClass *klass)
{
    G_OBJECT_CLASS(klass)->get_property = ow_exporter_get_property;
    G_OBJECT_CLASS(klass)->dispose = ow_exporter_dispose;
    g_object_class_install_property(G_OBJECT_CLASS(klass), PROP_BUSY,
                                    g_param_spec_boolean("busy", NULL, NULL, FALSE, OW_READABLE));
    signals[EXPORTED] = ow_message_signal_new(klass, "exported");
    signals[WARNED] = ow_message_signal_new(klass, "warned");
    signals[FAILED] = ow_message_signal_new(klass, "failed");
    signals[DRAWN] = g_signal_new("drawn", OW_TYPE_EXPORTER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                  G_TYPE_NONE, 1, G_TYPE_POINTER);
}

static void
ow_exporter_init(OwExporter *self)
{
}

OwExporter *
ow_exporter_new(OwShortlist *shortlist)
{
    OwExporter *self = g_object_new(OW_TYPE_EXPORTER, NULL);

    self->shortlist = g_object_ref(shortlist);
    return self;
}
