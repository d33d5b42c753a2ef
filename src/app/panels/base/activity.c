#include "app/panels/base/activity.h"

#include "app/util/signals.h"

enum { TICK_MILLISECONDS = 100, QUIET_TICKS = 4 };

struct _OwActivity {
    GtkBox parent_instance;

    guint timer, n_ticks;
    GtkProgressBar *bar;
    GtkActionable *stop;
};

G_DEFINE_FINAL_TYPE(OwActivity, ow_activity, GTK_TYPE_BOX)

enum { PROP_STOP_ACTION = 1 };
static guint fraction_wanted_signal;

static gboolean
on_tick(gpointer data)
{
    OwActivity *self = data;
    double fraction = 0;

    g_signal_emit(self, fraction_wanted_signal, 0, &fraction);

    if (fraction > 0)
        gtk_progress_bar_set_fraction(self->bar, fraction);
    else
        gtk_progress_bar_pulse(self->bar);
    gtk_widget_set_visible(GTK_WIDGET(self), ++self->n_ticks >= QUIET_TICKS);
    return G_SOURCE_CONTINUE;
}

static void
ow_activity_set_property(GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
    gtk_actionable_set_action_name(OW_ACTIVITY(object)->stop, g_value_get_string(value));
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
    G_OBJECT_CLASS(klass)->set_property = ow_activity_set_property;
    g_object_class_install_property(
        G_OBJECT_CLASS(klass), PROP_STOP_ACTION,
        g_param_spec_string("stop-action", NULL, NULL, NULL, OW_WRITE_ONLY));
    fraction_wanted_signal = g_signal_new("fraction-wanted", OW_TYPE_ACTIVITY, G_SIGNAL_RUN_LAST, 0,
                                          NULL, NULL, NULL, G_TYPE_DOUBLE, 0);
    OW_SET_TEMPLATE(klass, "activity.ui");
    OW_BIND_CHILDREN(klass, OwActivity, bar, stop);
}

static void
ow_activity_init(OwActivity *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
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
