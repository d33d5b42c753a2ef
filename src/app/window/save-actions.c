/* Saving, and the question about unsaved work. A worker writes the file. */
#include "app/window/window-private.h"

#include "app/util/ask.h"
#include "app/util/recent.h"
#include "formats/text/files.h"
#include "formats/write/oneway.h"

typedef struct {
    char *path;
    OwNetwork *network;
    guint64 state;
    char *stamp;
    GError *error;
} Transfer;

static void
transfer_clear(gpointer data)
{
    Transfer *transfer = data;

    g_free(transfer->path);
    g_free(transfer->stamp);
    g_clear_pointer(&transfer->network, ow_network_unref);
    g_clear_error(&transfer->error);
}

static void
save_work(gpointer data, OwProgress *progress)
{
    Transfer *transfer = data;
    g_autoptr(GBytes) bytes = ow_oneway_write(transfer->network);

    ow_formats_write_bytes(transfer->path, bytes, &transfer->error);
    transfer->stamp = ow_formats_dup_stamp(transfer->path);
}

static void
save_done(gpointer owner, gpointer data)
{
    OwWindow *self = owner;
    Transfer *transfer = data;
    OwContinuation then = self->after_saving;

    self->after_saving = NULL;
    ow_window_update_activity(self);
    if (transfer->error) {
        ow_tell(owner, _("Could Not Save"), transfer->error->message);
        return;
    }
    ow_document_mark_saved(self->document, transfer->path, transfer->stamp, transfer->state);
    ow_recent_add(self->settings, transfer->path);
    if (then)
        ow_window_after_unsaved_work(self, then);
}

static const OwJobKind save_kind = {save_work, save_done, transfer_clear, sizeof(Transfer),
                                    OW_JOB_BRIEF};

static void
save_to(OwWindow *self, const char *path)
{
    Transfer transfer = {g_strdup(path), ow_network_ref(ow_document_get_network(self->document)),
                         ow_document_get_state(self->document), NULL, NULL};

    ow_job_start(&self->save_job, &save_kind, self, &transfer);
    ow_window_update_activity(self);
}

gboolean
ow_window_refuse_imported(OwWindow *self, const char *path)
{
    gboolean is_imported = ow_formats_is_same_file(path, self->imported_path);

    if (is_imported)
        ow_tell(
            GTK_WIDGET(self), _("Choose Another Name"),
            _("This is the file that the network was imported from, which is never overwritten."));
    return is_imported;
}

static void
on_save_path(gpointer self, const char *path)
{
    g_autofree char *full =
        g_str_has_suffix(path, ".oneway") ? g_strdup(path) : g_strconcat(path, ".oneway", NULL);

    if (ow_window_refuse_imported(self, full))
        return;

    /* The chooser asked about replacing only the name that was typed. */
    if (strcmp(full, path) != 0 && g_file_test(full, G_FILE_TEST_EXISTS))
        ow_tell(self, _("Could Not Save"),
                _("A file of that name with the ending .oneway exists. To replace it, choose it by "
                  "its full name."));
    else
        save_to(self, full);
}

static void
save_as(OwWindow *self)
{
    g_autofree char *name = g_strconcat(ow_document_get_title(self->document), ".oneway", NULL);

    ow_ask_for_path(GTK_WIDGET(self), GTK_FILE_CHOOSER_ACTION_SAVE, _("Save Network"), name,
                    _("Oneway networks"), "*.oneway", on_save_path);
}

static void
on_conflict_response(OwWindow *self, const char *response)
{
    if (strcmp(response, "replace") == 0)
        save_to(self, ow_document_get_path(self->document));
    else if (strcmp(response, "save-as") == 0)
        save_as(self);
}

static void
ask_about_conflict(OwWindow *self)
{
    AdwMessageDialog *dialog = ow_dialog_new(GTK_WIDGET(self), _("Replace the Changed File?"),
                                             _("Another program has changed this file since it was "
                                               "opened. Replacing it loses those changes."));

    adw_message_dialog_add_responses(dialog, "close", _("_Cancel"), "replace", _("_Replace"),
                                     "save-as", _("Save _As…"), NULL);
    adw_message_dialog_set_response_appearance(dialog, "replace", ADW_RESPONSE_DESTRUCTIVE);
    adw_message_dialog_set_default_response(dialog, "save-as");
    ow_watch(dialog, "response", on_conflict_response, self);
    gtk_window_present(GTK_WINDOW(dialog));
}

static void
save(OwWindow *self)
{
    const char *path = ow_document_get_path(self->document);
    g_autofree char *stamp = path ? ow_formats_dup_stamp(path) : NULL;

    if (!path)
        save_as(self);
    else if (stamp && g_strcmp0(stamp, ow_document_get_stamp(self->document)) != 0)
        ask_about_conflict(self);
    else
        save_to(self, path);
}

/* Two writers must not race for one file, so a second save waits for the first. */
static void
request_save(OwWindow *self, OwContinuation how)
{
    ow_inspector_flush(self->inspector);
    self->after_saving = NULL;
    if (self->save_job)
        ow_window_toast(self, FALSE, _("Still saving; try again in a moment"));
    else
        how(self);
}

static void
on_unsaved_response(AdwMessageDialog *dialog, const char *response, OwWindow *self)
{
    OwContinuation then = self->after_saving;

    if (strcmp(response, "keep") == 0) {
        save(self);
        return;
    }
    self->after_saving = NULL;
    if (strcmp(response, "discard") == 0)
        then(self);
}

void
ow_window_after_unsaved_work(OwWindow *self, OwContinuation then)
{
    ow_inspector_flush(self->inspector);
    if (!self->save_job && !ow_document_is_modified(self->document)) {
        then(self);
        return;
    }
    self->after_saving = then;
    if (self->save_job)
        return;

    g_autofree char *body = g_strdup_printf(_("“%s” has changes that are not saved."),
                                            ow_document_get_title(self->document));
    AdwMessageDialog *dialog =
        ow_ask_to_keep(GTK_WIDGET(self), _("Save Changes?"), body, _("_Cancel"), _("_Save"));

    g_signal_connect_object(dialog, "response", G_CALLBACK(on_unsaved_response), self, 0);
}

OW_ACTION(on_save)
{
    request_save(self, save);
}

OW_ACTION(on_save_as)
{
    request_save(self, save_as);
}

void
ow_window_add_save_actions(OwWindow *self)
{
    static const GActionEntry entries[] = {
        {.name = "save", .activate = on_save},
        {.name = "save-as", .activate = on_save_as},

    };

    g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
}
