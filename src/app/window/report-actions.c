/* Giving an account: of how the network was solved, or in a report, whose title, paper and file are
 * asked for. */
#include "app/window/window-private.h"

#include "app/panels/dialogs/how-solved.h"
#include "app/util/ask.h"
#include "report/pages.h"

static void
on_failed(GtkWidget *self, const char *why)
{
    ow_tell(self, _("Could Not Write the Report"), why);
}

static void
on_written(OwWindow *self, const char *path)
{
    g_autofree char *name = g_filename_display_basename(path);

    ow_window_toast(self, FALSE, _("Report written to “%s”"), name);
}

static void
on_file_chosen(gpointer owner, const char *path, GVariant *choices)
{
    OwReporter *reporter = ow_workspace_of(owner)->reporter;
    gboolean has_ending = ow_report_fits_path(path);
    g_autofree char *full = g_strconcat(path, has_ending ? "" : ".pdf", NULL);
    const char *title;
    guint32 paper;

    g_variant_get(choices, "(&su)", &title, &paper);
    if (ow_window_refuse_imported(owner, full) || !ow_reporter_can_write(reporter))
        return;

    /* The chooser asked about replacing only the name that was typed. */
    if (!has_ending && g_file_test(full, G_FILE_TEST_EXISTS))
        on_failed(owner, _("A file of that name, with the ending, exists. To replace it, choose it "
                           "by its full name."));
    else
        ow_reporter_write(reporter, full, title, paper,
                          g_settings_get_int(OW_WINDOW(owner)->settings, "seconds"));
}

static void
on_form_filled(gpointer self, GtkBuilder *form)
{
    const char *document = ow_document_get_title(ow_workspace_of(self)->document);
    const char *title = gtk_editable_get_text(GTK_EDITABLE(gtk_builder_get_object(form, "title")));
    guint paper = gtk_drop_down_get_selected(GTK_DROP_DOWN(gtk_builder_get_object(form, "paper")));
    /* Translators: a file name; %s is the name of the network. */
    g_autofree char *name = g_strdup_printf(_("%s report.pdf"), document);

    ow_ask_for_path(self, GTK_FILE_CHOOSER_ACTION_SAVE, _("Save Report"), name, "PDF", "*.pdf",
                    on_file_chosen, g_variant_new("(su)", *title ? title : document, paper));
}

OW_ACTION(on_report)
{
    OwWindow *window = self;

    ow_inspector_flush(window->inspector);
    ow_browser_set_playing(window->workspace->browser, FALSE);

    OwDocument *document = window->workspace->document;
    GtkBuilder *form = ow_ask_with_form(self, _("Report"), "report-form.ui", on_form_filled);
    GtkWidget *title = GTK_WIDGET(gtk_builder_get_object(form, "title"));
    AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG(gtk_widget_get_root(title));

    adw_message_dialog_set_body(
        dialog, ow_document_get_network(document)->properties.n_chosen > 0
                    ? _("A PDF that sets each chosen layout and plan against today.")
                    : _("A PDF that sets the layout on show against today."));
    adw_message_dialog_set_response_label(dialog, "accept", _("_Save…"));
    gtk_editable_set_text(GTK_EDITABLE(title), ow_document_get_title(document));
    gtk_drop_down_set_selected(GTK_DROP_DOWN(gtk_builder_get_object(form, "paper")),
                               ow_paper_get_default());
    gtk_widget_grab_focus(title);
}

OW_ACTION(on_how_solved)
{
    ow_browser_set_playing(ow_workspace_of(self)->browser, FALSE);
    ow_how_solved_present(self, ow_workspace_of(self));
}

void
ow_window_add_report_actions(OwWindow *self)
{
    static const GActionEntry entries[] = {
        {.name = "report", .activate = on_report},
        {.name = "how-solved", .activate = on_how_solved},
    };

    g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
    ow_watch(self->workspace->reporter, "written", on_written, self);
    ow_watch(self->workspace->reporter, "failed", on_failed, self);
    ow_watch(self->workspace->reporter, "changed", ow_window_update_activity, self);
}
