#include "app/panels/improve/demand-panel.h"

#include "app/util/quirks.h"
#include "base/text.h"
#include "traffic/made-up-demand.h"
#include "words/traffic-words.h"

/* Presses of a key that follow as closely as this are one undo step, like a drag. */
enum { PAUSE_MILLISECONDS = 500 };

struct _OwDemandPanel {
    OwPanel parent_instance;

    OwDocument *document;
    OwTraffic *traffic;
    gboolean is_held;  /* the slider */
    gboolean is_tried; /* its value has yet to be committed */
    guint timer;

    GtkWidget *offer, *head, *made_up;
    GtkLabel *title, *percent;
    GtkRange *slider;
};

G_DEFINE_FINAL_TYPE(OwDemandPanel, ow_demand_panel, OW_TYPE_PANEL)

static char *
describe_table(const OwDemand *demand)
{
    double count = 0;

    for (guint i = 0; i < demand->n_trips; i++)
        count += demand->trips[i].count;

    g_autofree char *trips = ow_format_trips(count);
    guint n = demand->n_zones;

    /* Translators: %s is a number of trips, such as "1,200 trips". */
    return ow_text_printf(ngettext("%s, %'u zone", "%s, %'u zones", n), trips, n);
}

static void
show_scale(OwDemandPanel *self, double scale)
{
    g_autofree char *percent = ow_text_printf(_("%.0f%%"), 100 * scale);

    gtk_range_set_value(self->slider, 100 * scale);
    gtk_label_set_text(self->percent, percent);
}

static void
on_edited(OwDemandPanel *self)
{
    const OwNetwork *network = ow_document_get_network(self->document);
    g_autofree char *table =
        ow_network_has_trip_table(network) ? describe_table(network->properties.demand) : NULL;

    g_clear_handle_id(&self->timer, g_source_remove);
    self->is_tried = FALSE;
    gtk_widget_set_visible(self->offer, !ow_network_has_demand(network));
    gtk_widget_set_visible(self->head, ow_network_has_demand(network));
    gtk_widget_set_visible(self->made_up, ow_network_has_made_up_demand(network));
    gtk_label_set_text(self->title, table ? table : _("Made-up trips, illustrative"));
    show_scale(self, network->properties.demand_scale);
}

static void
commit_scale(gpointer data)
{
    OwDemandPanel *self = data;

    self->timer = 0;
    if (self->is_held || !self->is_tried)
        return;

    g_autoptr(OwNetwork) network = ow_document_begin_edit(self->document);

    self->is_tried = FALSE;
    network->properties.demand_scale = gtk_range_get_value(self->slider) / 100;
    ow_document_commit(self->document, network);
}

static gboolean
on_slider_moved(OwDemandPanel *self, GtkScrollType scroll, double value)
{
    GtkAdjustment *range = gtk_range_get_adjustment(self->slider);
    double step = gtk_adjustment_get_step_increment(range);
    double percent = CLAMP(step * round(value / step), gtk_adjustment_get_lower(range),
                           gtk_adjustment_get_upper(range));

    if (percent == gtk_range_get_value(self->slider))
        return GDK_EVENT_STOP;
    show_scale(self, percent / 100);
    ow_traffic_try_scale(self->traffic, gtk_range_get_value(self->slider) / 100);
    self->is_tried = TRUE;
    g_clear_handle_id(&self->timer, g_source_remove);
    self->timer = g_timeout_add_once(PAUSE_MILLISECONDS, commit_scale, self);
    return GDK_EVENT_STOP;
}

/* A slider does not say when a drag ends, but wears this class while it lasts. */
static void
on_slider_restyled(OwDemandPanel *self)
{
    gboolean was_held = self->is_held;

    self->is_held = gtk_widget_has_css_class(GTK_WIDGET(self->slider), "dragging");
    if (was_held && !self->is_held) {
        g_clear_handle_id(&self->timer, g_source_remove);
        commit_scale(self);
    }
}

static void
ow_demand_panel_attach(OwPanel *panel, OwWorkspace *workspace)
{
    OwDemandPanel *self = OW_DEMAND_PANEL(panel);

    self->document = workspace->document;
    self->traffic = ow_display_get_traffic(workspace->display);
    ow_watch(self->document, "changed", on_edited, self);
    ow_watch(self->slider, "change-value", on_slider_moved, self);
    ow_watch(self->slider, "notify::css-classes", on_slider_restyled, self);
    on_edited(self);
}

static void
ow_demand_panel_dispose(GObject *object)
{
    g_clear_handle_id(&OW_DEMAND_PANEL(object)->timer, g_source_remove);
    G_OBJECT_CLASS(ow_demand_panel_parent_class)->dispose(object);
}

static void
ow_demand_panel_class_init(OwDemandPanelClass *klass)
{
    OW_PANEL_CLASS(klass)->attach = ow_demand_panel_attach;
    G_OBJECT_CLASS(klass)->dispose = ow_demand_panel_dispose;
    OW_SET_TEMPLATE(klass, "demand-panel.ui");
    OW_BIND_CHILDREN(klass, OwDemandPanel, offer, head, made_up, title, percent, slider);
}

static void
ow_demand_panel_init(OwDemandPanel *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_range_set_range(self->slider, round(100 * OW_LEAST_DEMAND_SCALE),
                        round(100 * OW_MOST_DEMAND_SCALE));
    ow_quirks_pass_on_wheel(GTK_WIDGET(self->slider));
}
