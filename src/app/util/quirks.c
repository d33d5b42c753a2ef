#include "app/util/quirks.h"

#include "app/util/signals.h"

/* Only the motions that GTK makes up have no time. */
static gboolean
is_made_up_hover(GtkEventController *controller, GdkEvent *event)
{
    const GdkModifierType buttons = GDK_BUTTON1_MASK | GDK_BUTTON2_MASK | GDK_BUTTON3_MASK;

    return gdk_event_get_event_type(event) == GDK_MOTION_NOTIFY &&
           gdk_event_get_time(event) == GDK_CURRENT_TIME &&
           !(gdk_event_get_modifier_state(event) & buttons);
}

static void
on_windows_changed(GListModel *windows, guint position, guint n_removed, guint n_added)
{
    for (guint i = position; i < position + n_added; i++) {
        g_autoptr(GtkWidget) window = g_list_model_get_item(windows, i);
        GtkEventController *filter = gtk_event_controller_legacy_new();

        gtk_event_controller_set_propagation_phase(filter, GTK_PHASE_CAPTURE);
        gtk_event_controller_set_propagation_limit(filter, GTK_LIMIT_NONE);
        g_signal_connect(filter, "event", G_CALLBACK(is_made_up_hover), NULL);
        gtk_widget_add_controller(window, filter);
    }
}

void
ow_quirks_keep_clicks(void)
{
    g_signal_connect(gtk_window_get_toplevels(), "items-changed", G_CALLBACK(on_windows_changed),
                     NULL);
}

static gboolean
rescue_focus(gpointer home)
{
    if (gtk_widget_get_mapped(home)) {
        GtkWidget *focus = gtk_root_get_focus(gtk_widget_get_root(home));

        if (!focus || !gtk_widget_get_mapped(focus))
            gtk_widget_grab_focus(home);
    }
    return G_SOURCE_REMOVE;
}

static void
on_focus_moved(GtkWidget *home)
{
    g_idle_add_full(G_PRIORITY_HIGH_IDLE, rescue_focus, g_object_ref(home), g_object_unref);
}

void
ow_quirks_keep_focus(GtkWidget *home)
{
    ow_watch(gtk_widget_get_root(home), "notify::focus-widget", on_focus_moved, home);
}

void
ow_quirks_pass_on_wheel(GtkWidget *widget)
{
    g_autoptr(GListModel) controllers = gtk_widget_observe_controllers(widget);

    for (guint i = 0; i < g_list_model_get_n_items(controllers); i++) {
        g_autoptr(GObject) controller = g_list_model_get_item(controllers, i);

        if (GTK_IS_EVENT_CONTROLLER_SCROLL(controller))
            gtk_event_controller_set_propagation_phase(GTK_EVENT_CONTROLLER(controller),
                                                       GTK_PHASE_NONE);
    }
}
