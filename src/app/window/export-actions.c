/* Exporting the layout on show, or all the chosen ones. */
#include "app/window/window-private.h"

#include "app/panels/dialogs/export-dialog.h"
#include "app/util/ask.h"

static void
on_file_chosen(gpointer owner, const char *path, GVariant *offered)
{
    OwWindow *self = owner;
    const char *ending = g_variant_get_string(offered, NULL);
    const OwWriter *named = ow_formats_find_writer(path, NULL);
    g_autofree char *full = g_strconcat(path, named ? "" : ending, NULL);

    if (ow_window_refuse_imported(self, full))
        return;

    /* The chooser asked about replacing only the name that was typed. */
    if (!named && g_file_test(full, G_FILE_TEST_EXISTS)) {
        ow_tell(owner, _("Could Not Export"),
                _("A file of that name, with the ending, exists. To replace it, choose it by its "
                  "full name."));
        return;
    }
    ow_exporter_write_current(self->workspace->exporter,
                              named ? named : ow_formats_find_writer(ending, NULL), full);
}

static void
on_folder_chosen(gpointer self, const char *path, GVariant *context)
{
    ow_exporter_write_chosen(ow_workspace_of(self)->exporter, path);
}

static void
on_exported(OwWindow *self, const char *path)
{
    g_autofree char *name = g_filename_display_basename(path);

    ow_window_toast(self, FALSE, _("Exported to “%s”"), name);
}

static void
on_warned(GtkWidget *self, const char *caveat)
{
    ow_tell(self, _("Exported"), caveat);
}

static void
on_failed(GtkWidget *self, const char *why)
{
    ow_tell(self, _("Could Not Export"), why);
}

/* Holds still what is about to be drawn. */
static void
prepare(OwWindow *self)
{
    ow_inspector_flush(self->inspector);
    ow_browser_set_playing(self->workspace->browser, FALSE);
    ow_exporter_set_view(self->workspace->exporter,
                         ow_viewport_get_bounds(ow_canvas_get_view(self->canvas), 0));
}

OW_ACTION(on_export_drawing)
{
    prepare(self);
    ow_export_dialog_present(self, ow_workspace_of(self)->exporter,
                             ow_workspace_of(self)->document);
}

OW_ACTION(on_export)
{
    OwWindow *window = self;
    const char *ending = g_variant_get_string(parameter, NULL);
    g_autofree char *name =
        g_strconcat(ow_document_get_title(window->workspace->document), ending, NULL);
    g_autofree char *pattern = g_strconcat("*", ending, NULL);

    prepare(self);
    if (ow_formats_find_writer(ending, NULL))
        ow_ask_for_path(self, GTK_FILE_CHOOSER_ACTION_SAVE, _("Export Layout"), name, pattern,
                        pattern, on_file_chosen, parameter);
}

OW_ACTION(on_export_chosen)
{
    prepare(self);
    ow_ask_for_path(self, GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER,
                    _("Export Chosen Layouts to a Folder"), NULL, NULL, NULL, on_folder_chosen,
                    NULL);
}

OW_ACTION(on_print)
{
    prepare(self);
    ow_exporter_draw_current(ow_workspace_of(self)->exporter);
}

void
ow_window_add_export_actions(OwWindow *self)
{
    static const GActionEntry entries[] = {
        {.name = "export", .activate = on_export, .parameter_type = "s"},
        {.name = "export-drawing", .activate = on_export_drawing},
        {.name = "print", .activate = on_print},
        {.name = "export-chosen", .activate = on_export_chosen},
    };

    g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
    ow_watch(self->workspace->exporter, "exported", on_exported, self);
    ow_watch(self->workspace->exporter, "warned", on_warned, self);
    ow_watch(self->workspace->exporter, "failed", on_failed, self);
    ow_watch(self->workspace->exporter, "drawn", ow_window_print, self);
}

void
ow_window_update_export_actions(OwWindow *self)
{
    const OwNetwork *network = ow_document_get_network(self->workspace->document);

    ow_window_enable(self, "export export-drawing print", network->n_roads > 0);
    ow_window_enable(self, "export-chosen", network->properties.n_chosen > 0);
}
