#include "app/panels/base/attention.h"

typedef struct {
    GtkWidget *widget;
    OwAttentionFunc func;
    gpointer owner;
    GtkEventControllerMotion *motion;
    GtkEventControllerFocus *focus;
} Watch;

static void
report(const Watch *watch)
{
    /* A widget without a root is on its way out, and so is its owner. */
    if (gtk_widget_get_root(watch->widget))
        watch->func(watch->owner, watch->widget,
                    gtk_event_controller_motion_contains_pointer(watch->motion) ||
                        gtk_event_controller_focus_contains_focus(watch->focus));
}

void
ow_watch_attention(GtkWidget *widget, OwAttentionFunc func, gpointer owner)
{
    GtkEventController *motion = gtk_event_controller_motion_new();
    GtkEventController *focus = gtk_event_controller_focus_new();
    Watch *watch = g_new(Watch, 1);

    *watch = (Watch){widget, func, owner, GTK_EVENT_CONTROLLER_MOTION(motion),
                     GTK_EVENT_CONTROLLER_FOCUS(focus)};
    g_object_set_data_full(G_OBJECT(widget), "attention", watch, g_free);
    g_signal_connect_swapped(motion, "notify::contains-pointer", G_CALLBACK(report), watch);
    g_signal_connect_swapped(focus, "notify::contains-focus", G_CALLBACK(report), watch);
    gtk_widget_add_controller(widget, motion);
    gtk_widget_add_controller(widget, focus);
}
