/* New, open and import. A worker reads the file. */
#include "app/window/window-private.h"

#include "app/util/ask.h"
#include "app/util/recent.h"
#include "formats/read/open.h"
#include "formats/text/files.h"

#define OPENABLE                                                                                   \
    "*.oneway *.osm *.pbf *.gz *.bz2 *.xml *.graphml *.geojson *.json *.tntp *.csv *.tsv *.txt "   \
    "*.edges *.g6"

typedef struct {
    char *path;
    gboolean service_roads;
    char *direction_property, *encoding;
    guint64 state;  /* of the document that is to be replaced */
    OwDraft *draft; /* if that is what the path leads to */

    OwGeometry *geometry; /* which holds the network */
    char *summary, *stamp;
    GError *error;
} Opening;

static void
opening_clear(gpointer data)
{
    Opening *opening = data;

    g_free(opening->path);
    g_free(opening->direction_property);
    g_free(opening->encoding);
    g_free(opening->summary);
    g_free(opening->stamp);
    g_clear_pointer(&opening->draft, ow_draft_free);
    g_clear_pointer(&opening->geometry, ow_geometry_unref);
    g_clear_error(&opening->error);
}

static gboolean
is_example(const char *path)
{
    return g_str_has_prefix(path, OW_RESOURCES);
}

static void
open_work(gpointer data, OwProgress *progress)
{
    Opening *opening = data;
    OwOpenOptions options = {opening->service_roads, opening->direction_property, opening->encoding,
                             FALSE};
    g_autoptr(GBytes) bytes =
        is_example(opening->path) ? g_resources_lookup_data(opening->path, 0, NULL) : NULL;

    /* Taken first, so that a change during the reading is noticed too. */
    opening->stamp = ow_formats_dup_stamp(opening->path);

    g_autoptr(OwNetwork) network =
        bytes ? ow_formats_open_bytes(opening->path, bytes, &opening->error)
              : ow_formats_open(opening->path, &options, &opening->summary, progress,
                                &opening->error);

    if (network)
        opening->geometry = ow_geometry_new(network);
}

static void
open_done(gpointer owner, gpointer data)
{
    OwWindow *self = owner;
    Opening *opening = data;
    g_autofree char *name = ow_formats_dup_stem(opening->path);

    ow_window_update_activity(self);
    if (opening->error) {
        ow_tell(owner, _("Could Not Open"), opening->error->message);
        return;
    }

    /* Work done here while the file was being read was never asked about, so it stays. */
    if (ow_document_get_state(self->document) != opening->state || self->save_job) {
        self = ow_window_new(gtk_window_get_application(owner));
        gtk_window_present(GTK_WINDOW(self));
    }
    if (opening->draft) {
        OwDraft *draft = g_steal_pointer(&opening->draft);

        ow_document_replace(self->document, opening->geometry, draft->path, draft->stamp,
                            draft->title);
        ow_document_mark_unsaved(self->document);
        ow_drafter_adopt(self->drafter, draft);
        return;
    }

    gboolean saves_there = !is_example(opening->path) && !opening->summary;
    ow_document_replace(self->document, opening->geometry, saves_there ? opening->path : NULL,
                        saves_there ? opening->stamp : NULL, name);
    if (!is_example(opening->path))
        ow_recent_add(self->settings, opening->path);
    if (opening->summary) {
        self->imported_path = g_strdup(opening->path);
        ow_pane_show_summary(self->pane, opening->summary);
        if (ow_network_knows_today(opening->geometry->network))
            ow_window_choose_tool(self, "lasso");
    }
}

static const OwJobKind open_kind = {open_work, open_done, opening_clear, sizeof(Opening),
                                    OW_JOB_BRIEF};

static char *
dup_option(OwWindow *self, const char *name)
{
    const char *text = self->import_options
                           ? gtk_editable_get_text(
                                 GTK_EDITABLE(gtk_builder_get_object(self->import_options, name)))
                           : "";

    return *text ? g_strstrip(g_strdup(text)) : NULL;
}

static void
start_opening(OwWindow *self)
{
    Opening opening = {
        .path = g_strdup(self->path_to_open),
        .service_roads = self->import_options &&
                         gtk_switch_get_active(GTK_SWITCH(
                             gtk_builder_get_object(self->import_options, "service_roads"))),
        .direction_property = dup_option(self, "direction_property"),
        .encoding = dup_option(self, "encoding"),
        .state = ow_document_get_state(self->document),
    };

    ow_job_start(&self->open_job, &open_kind, self, &opening);
    ow_window_update_activity(self);
}

void
ow_window_open(OwWindow *self, const char *path)
{
    g_free(self->path_to_open);
    self->path_to_open = g_strdup(path);
    ow_window_after_unsaved_work(self, start_opening);
}

void
ow_window_recover(OwWindow *self, OwDraft *draft)
{
    const char *path = ow_document_get_path(self->document);
    gboolean is_free = !self->open_job && !ow_document_is_modified(self->document) &&
                       (path ? ow_formats_is_same_file(path, draft->path)
                             : ow_document_get_network(self->document)->n_nodes == 0);

    if (!is_free) {
        self = ow_window_new(gtk_window_get_application(GTK_WINDOW(self)));
        gtk_window_present(GTK_WINDOW(self));
    }
    ow_job_start(&self->open_job, &open_kind, self,
                 &(Opening){.path = g_strdup(draft->file),
                            .state = ow_document_get_state(self->document),
                            .draft = draft});
    ow_window_update_activity(self);
}

static void
start_afresh(OwWindow *self)
{
    ow_job_cancel(&self->open_job);
    ow_window_update_activity(self);
    ow_document_replace(self->document, NULL, NULL, NULL, NULL);
}

static void
on_open_path(gpointer self, const char *path)
{
    ow_window_open(self, path);
}

static gboolean
on_drop(OwWindow *self, const GValue *value)
{
    const char *path = g_file_peek_path(g_value_get_object(value));

    if (path)
        ow_window_open(self, path);
    return path != NULL;
}

OW_ACTION(on_new)
{
    ow_window_after_unsaved_work(self, start_afresh);
}

OW_ACTION(on_open)
{
    ow_ask_for_path(self, GTK_FILE_CHOOSER_ACTION_OPEN, _("Open Network"), NULL,
                    _("Networks and maps"), OPENABLE, on_open_path);
}

OW_ACTION(on_open_recent)
{
    ow_window_open(self, g_variant_get_bytestring(parameter));
}

OW_ACTION(on_open_example)
{
    g_autofree char *path =
        g_strdup_printf(OW_RESOURCES "/examples/%s.oneway", g_variant_get_string(parameter, NULL));

    ow_window_open(self, path);
}

OW_ACTION(on_import_options)
{
    OwWindow *window = self;

    if (!window->import_options)
        window->import_options = gtk_builder_new_from_resource(OW_RESOURCES "/import-options.ui");

    GtkWindow *dialog = GTK_WINDOW(gtk_builder_get_object(window->import_options, "dialog"));
    gtk_window_set_transient_for(dialog, self);
    gtk_window_present(dialog);
}

OW_ACTION(on_stop)
{
    ow_job_cancel(&OW_WINDOW(self)->open_job);
    ow_job_cancel(&OW_WINDOW(self)->export_job);
    ow_window_update_activity(self);
}

void
ow_window_add_open_actions(OwWindow *self)
{
    static const GActionEntry entries[] = {
        {.name = "new", .activate = on_new},
        {.name = "open", .activate = on_open},
        {.name = "open-example", .activate = on_open_example, .parameter_type = "s"},
        {.name = "open-path", .activate = on_open_recent, .parameter_type = "ay"},
        {.name = "import-options", .activate = on_import_options},
        {.name = "stop-files", .activate = on_stop},
    };
    GtkDropTarget *drop = gtk_drop_target_new(G_TYPE_FILE, GDK_ACTION_COPY);

    g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
    g_signal_connect_swapped(drop, "drop", G_CALLBACK(on_drop), self);
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(drop));
}
