/* Exporting the layout on show, or all the chosen ones. */
#include "app/window/window-private.h"

#include "app/util/ask.h"
#include "formats/write/export.h"

typedef struct {
    const OwWriter *writer;
    OwNetwork *network;
    char *title;
    char *path; /* of the file, or of the folder for the candidates */

    OwLayout *layout;
    char *subtitle;
    GArray *candidates;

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
            path, &(OwExport){export->network, candidate->layout, export->title, subtitle},
            &export->error);
    }
}

static void
export_done(gpointer self, gpointer data)
{
    Export *export = data;
    g_autofree char *name = g_filename_display_basename(export->path);

    ow_window_update_activity(self);
    if (export->error)
        ow_tell(self, _("Could Not Export"), export->error->message);
    else if (ow_writer_get_caveat(export->writer, export->network))
        ow_tell(self, _("Exported"), ow_writer_get_caveat(export->writer, export->network));
    else
        ow_window_toast(self, FALSE, _("Exported to “%s”"), name);
}

static const OwJobKind export_kind = {export_work, export_done, export_clear, sizeof(Export),
                                      OW_JOB_LENGTHY};

static void
start_export(OwWindow *self, const char *path, Export export)
{
    export.network = ow_network_ref(ow_document_get_network(self->document));
    export.title = g_strdup(ow_document_get_title(self->document));
    export.path = g_strdup(path);
    ow_job_start(&self->export_job, &export_kind, self, &export);
    ow_window_update_activity(self);
}

static char *
describe_current(OwWindow *self)
{
    guint chosen = ow_shortlist_find_current(self->shortlist);

    return chosen == OW_NONE ? NULL
                             : g_strdup(g_array_index(ow_shortlist_get_candidates(self->shortlist),
                                                      OwCandidate, chosen)
                                            .name);
}

static void
on_file_chosen(gpointer owner, const char *path)
{
    OwWindow *self = owner;
    const OwWriter *named = ow_formats_find_writer(path, NULL);

    g_autofree char *full = g_strconcat(path, named ? "" : self->writer->ending, NULL);

    if (ow_window_refuse_imported(self, full))
        return;

    /* The chooser asked about replacing only the name that was typed. */
    if (!named && g_file_test(full, G_FILE_TEST_EXISTS)) {
        ow_tell(owner, _("Could Not Export"),
                _("A file of that name, with the ending, exists. To replace it, choose it by its "
                  "full name."));
        return;
    }
    start_export(self, full,
                 (Export){.writer = named ? named : self->writer,
                          .layout = ow_layout_ref(ow_browser_get_layout(self->browser)),
                          .subtitle = describe_current(self)});
}

static void
on_folder_chosen(gpointer owner, const char *path)
{
    OwWindow *self = owner;
    GArray *candidates = ow_shortlist_get_candidates(self->shortlist);

    if (candidates)
        start_export(self, path,
                     (Export){.writer = ow_formats_find_writer(".svg", NULL),
                              .candidates = g_array_ref(candidates)});
}

OW_ACTION(on_export)
{
    OwWindow *window = self;
    const char *ending = g_variant_get_string(parameter, NULL);
    g_autofree char *name = g_strconcat(ow_document_get_title(window->document), ending, NULL);
    g_autofree char *pattern = g_strconcat("*", ending, NULL);

    ow_inspector_flush(window->inspector);
    ow_browser_set_playing(window->browser, FALSE);
    if ((window->writer = ow_formats_find_writer(ending, NULL)))
        ow_ask_for_path(self, GTK_FILE_CHOOSER_ACTION_SAVE, _("Export Layout"), name, pattern,
                        pattern, on_file_chosen);
}

OW_ACTION(on_export_chosen)
{
    ow_ask_for_path(self, GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER,
                    _("Export Chosen Layouts to a Folder"), NULL, NULL, NULL, on_folder_chosen);
}

OW_ACTION(on_print)
{
    g_autofree char *subtitle = describe_current(self);

    ow_window_print(self, subtitle);
}

void
ow_window_add_export_actions(OwWindow *self)
{
    static const GActionEntry entries[] = {
        {.name = "export", .activate = on_export, .parameter_type = "s"},
        {.name = "print", .activate = on_print},
        {.name = "export-chosen", .activate = on_export_chosen},
    };

    g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
}

void
ow_window_update_export_actions(OwWindow *self)
{
    const OwNetwork *network = ow_document_get_network(self->document);

    ow_window_enable(self, "export print", network->n_roads > 0);
    ow_window_enable(self, "export-chosen", network->properties.n_chosen > 0);
}
