/* Exporting the layout on show, all the chosen ones, or a contact sheet. */
#include "app/window/window-private.h"

#include "app/panels/dialogs/export-dialog.h"
#include "app/util/ask.h"
#include "formats/write/first-layouts.h"

static OwExportChoices *
choices_of(OwWindow *self)
{
    return ow_exporter_get_choices(self->workspace->exporter);
}

static void
remember(OwWindow *self)
{
    ow_export_choices_write(choices_of(self), self->settings);
}

/* Gives @path the @offered ending if it names no format. The caller frees the result, which is NULL
 * if that file must not be written. */
static char *
complete_path(OwWindow *self, const char *path, GVariant *offered)
{
    const OwWriter *named = ow_formats_find_writer(path, NULL);
    g_autofree char *full =
        g_strconcat(path, named ? "" : g_variant_get_string(offered, NULL), NULL);

    if (ow_window_refuse_imported(self, full))
        return NULL;

    /* The chooser asked about replacing only the name that was typed. */
    if (!named && g_file_test(full, G_FILE_TEST_EXISTS)) {
        ow_tell(GTK_WIDGET(self), _("Could Not Export"),
                _("A file of that name, with the ending, exists. To replace it, choose it by its "
                  "full name."));
        return NULL;
    }
    return g_steal_pointer(&full);
}

/* A format that is typed is remembered like one that is picked in the dialog. */
static void
on_file_chosen(gpointer self, const char *path, GVariant *offered)
{
    g_autofree char *full = complete_path(self, path, offered);
    const OwWriter *writer = full ? ow_formats_find_writer(full, NULL) : NULL;

    if (!writer)
        return;
    if (writer->draws)
        choices_of(self)->drawing_writer = writer;
    remember(self);
    ow_exporter_write_current(ow_workspace_of(self)->exporter, writer, full);
}

static void
on_contacts_file_chosen(gpointer self, const char *path, GVariant *offered)
{
    g_autofree char *full = complete_path(self, path, offered);
    const OwWriter *writer = full ? ow_formats_find_writer(full, NULL) : NULL;

    if (!writer)
        return;
    if (ow_writer_check_contact_sheet(writer, NULL))
        choices_of(self)->contact_writer = writer;
    remember(self);
    ow_exporter_write_contacts(ow_workspace_of(self)->exporter, writer, full);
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

/* Holds still what is about to be drawn, and takes up what was last chosen in any window. */
static void
prepare(OwWindow *self)
{
    ow_export_choices_read(choices_of(self), self->settings);
    ow_inspector_flush(self->inspector);
    ow_browser_set_playing(self->workspace->browser, FALSE);
    ow_exporter_set_view(self->workspace->exporter,
                         ow_viewport_get_bounds(ow_canvas_get_view(self->canvas), 0));
}

static void
present_dialog(OwWindow *self, OwExportSubject subject)
{
    prepare(self);
    ow_export_dialog_present(GTK_WINDOW(self), self->workspace->exporter, self->workspace->document,
                             self->settings, subject);
}

OW_ACTION(on_export_drawing)
{
    present_dialog(self, OW_EXPORT_LAYOUT);
}

OW_ACTION(on_export_contact_sheet)
{
    if (ow_exporter_has_contacts(ow_workspace_of(self)->exporter))
        present_dialog(self, OW_EXPORT_CONTACTS);
    else
        ow_window_toast(self, FALSE, "%s", _("No layout was found to draw"));
}

static void
ask_for_file(OwWindow *self, const char *title, OwAnswer on_chosen, GVariant *offered)
{
    const char *ending = g_variant_get_string(offered, NULL);
    g_autofree char *name =
        g_strconcat(ow_document_get_title(self->workspace->document), ending, NULL);
    g_autofree char *pattern = g_strconcat("*", ending, NULL);

    prepare(self);
    if (ow_formats_find_writer(ending, NULL))
        ow_ask_for_path(GTK_WIDGET(self), GTK_FILE_CHOOSER_ACTION_SAVE, title, name, pattern,
                        pattern, on_chosen, offered);
}

OW_ACTION(on_export)
{
    ask_for_file(self, _("Export Layout"), on_file_chosen, parameter);
}

OW_ACTION(on_export_contacts)
{
    ask_for_file(self, _("Save Contact Sheet"), on_contacts_file_chosen, parameter);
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
        {.name = "export-contact-sheet", .activate = on_export_contact_sheet},
        {.name = "export-contacts", .activate = on_export_contacts, .parameter_type = "s"},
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

    ow_window_enable(self, "export export-drawing export-contact-sheet print",
                     network->n_roads > 0);
    ow_window_enable(self, "export-chosen", network->properties.n_chosen > 0);
}
