#include "app/window/window-private.h"

#include "app/panels/overlays/road-card.h"
#include "app/panels/overlays/road-search.h"
#include "app/panels/overlays/shortcut-bar.h"
#include "app/panels/overlays/trip-card.h"
#include "app/panels/overview/see-all.h"
#include "app/util/quirks.h"
#include "app/util/recent.h"
#include "app/util/settings.h"
#include "base/text.h"

G_DEFINE_FINAL_TYPE(OwWindow, ow_window, ADW_TYPE_APPLICATION_WINDOW)

enum { PROP_WORKSPACE = 1 };

static GSimpleAction *
action_named(OwWindow *self, const char *name)
{
    return G_SIMPLE_ACTION(g_action_map_lookup_action(G_ACTION_MAP(self), name));
}

void
ow_window_enable(OwWindow *self, const char *names, gboolean enabled)
{
    g_auto(GStrv) each = g_strsplit(names, " ", -1);

    for (char **name = each; *name; name++)
        g_simple_action_set_enabled(action_named(self, *name), enabled);
}

void
ow_window_add_setting(OwWindow *self, const char *key)
{
    g_autoptr(GAction) action = g_settings_create_action(self->settings, key);

    g_action_map_add_action(G_ACTION_MAP(self), action);
}

void
ow_window_add_property(OwWindow *self, const char *name, gpointer object, const char *property)
{
    g_autoptr(GPropertyAction) action = g_property_action_new(name, object, property);

    g_action_map_add_action(G_ACTION_MAP(self), G_ACTION(action));
}

void
ow_window_set_state(OwWindow *self, const char *name, GVariant *state)
{
    g_simple_action_set_state(action_named(self, name), state);
}

void
ow_window_choose_tool(OwWindow *self, const char *name)
{
    g_action_change_state(G_ACTION(action_named(self, "tool")), g_variant_new_string(name));
}

void
ow_window_toast(OwWindow *self, gboolean can_undo, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    g_autofree char *text = ow_text_vprintf(format, arguments);
    va_end(arguments);

    g_autofree char *markup = g_markup_escape_text(text, -1);
    AdwToast *toast = adw_toast_new(markup);
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);

    adw_toast_set_timeout(toast, 3 * MAX(g_strv_length(lines), 1));
    if (g_strv_length(lines) > 1)
        adw_toast_set_custom_title(toast, g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0,
                                                       "margin-top", 6, "margin-bottom", 6,
                                                       "margin-start", 12, "margin-end", 6, NULL));
    if (can_undo) {
        adw_toast_set_button_label(toast, _("_Undo"));
        adw_toast_set_action_name(toast, "win.undo");
    }

    /* One at a time, and gone at the next edit, after which its Undo would mean another thing. */
    g_signal_emit_by_name(self, "toast-superseded");
    ow_watch(self, "toast-superseded", adw_toast_dismiss, toast);
    ow_watch(self->workspace->document, "changed", adw_toast_dismiss, toast);
    adw_toast_overlay_add_toast(self->toasts, toast);
}

void
ow_window_update_activity(OwWindow *self)
{
    gboolean is_opening = ow_opener_is_busy(self->workspace->opener);
    gboolean is_exporting = ow_worker_is_busy(self->workspace->exporter);
    gboolean is_reporting = ow_worker_is_busy(self->workspace->reporter);
    gboolean is_deciding = ow_worker_is_busy(self->workspace->decider);

    ow_activity_set_task(self->activity, is_opening     ? _("Opening…")
                                         : is_exporting ? _("Exporting…")
                                         : is_reporting ? _("Writing the report…")
                                         : is_deciding  ? _("Deciding…")
                                         : ow_saver_is_busy(self->workspace->saver) ? _("Saving…")
                                                                                    : NULL);
    ow_window_enable(self, "stop-files", is_opening || is_exporting || is_reporting || is_deciding);
}

static double
get_file_fraction(OwWindow *self)
{
    if (ow_opener_is_busy(self->workspace->opener))
        return ow_opener_get_fraction(self->workspace->opener);
    return ow_worker_is_busy(self->workspace->exporter)
               ? ow_worker_get_fraction(self->workspace->exporter)
               : ow_worker_get_fraction(self->workspace->reporter);
}

static void
update_title(OwWindow *self)
{
    const char *path = ow_document_get_path(self->workspace->document);
    g_autofree char *file = path ? g_filename_display_basename(path) : NULL;
    g_autofree char *name =
        g_strconcat(ow_document_is_modified(self->workspace->document) ? "• " : "",
                    ow_document_get_title(self->workspace->document), NULL);
    /* Translators: the window's title; %s is the name of the network. */
    g_autofree char *title = g_strdup_printf(_("%s – Oneway"), name);

    adw_window_title_set_title(self->title, name);
    adw_window_title_set_subtitle(self->title, file);
    gtk_window_set_title(GTK_WINDOW(self), title);
}

static void
update_banner(OwWindow *self)
{
    const char *banner = ow_display_get_banner(self->workspace->display);

    gtk_label_set_text(self->banner, banner);
    gtk_widget_set_visible(GTK_WIDGET(self->banner), banner != NULL);
}

static void
update_for_layouts(OwWindow *self)
{
    ow_window_update_choose_actions(self);
    ow_window_update_browse_actions(self);
    ow_window_update_export_actions(self);
}

static void
update_for_selection(OwWindow *self)
{
    ow_window_update_edit_actions(self);
    ow_window_update_street_actions(self);
    ow_window_update_rule_actions(self);
    ow_window_update_area_actions(self);
    ow_window_update_draw_actions(self);
}

static void
update_for_document(OwWindow *self)
{
    const OwNetwork *network = ow_document_get_network(self->workspace->document);

    update_title(self);
    gtk_widget_set_visible(self->welcome, network->n_nodes == 0 && !network->properties.backdrop);
    update_for_selection(self);
    update_for_layouts(self);
}

static void
on_replaced(OwWindow *self)
{

    ow_window_choose_tool(self, ow_document_get_network(self->workspace->document)->n_nodes > 0
                                    ? "select"
                                    : "one-way");
    gtk_widget_grab_focus(GTK_WIDGET(self->canvas));
}

static void
close_for_good(OwWindow *self, const char *unused)
{
    gtk_window_destroy(GTK_WINDOW(self));
}

static void
restore_size(OwWindow *self)
{
    int width, height;

    g_settings_get(self->settings, "window-size", "(ii)", &width, &height);
    g_object_set(self, "default-width", MAX(width, 1), "default-height", MAX(height, 1),
                 "maximized", g_settings_get_boolean(self->settings, "maximized"), NULL);
}

static void
remember_size(OwWindow *self)
{
    int width, height;

    gtk_window_get_default_size(GTK_WINDOW(self), &width, &height);
    g_settings_set(self->settings, "window-size", "(ii)", width, height);
    g_settings_set_boolean(self->settings, "maximized", gtk_window_is_maximized(GTK_WINDOW(self)));
}

static gboolean
ow_window_close_request(GtkWindow *window)
{
    OwWindow *self = OW_WINDOW(window);

    remember_size(self);
    if (!ow_window_has_unsaved_work(self))
        return GTK_WINDOW_CLASS(ow_window_parent_class)->close_request(window);
    ow_window_after_unsaved_work(self, close_for_good, NULL);
    return GDK_EVENT_STOP;
}

static void
ow_window_get_property(GObject *object, guint id, GValue *value, GParamSpec *spec)
{
    g_value_set_object(value, OW_WINDOW(object)->workspace);
}

/* Chaining up ends the window's watching, so it does not hear the workspace close. */
static void
ow_window_dispose(GObject *object)
{
    G_OBJECT_CLASS(ow_window_parent_class)->dispose(object);
    ow_workspace_close(OW_WINDOW(object)->workspace);
}

static void
ow_window_finalize(GObject *object)
{
    OwWindow *self = OW_WINDOW(object);

    g_free(self->errand.path);
    g_object_unref(self->settings);
    g_object_unref(self->workspace);
    G_OBJECT_CLASS(ow_window_parent_class)->finalize(object);
}

static void
ow_window_class_init(OwWindowClass *klass)
{
    G_OBJECT_CLASS(klass)->get_property = ow_window_get_property;
    G_OBJECT_CLASS(klass)->dispose = ow_window_dispose;
    G_OBJECT_CLASS(klass)->finalize = ow_window_finalize;
    GTK_WINDOW_CLASS(klass)->close_request = ow_window_close_request;
    g_object_class_install_property(
        G_OBJECT_CLASS(klass), PROP_WORKSPACE,
        g_param_spec_object("workspace", NULL, NULL, OW_TYPE_WORKSPACE, OW_READABLE));
    ow_signal_new(klass, "toast-superseded");
    g_type_ensure(OW_TYPE_ACTIVITY);
    g_type_ensure(OW_TYPE_CANVAS);
    g_type_ensure(OW_TYPE_INSPECTOR);
    g_type_ensure(OW_TYPE_PANE);
    g_type_ensure(OW_TYPE_ROAD_CARD);
    g_type_ensure(OW_TYPE_ROAD_SEARCH);
    g_type_ensure(OW_TYPE_SEE_ALL);
    g_type_ensure(OW_TYPE_SHORTCUT_BAR);
    g_type_ensure(OW_TYPE_TRIP_CARD);
    OW_SET_TEMPLATE(klass, "window.ui");

    OW_BIND_CHILDREN(klass, OwWindow, banner, open_button, file_bar, file_notice, recent_menu);
    OW_BIND_CHILDREN(klass, OwWindow, title, toasts, canvas, inspector, road_card, pane);
    OW_BIND_CHILDREN(klass, OwWindow, see_all);

    OW_BIND_CHILDREN(klass, OwWindow, search_button, activity, welcome, hint);
    OW_BIND_CALLBACKS(klass, get_file_fraction);
}

static void
ow_window_init(OwWindow *self)
{
    self->workspace = ow_workspace_new();
    self->settings = ow_settings_new();

    gtk_widget_init_template(GTK_WIDGET(self));
    ow_split_button_name_arrow(self->open_button);
    ow_quirks_keep_focus(GTK_WIDGET(self->canvas));
    ow_recent_fill_menu(self->settings, self->recent_menu);

    ow_window_add_open_actions(self);
    ow_window_add_save_actions(self);
    ow_window_add_export_actions(self);
    ow_window_add_edit_actions(self);
    ow_window_add_street_actions(self);
    ow_window_add_rule_actions(self);
    ow_window_add_decide_actions(self);
    ow_window_add_area_actions(self);
    ow_window_add_traffic_actions(self);
    ow_window_add_view_actions(self);
    ow_window_add_browse_actions(self);
    ow_window_add_choose_actions(self);
    ow_window_add_report_actions(self);
    ow_window_add_draw_actions(self);
    ow_window_add_recovery_actions(self);
    ow_window_speak_steps(self);

    ow_watch(self->workspace->document, "replaced", on_replaced, self);
    ow_watch(self->workspace->document, "changed", update_for_document, self);
    ow_watch(self->workspace->document, "file-changed", update_title, self);
    ow_watch(self->workspace->document, "selection-changed", update_for_selection, self);
    ow_watch(self->workspace->browser, "changed", update_for_layouts, self);
    ow_watch(self->workspace->chosen_layouts, "changed", update_for_layouts, self);
    ow_watch(self->workspace->display, "changed", update_banner, self);
    ow_watch(self->workspace->opener, "notify::busy", ow_window_update_activity, self);
    ow_watch(self->workspace->saver, "notify::busy", ow_window_update_activity, self);
    ow_watch(self->workspace->exporter, "changed", ow_window_update_activity, self);

    update_for_document(self);
    on_replaced(self);
}

OwWindow *
ow_window_new(GtkApplication *application)
{
    OwWindow *self = g_object_new(OW_TYPE_WINDOW, "application", application, NULL);

    /* No sooner, since construction resets "maximized". */
    restore_size(self);
    return self;
}
