/* Saving, and the question about unsaved work.  */
#include "app/window/window-private.h"

#include "app/util/ask.h"
#include "app/util/recent.h"

static void
set_errand(OwWindow *self, void (*run)(OwWindow *self, const char *path), const char *path)
{
    g_free(self->errand.path);
    self->errand = (OwErrand){run, g_strdup(path)};
}

/* The caller frees its path. */
static OwErrand
take_errand(OwWindow *self)
{
    OwErrand errand = self->errand;

    self->errand = (OwErrand){0};
    return errand;
}

/* More may have been edited while the file was written, so the errand asks again. */
static void
on_saved(OwWindow *self, const char *path)
{
    OwErrand errand = take_errand(self);

    ow_recent_add(self->settings, path);
    if (errand.run)
        ow_window_after_unsaved_work(self, errand.run, errand.path);
    g_free(errand.path);
}

static void
save_to(OwWindow *self, const char *path)
{
    ow_saver_save(self->workspace->saver, path);
}

gboolean
ow_window_refuse_imported(OwWindow *self, const char *path)
{
    gboolean is_imported = ow_opener_is_source(self->workspace->opener, path);

    if (is_imported)
        ow_tell(
            GTK_WIDGET(self), _("Choose Another Name"),
            _("This is the file that the network was imported from, which is never overwritten."));
    return is_imported;
}

static void
on_save_path(gpointer self, const char *path, GVariant *context)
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
    g_autofree char *name =
        g_strconcat(ow_document_get_title(self->workspace->document), ".oneway", NULL);

    ow_ask_for_path(GTK_WIDGET(self), GTK_FILE_CHOOSER_ACTION_SAVE, _("Save Network"), name,
                    _("Oneway networks"), "*.oneway", on_save_path, NULL);
}

static void
on_conflict_response(OwWindow *self, const char *response)
{
    if (strcmp(response, "replace") == 0)
        save_to(self, ow_document_get_path(self->workspace->document));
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

/* An errand still waits while the user picks another place. */
static void
on_failure_response(OwWindow *self, const char *response)
{
    if (strcmp(response, "save-as") == 0)
        save_as(self);
    else
        set_errand(self, NULL, NULL);
}

static void
on_failed(OwWindow *self, const char *why)
{
    AdwMessageDialog *dialog = ow_dialog_new(GTK_WIDGET(self), _("Could Not Save"), why);

    adw_message_dialog_add_responses(dialog, "close", _("_Cancel"), "save-as", _("Save _As…"),
                                     NULL);
    adw_message_dialog_set_response_appearance(dialog, "save-as", ADW_RESPONSE_SUGGESTED);
    adw_message_dialog_set_default_response(dialog, "save-as");
    ow_watch(dialog, "response", on_failure_response, self);
    gtk_window_present(GTK_WINDOW(dialog));
}

static void
save(OwWindow *self)
{
    const char *path = ow_document_get_path(self->workspace->document);

    if (!path)
        save_as(self);
    else if (ow_saver_check_file(self->workspace->saver) == OW_FILE_CHANGED)
        ask_about_conflict(self);
    else
        save_to(self, path);
}

/* Two writers must not race for one file, so a second save waits for the first. */
static void
request_save(OwWindow *self, void (*how)(OwWindow *self))
{
    ow_inspector_flush(self->inspector);
    set_errand(self, NULL, NULL);
    if (ow_saver_is_busy(self->workspace->saver))
        ow_window_toast(self, FALSE, _("Still saving; try again in a moment"));
    else
        how(self);
}

static void
on_unsaved_response(AdwMessageDialog *dialog, const char *response, OwWindow *self)
{

    if (strcmp(response, "keep") == 0) {
        save(self);
        return;
    }

    OwErrand errand = take_errand(self);
    if (strcmp(response, "discard") == 0)
        errand.run(self, errand.path);
    g_free(errand.path);
}

gboolean
ow_window_has_unsaved_work(OwWindow *self)
{
    ow_inspector_flush(self->inspector);
    ow_saver_check_file(self->workspace->saver);
    return ow_saver_is_busy(self->workspace->saver) ||
           ow_document_is_modified(self->workspace->document);
}

void
ow_window_after_unsaved_work(OwWindow *self, void (*then)(OwWindow *self, const char *path),
                             const char *path)
{
    if (!ow_window_has_unsaved_work(self)) {
        then(self, path);
        return;
    }
    set_errand(self, then, path);
    if (ow_saver_is_busy(self->workspace->saver))
        return;

    g_autofree char *body = g_strdup_printf(
        ow_saver_check_file(self->workspace->saver) == OW_FILE_GONE
            ? _("The file of “%s” has been moved or deleted, so this may be the only copy.")
            : _("“%s” has changes that are not saved."),
        ow_document_get_title(self->workspace->document));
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
    ow_watch(self->workspace->saver, "saved", on_saved, self);
    ow_watch(self->workspace->saver, "failed", on_failed, self);
}
