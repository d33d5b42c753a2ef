/* New, open and import, of networks and of trip tables. */
#include "app/window/window-private.h"

#include "app/panels/dialogs/import-questions.h"
#include "app/util/ask.h"
#include "app/util/recent.h"
#include "formats/read/finish/trips.h"
#include "model/demand.h"

#define OPENABLE                                                                                   \
    "*.oneway *.osm *.pbf *.gz *.bz2 *.xml *.graphml *.geojson *.json *.tntp *.csv *.tsv *.txt "   \
    "*.edges *.g6 *.shp *.zip *.gpkg"

static void
start_opening(OwWindow *self, const char *path)
{
    ow_opener_open(self->workspace->opener, path);
}

void
ow_window_open(OwWindow *self, const char *path)
{
    g_return_if_fail(OW_IS_WINDOW(self) && path);

    ow_window_after_unsaved_work(self, start_opening, path);
}

static void
start_afresh(OwWindow *self, const char *unused)
{
    ow_opener_start_afresh(self->workspace->opener);
}

static void
on_opened(OwWindow *self, const char *path)
{
    ow_recent_add(self->settings, path);
    if (ow_opener_get_summary(self->workspace->opener) &&
        ow_network_knows_today(ow_document_get_network(self->workspace->document)))
        ow_window_choose_tool(self, "lasso");
}

static void
on_failed(GtkWidget *self, const char *why)
{
    ow_tell(self, _("Could Not Open"), why);
}

static void
on_asked(OwWindow *self)
{
    ow_ask_import_question(GTK_WIDGET(self), self->workspace->opener);
}

static OwOpener *
on_room_wanted(GtkWindow *self)
{
    OwWindow *other = ow_window_new(gtk_window_get_application(self));

    gtk_window_present(GTK_WINDOW(other));
    return g_object_ref(other->workspace->opener);
}

static void
on_open_path(gpointer self, const char *path, GVariant *context)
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
    ow_window_after_unsaved_work(self, start_afresh, NULL);
}

OW_ACTION(on_open)
{
    ow_ask_for_path(self, GTK_FILE_CHOOSER_ACTION_OPEN, _("Open Network"), NULL,
                    _("Networks and maps"), OPENABLE, on_open_path, NULL);
}

OW_ACTION(on_open_recent)
{
    ow_window_open(self, g_variant_get_bytestring(parameter));
}

OW_ACTION(on_open_example)
{
    g_autofree char *path = ow_dup_example_path(g_variant_get_string(parameter, NULL));

    ow_window_open(self, path);
}

static void
on_trips_path(gpointer self, const char *path, GVariant *context)
{
    ow_opener_open_trips(ow_workspace_of(self)->opener, path);
}

OW_ACTION(on_open_trips)
{
    ow_ask_for_path(self, GTK_FILE_CHOOSER_ACTION_OPEN, _("Open Trip Table"), NULL,
                    _("Trip tables"), "*.tntp *.csv *.tsv *.txt *.gz *.bz2", on_trips_path, NULL);
}

static void
on_trips_read(OwWindow *self, const char *notes)
{
    ow_window_toast(self, TRUE, "%s", notes);
}

OW_ACTION(on_remove_trips)
{
    OwDocument *document = ow_workspace_of(self)->document;
    g_autoptr(OwNetwork) network = ow_document_begin_edit(document);

    ow_trips_remove(network);
    ow_document_commit(document, network);
    ow_window_toast(self, TRUE, _("Removed the trip table"));
}

static void
update_trip_actions(OwWindow *self)
{
    const OwNetwork *network = ow_document_get_network(self->workspace->document);

    ow_window_enable(self, "open-trips", network->n_roads > 0);
    ow_window_enable(self, "remove-trips", ow_network_has_trip_table(network));
}

OW_ACTION(on_import_options)
{
    static const char *const texts[] = {"direction-column", "length-unit", "crs", "layer",
                                        "encoding"};
    static const char *const switches[] = {"service-roads", "turn-bans", "open-edges"};
    g_autoptr(GtkBuilder) form = gtk_builder_new_from_resource(OW_RESOURCES "/import-options.ui");
    GtkWindow *dialog = GTK_WINDOW(gtk_builder_get_object(form, "dialog"));
    const GBindingFlags both_ways = G_BINDING_BIDIRECTIONAL | G_BINDING_SYNC_CREATE;
    OwOpener *opener = ow_workspace_of(self)->opener;

    for (guint i = 0; i < G_N_ELEMENTS(switches); i++)
        g_object_bind_property(opener, switches[i], gtk_builder_get_object(form, switches[i]),
                               "active", both_ways);
    for (guint i = 0; i < G_N_ELEMENTS(texts); i++)
        g_object_bind_property(opener, texts[i], gtk_builder_get_object(form, texts[i]), "text",
                               both_ways);
    gtk_window_set_transient_for(dialog, self);
    gtk_window_present(dialog);
}

OW_ACTION(on_stop)
{
    ow_opener_stop(ow_workspace_of(self)->opener);
    ow_worker_stop(ow_workspace_of(self)->exporter);
    ow_worker_stop(ow_workspace_of(self)->reporter);
    ow_worker_stop(ow_workspace_of(self)->decider);
}

void
ow_window_add_open_actions(OwWindow *self)
{
    static const GActionEntry entries[] = {
        {.name = "new", .activate = on_new},
        {.name = "open", .activate = on_open},
        {.name = "open-example", .activate = on_open_example, .parameter_type = "s"},
        {.name = "open-path", .activate = on_open_recent, .parameter_type = "ay"},
        {.name = "open-trips", .activate = on_open_trips},
        {.name = "remove-trips", .activate = on_remove_trips},
        {.name = "import-options", .activate = on_import_options},
        {.name = "stop-files", .activate = on_stop},
    };
    GtkDropTarget *drop = gtk_drop_target_new(G_TYPE_FILE, GDK_ACTION_COPY);

    g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
    ow_watch(self->workspace->opener, "opened", on_opened, self);
    ow_watch(self->workspace->opener, "failed", on_failed, self);
    ow_watch(self->workspace->opener, "asked", on_asked, self);
    ow_watch(self->workspace->opener, "room-wanted", on_room_wanted, self);
    ow_watch(self->workspace->opener, "trips-read", on_trips_read, self);
    ow_watch(self->workspace->document, "changed", update_trip_actions, self);
    update_trip_actions(self);
    g_signal_connect_swapped(drop, "drop", G_CALLBACK(on_drop), self);
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(drop));
}
