/* Keeping work safe: the offer of drafts after a crash, and a watch on the document's file. */
#include "app/window/window-private.h"

#include "app/util/ask.h"
#include "formats/text/files.h"

static void offer_next_draft(OwWindow *self);

static void
on_draft_response(OwWindow *self, const char *response)
{
    OwDraft *draft = self->orphans->data;

    self->orphans = g_slist_remove(self->orphans, draft);
    if (strcmp(response, "keep") == 0)
        ow_window_recover(self, draft);
    else if (strcmp(response, "discard") == 0)
        ow_draft_discard(draft);
    else
        ow_draft_free(draft);
    offer_next_draft(self);
}

static void
offer_next_draft(OwWindow *self)
{
    if (!self->orphans)
        return;

    g_autofree char *body =
        g_strdup_printf(_("Oneway ended while “%s” had changes that were not saved."),
                        ((OwDraft *)self->orphans->data)->title);
    AdwMessageDialog *dialog = ow_ask_to_keep(GTK_WIDGET(self), _("Recover Unsaved Work?"), body,
                                              _("_Later"), _("_Recover"));

    ow_watch(dialog, "response", on_draft_response, self);
}

void
ow_window_offer_drafts(OwWindow *self)
{
    g_return_if_fail(!self->orphans);

    self->orphans = ow_draft_claim_orphans();
    offer_next_draft(self);
}

static void
on_draft_failed(OwWindow *self, const char *why)
{
    ow_window_toast(self, FALSE, _("Could not keep a recovery draft: %s"), why);
}

/* The window's own save also changes the file, and is followed by "file-changed". */
static void
check_file(OwWindow *self)
{
    const char *path = ow_document_get_path(self->document);
    g_autofree char *stamp = path ? ow_formats_dup_stamp(path) : NULL;

    if (self->save_job)
        return;
    gtk_label_set_text(self->file_notice, stamp ? _("Another program has changed this file.")
                                                : _("This file has been moved or deleted."));
    ow_window_enable(self, "reload", stamp != NULL);
    gtk_widget_set_visible(self->file_bar,
                           g_strcmp0(stamp, ow_document_get_stamp(self->document)) != 0);
}

static void
watch_file(OwWindow *self)
{
    const char *path = ow_document_get_path(self->document);
    g_autofree char *target = path ? realpath(path, NULL) : NULL;
    g_autoptr(GFile) file = target ? g_file_new_for_path(target) : NULL;

    g_clear_object(&self->monitor);
    if (file && (self->monitor = g_file_monitor_file(file, G_FILE_MONITOR_NONE, NULL, NULL)))
        ow_watch(self->monitor, "changed", check_file, self);
    check_file(self);
}

OW_ACTION(on_reload)
{
    ow_window_open(self, ow_document_get_path(OW_WINDOW(self)->document));
}

void
ow_window_add_guard_actions(OwWindow *self)
{
    static const GActionEntry entries[] = {{.name = "reload", .activate = on_reload}};

    g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
    ow_watch(self->drafter, "failed", on_draft_failed, self);
    ow_watch(self->document, "replaced", watch_file, self);
    ow_watch(self->document, "file-changed", watch_file, self);
    ow_watch(self->file_bar, "response", gtk_widget_hide, self->file_bar);
    check_file(self);
}
