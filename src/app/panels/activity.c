#include "app/panels/activity.h"

enum { TICK_MILLISECONDS = 100, QUIET_TICKS = 4 };

struct _OwActivity {
    GtkBox parent_instance;

    OwFractionFunc get_fraction;
    gpointer owner;
    guint timer, n_ticks;
    GtkProgressBar *bar;
    GtkActionable *stop;
};

G_DEFINE_FINAL_TYPE(OwActivity, ow_activity, GTK_TYPE_BOX)

static gboolean
on_tick(gpointer data)
{
    OwActivity *self = data;
    double fraction = self->get_fraction(self->owner);

    if (fraction > 0)
        gtk_progress_bar_set_fraction(self->bar, fraction);
    else
        gtk_progress_bar_pulse(self->bar);
    gtk_widget_set_visible(GTK_WIDGET(self), ++self->n_ticks >= QUIET_TICKS);
    return G_SOURCE_CONTINUE;
}

static void
ow_activity_dispose(GObject *object)
{
    g_clear_handle_id(&OW_ACTIVITY(object)->timer, g_source_remove);
    G_OBJECT_CLASS(ow_activity_parent_class)->dispose(object);
}

static void
ow_activity_class_init(OwActivityClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = ow_activity_dispose;
    OW_SET_TEMPLATE(klass, "activity.ui");
    OW_BIND_CHILD(klass, OwActivity, bar);
    OW_BIND_CHILD(klass, OwActivity, stop);
}

static void
ow_activity_init(OwActivity *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

void
ow_activity_bind(OwActivity *self, OwFractionFunc get_fraction, gpointer owner,
                 const char *stop_action)
{
    self->get_fraction = get_fraction;
    self->owner = owner;
    gtk_actionable_set_action_name(self->stop, stop_action);
}

void
ow_activity_set_task(OwActivity *self, const char *task)
{
    if (!task) {
        g_clear_handle_id(&self->timer, g_source_remove);
        gtk_widget_set_visible(GTK_WIDGET(self), FALSE);
        self->n_ticks = 0;
        return;
    }
    gtk_progress_bar_set_text(self->bar, task);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->bar), GTK_ACCESSIBLE_PROPERTY_LABEL, task,
                                   -1);
    if (!self->timer)
        self->timer = g_timeout_add(TICK_MILLISECONDS, on_tick, self);
}
