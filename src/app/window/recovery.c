/* Keeping work safe: the offer of drafts after a crash, and news of the document's file. */
#include "app/window/window-private.h"

#include "app/util/ask.h"

static void offer_drafts(OwWindow *self, GSList *orphans);

static void
orphans_free(gpointer orphans)
{
    g_slist_free_full(orphans, (GDestroyNotify)ow_draft_free);
}

static void
on_draft_response(OwWindow *self, const char *response, GObject *dialog)
{
    GSList *orphans = g_object_steal_data(dialog, "orphans");

    if (strcmp(response, "keep") == 0)
        ow_opener_recover(self->workspace->opener, orphans->data);
    else if (strcmp(response, "discard") == 0)
        ow_draft_discard(orphans->data);
    else
        ow_draft_free(orphans->data);
    offer_drafts(self, g_slist_delete_link(orphans, orphans));
}

/* Asks about the first draft. The dialog holds the list meanwhile. */
static void
offer_drafts(OwWindow *self, GSList *orphans)
{
    if (!orphans)
        return;

    g_autofree char *body =
        g_strdup_printf(_("Oneway ended while “%s” had changes that were not saved."),
                        ((OwDraft *)orphans->data)->title);
    AdwMessageDialog *dialog = ow_ask_to_keep(GTK_WIDGET(self), _("Recover Unsaved Work?"), body,
                                              _("_Later"), _("_Recover"));

    g_object_set_data_full(G_OBJECT(dialog), "orphans", orphans, orphans_free);
    ow_watch(dialog, "response", on_draft_response, self);
}

void
ow_window_offer_drafts(OwWindow *self)
{
    offer_drafts(self, ow_draft_claim_orphans());
}

static void
on_draft_failed(OwWindow *self, const char *why)
{
    ow_window_toast(self, FALSE, _("Could not keep a recovery draft: %s"), why);
}

static void
show_file_status(OwWindow *self)
{
    OwFileStatus status;

    g_object_get(self->workspace->saver, "file-status", &status, NULL);
    gtk_label_set_text(self->file_notice, status == OW_FILE_CHANGED
                                              ? _("Another program has changed this file.")
                                              : _("This file has been moved or deleted."));
    ow_window_enable(self, "reload", status == OW_FILE_CHANGED);
    gtk_widget_set_visible(self->file_bar, status != OW_FILE_AS_LEFT);
}

OW_ACTION(on_reload)
{
    ow_window_open(self, ow_document_get_path(ow_workspace_of(self)->document));
}

void
ow_window_add_recovery_actions(OwWindow *self)
{
    static const GActionEntry entries[] = {{.name = "reload", .activate = on_reload}};

    g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
    ow_watch(self->workspace->saver, "draft-failed", on_draft_failed, self);
    ow_watch(self->workspace->saver, "notify::file-status", show_file_status, self);
    ow_watch(self, "notify::is-active", ow_saver_check_file, self->workspace->saver);
    ow_watch(self->file_bar, "response", gtk_widget_hide, self->file_bar);
    show_file_status(self);
}
