#include "app/state/exporter.h"

#include "app/state/export-work.h"
#include "measure/measure.h"
#include "model/plan/changes.h"
#include "traffic/equilibrium.h"

#define SECONDS_TO_COUNT 2.0 /* for a contact sheet, if the analysis has no count yet */

struct _OwExporter {
    OwWorker worker;
    OwChosenLayouts *chosen_layouts;
    OwTraffic *traffic;
    OwJob *preview_job;

    OwExportChoices choices;
    gboolean has_other_style;        /* than the network's own */
    char *title, *title_of_document; /* the user's, and the one that it replaces; or NULL */
};

G_DEFINE_FINAL_TYPE(OwExporter, ow_exporter, OW_TYPE_WORKER)

enum { EXPORTED, WARNED, FAILED, DRAWN, PREVIEWED, N_SIGNALS };
static guint signals[N_SIGNALS];

static void
preview_done(gpointer self, gpointer data)
{
    const OwExportJob *export = data;

    if (export->surface)
        g_signal_emit(self, signals[PREVIEWED], 0, export->surface);
    else if (export->error)
        g_signal_emit(self, signals[FAILED], 0, export->error->message);
}

static void
export_done(gpointer self, gpointer data)
{
    OwExportJob *export = data;
    const char *caveat =
        export->writer ? ow_writer_get_caveat(export->writer, export->geometry->network) : NULL;

    ow_worker_announce(self);
    if (export->surface)
        g_signal_emit(self, signals[DRAWN], 0, export->surface);
    else if (export->error)
        g_signal_emit(self, signals[FAILED], 0, export->error->message);
    else if (caveat || export->stranded)
        g_signal_emit(self, signals[WARNED], 0, export->stranded ? export->stranded : caveat);
    else
        g_signal_emit(self, signals[EXPORTED], 0, export->path);
}

static const OwJobKind export_kind = {ow_export_job_write, export_done, ow_export_job_clear,
                                      sizeof(OwExportJob), OW_JOB_LENGTHY};
static const OwJobKind drawing_kind = {ow_export_job_draw, export_done, ow_export_job_clear,
                                       sizeof(OwExportJob), OW_JOB_LENGTHY};
static const OwJobKind preview_kind = {ow_export_job_draw, preview_done, ow_export_job_clear,
                                       sizeof(OwExportJob), OW_JOB_LENGTHY};
static const OwJobKind contacts_kind = {ow_export_job_make_contacts, export_done,
                                        ow_export_job_clear, sizeof(OwExportJob), OW_JOB_LENGTHY};
static const OwJobKind contacts_preview_kind = {ow_export_job_make_contacts, preview_done,
                                                ow_export_job_clear, sizeof(OwExportJob),
                                                OW_JOB_LENGTHY};

static OwDocument *
document_of(OwExporter *self)
{
    return ow_browser_get_document(self->worker.browser);
}

static const OwLayout *
layout_of(OwExporter *self)
{
    return ow_browser_get_layout(self->worker.browser);
}

gboolean
ow_exporter_has_extent(OwExporter *self, OwExtent extent)
{
    const OwGeometry *geometry = ow_document_get_geometry(document_of(self));

    if (extent == OW_EXTENT_CHANGES)
        return ow_count_changes(geometry->network, layout_of(self)) > 0;
    return extent != OW_EXTENT_AREA || !ow_box_is_empty(ow_frame_area(geometry));
}

OwShow
ow_exporter_get_possible_shows(OwExporter *self)
{
    const OwNetwork *network = ow_document_get_network(document_of(self));
    gboolean has_traffic =
        ow_network_has_demand(network) && ow_equilibrium_check_size(network, NULL);

    return OW_SHOW_CHANGES | (network->properties.scenery ? OW_SHOW_SCENERY : 0) |
           (ow_measure_applies(OW_MEASURE_SHORTCUTS, network) ? OW_SHOW_SHORTCUTS : 0) |
           (has_traffic ? OW_SHOW_TRAFFIC : 0);
}

OwSheetOptions
ow_exporter_get_options(OwExporter *self)
{
    OwSheetOptions options = self->choices.options;
    OwSheetOptions defaults =
        ow_sheet_get_defaults(ow_document_get_geometry(document_of(self)), layout_of(self));

    if (!self->choices.has_own_extent || !ow_exporter_has_extent(self, options.extent))
        options.extent = defaults.extent;
    options.show =
        (options.show & self->choices.own_shows) | (defaults.show & ~self->choices.own_shows);
    options.show &= ow_exporter_get_possible_shows(self);
    return options;
}

void
ow_exporter_set_options(OwExporter *self, const OwSheetOptions *options)
{
    OwSheetOptions before = ow_exporter_get_options(self);
    OwShow switched = before.show ^ options->show;

    if (options->extent != before.extent) {
        self->choices.options.extent = options->extent;
        self->choices.has_own_extent = TRUE;
    }
    self->choices.options.show =
        (self->choices.options.show & ~switched) | (options->show & switched);
    self->choices.own_shows |= switched;
    self->choices.options.paper = options->paper;
}

void
ow_exporter_set_view(OwExporter *self, OwBox view)
{
    self->choices.options.view = view;
}

const char *
ow_exporter_get_title(OwExporter *self)
{
    const char *title = ow_document_get_title(document_of(self));

    return g_strcmp0(title, self->title_of_document) == 0 ? self->title : title;
}

void
ow_exporter_set_title(OwExporter *self, const char *title)
{
    char *copy = g_strdup(title);

    g_free(self->title);
    self->title = copy;
    g_free(self->title_of_document);
    self->title_of_document = g_strdup(ow_document_get_title(document_of(self)));
}

const char *
ow_exporter_get_ending(OwExporter *self)
{
    return self->choices.drawing_writer->ending;
}

void
ow_exporter_set_ending(OwExporter *self, const char *ending)
{
    const OwWriter *writer = ow_formats_find_writer(ending, NULL);

    g_return_if_fail(writer && writer->draws);

    self->choices.drawing_writer = writer;
}

OwExportChoices *
ow_exporter_get_choices(OwExporter *self)
{
    return &self->choices;
}

gboolean
ow_exporter_is_plain(OwExporter *self)
{
    return (ow_document_get_network(document_of(self))->properties.is_plain != 0) !=
           self->has_other_style;
}

void
ow_exporter_set_plain(OwExporter *self, gboolean is_plain)
{
    self->has_other_style ^= !is_plain != !ow_exporter_is_plain(self);
}

static void
forget_style(OwExporter *self)
{
    self->has_other_style = FALSE;
}

gboolean
ow_exporter_has_contacts(OwExporter *self)
{
    OwAnalysis *analysis = ow_browser_get_analysis(self->worker.browser);
    OwOrdering *ordering = ow_browser_get_ordering(self->worker.browser);

    return ow_analysis_has_layouts(analysis) && ow_analysis_get_set(analysis) &&
           (ow_ordering_get_measure(ordering) == OW_NO_MEASURE || ow_ordering_get_order(ordering));
}

OwSheetOptions
ow_exporter_get_contact_options(OwExporter *self)
{
    OwSheetOptions options = ow_exporter_get_options(self);

    /* The layouts differ from each other even if the one on show is today's. */
    if (self->choices.has_own_extent ? self->choices.options.extent == OW_EXTENT_CHANGES
                                     : options.extent == OW_EXTENT_AREA)
        options.extent = OW_EXTENT_CHANGES;
    options.show &= ~OW_SHOW_BANDS;
    return options;
}

/* Completes @export with the document and the layout on show, which goes by its name if it is
 * chosen. */
static void
complete(OwExporter *self, OwExportJob *export)
{
    GArray *all_chosen = ow_chosen_layouts_get_checked(self->chosen_layouts);
    guint current = ow_chosen_layouts_find_current(self->chosen_layouts);

    export->geometry = ow_geometry_ref(ow_document_get_geometry(document_of(self)));
    export->layout = ow_layout_ref(layout_of(self));
    export->title = g_strdup(ow_document_get_title(document_of(self)));
    export->heading = g_strdup(ow_exporter_get_title(self));
    export->options =
        export->set ? ow_exporter_get_contact_options(self) : ow_exporter_get_options(self);
    export->has_other_style = self->has_other_style;
    if (ow_writer_wants_forecast(export->writer ? export->writer : self->choices.drawing_writer,
                                 export->geometry->network, export->options.show))
        export->flow_cache = ow_traffic_dup_flow_cache(self->traffic);
    if (current != OW_NONE)
        export->subtitle = g_strdup(g_array_index(all_chosen, OwCheckedChosen, current).name);
}

static void
start(OwExporter *self, const OwJobKind *kind, OwExportJob export)
{
    complete(self, &export);
    ow_job_start(&self->worker.job, kind, self, &export);
    ow_worker_announce(self);
}

void
ow_exporter_preview(OwExporter *self, int long_side)
{
    g_return_if_fail(long_side > 0);

    OwExportJob export = {.long_side = long_side};

    complete(self, &export);
    ow_job_start(&self->preview_job, &preview_kind, self, &export);
}

static OwExportJob
gather_contacts(OwExporter *self, const OwWriter *writer)
{
    OwAnalysis *analysis = ow_browser_get_analysis(self->worker.browser);
    OwOrdering *ordering = ow_browser_get_ordering(self->worker.browser);
    OwMeasureOrder *ranks = ow_ordering_get_order(ordering);
    const OwCount *count = ow_analysis_get_count(analysis);
    OwExportJob export = {
        .writer = writer,
        .first = {.n = self->choices.n_contacts,
                  .ranks = ranks ? ow_measure_order_ref(ranks) : NULL,
                  .measure = ow_ordering_get_measure(ordering),
                  .seconds = SECONDS_TO_COUNT},
        .set = ow_layout_set_ref(ow_analysis_get_set(analysis)),
        .has_count = count != NULL,
    };

    if (count)
        export.count = ow_count_copy(count);
    g_object_get(analysis, "hides-mirrors", &export.first.hides_mirrors, NULL);
    return export;
}

void
ow_exporter_preview_contacts(OwExporter *self, int long_side)
{
    g_return_if_fail(long_side > 0);

    if (!ow_exporter_has_contacts(self))
        return;

    OwExportJob export = gather_contacts(self, self->choices.contact_writer);

    export.long_side = long_side;
    complete(self, &export);
    ow_job_start(&self->preview_job, &contacts_preview_kind, self, &export);
}

void
ow_exporter_write_contacts(OwExporter *self, const OwWriter *writer, const char *path)
{
    g_return_if_fail(writer && path);

    if (!ow_exporter_has_contacts(self)) {
        g_signal_emit(self, signals[FAILED], 0, _("No layout was found to draw"));
        return;
    }

    OwExportJob export = gather_contacts(self, writer);

    export.path = g_strdup(path);
    start(self, &contacts_kind, export);
}

void
ow_exporter_stop_preview(OwExporter *self)
{
    ow_job_cancel(&self->preview_job);
}

void
ow_exporter_write_current(OwExporter *self, const OwWriter *writer, const char *path)
{
    g_return_if_fail(writer && path);

    start(self, &export_kind, (OwExportJob){.writer = writer, .path = g_strdup(path)});
}

void
ow_exporter_write_chosen(OwExporter *self, const char *folder)
{
    GArray *all_chosen = ow_chosen_layouts_get_checked(self->chosen_layouts);

    if (all_chosen)
        start(self, &export_kind,
              (OwExportJob){.writer = self->choices.drawing_writer,
                            .path = g_strdup(folder),
                            .all_chosen = g_array_ref(all_chosen)});
}

void
ow_exporter_draw_current(OwExporter *self)
{
    start(self, &drawing_kind, (OwExportJob){0});
}

static void
ow_exporter_dispose(GObject *object)
{
    OwExporter *self = OW_EXPORTER(object);

    ow_job_cancel(&self->preview_job);
    g_clear_object(&self->chosen_layouts);
    g_clear_object(&self->traffic);
    g_clear_pointer(&self->title, g_free);
    g_clear_pointer(&self->title_of_document, g_free);
    G_OBJECT_CLASS(ow_exporter_parent_class)->dispose(object);
}

static void
ow_exporter_class_init(OwExporterClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = ow_exporter_dispose;
    signals[EXPORTED] = ow_message_signal_new(klass, "exported");
    signals[WARNED] = ow_message_signal_new(klass, "warned");
    signals[FAILED] = ow_message_signal_new(klass, "failed");
    signals[DRAWN] = g_signal_new("drawn", OW_TYPE_EXPORTER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                  G_TYPE_NONE, 1, G_TYPE_POINTER);
    signals[PREVIEWED] = g_signal_new("previewed", OW_TYPE_EXPORTER, G_SIGNAL_RUN_LAST, 0, NULL,
                                      NULL, NULL, G_TYPE_NONE, 1, G_TYPE_POINTER);
}

static void
ow_exporter_init(OwExporter *self)
{
    self->choices = ow_export_choices_get_defaults();
}

OwExporter *
ow_exporter_new(OwChosenLayouts *chosen_layouts, OwTraffic *traffic)
{
    OwExporter *self =
        ow_worker_new(OW_TYPE_EXPORTER, ow_chosen_layouts_get_browser(chosen_layouts), NULL);

    self->chosen_layouts = g_object_ref(chosen_layouts);
    self->traffic = g_object_ref(traffic);
    ow_watch(document_of(self), "replaced", forget_style, self);
    return self;
}
