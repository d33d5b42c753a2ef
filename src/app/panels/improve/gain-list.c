#include "app/panels/improve/gain-list.h"

#include "words/traffic-words.h"

enum { N_ROWS = 5 };

struct _OwGainList {
    OwPanel parent_instance;

    OwDisplay *display;
    OwTraffic *traffic;
    guint roads[N_ROWS];

    GtkLabel *title;
    GtkListBox *list;
};

G_DEFINE_FINAL_TYPE(OwGainList, ow_gain_list, OW_TYPE_PANEL)

static void
fill_row(OwGainList *self, guint index, OwGain gain)
{
    const OwDescriber *describer = ow_traffic_get_describer(self->traffic);
    const OwRoad *road = &describer->network->roads[gain.road];
    const char *street = ow_road_get_name(road);
    g_autofree char *block = street || ow_describer_can_place(describer, gain.road)
                                 ? ow_describer_name_road(describer, gain.road)
                                 /* Translators: %s is the id of a road without a name. */
                                 : g_strdup_printf(_("Road %s"), road->id);
    g_autofree char *amount = ow_format_gain(gain);
    GtkWidget *labels =
        gtk_list_box_row_get_child(gtk_list_box_get_row_at_index(self->list, (int)index));

    self->roads[index] = gain.road;
    gtk_label_set_text(GTK_LABEL(gtk_widget_get_first_child(labels)), street ? street : block);
    gtk_label_set_text(GTK_LABEL(gtk_widget_get_last_child(labels)), amount);
    gtk_widget_set_tooltip_text(labels, block);
}

static void
refresh(OwGainList *self)
{
    OwSubject subject = ow_display_get_subject(self->display) == OW_SUBJECT_PROPOSAL
                            ? OW_SUBJECT_PROPOSAL
                            : OW_SUBJECT_LAYOUT;
    const OwFlows *today = ow_traffic_get_baseline(self->traffic, subject);
    g_autoptr(GArray) gains =
        today ? ow_list_gains(ow_traffic_get_flows(self->traffic, subject), today, N_ROWS) : NULL;

    gtk_widget_set_visible(GTK_WIDGET(self), gains && gains->len > 0);
    if (!gains)
        return;
    gtk_label_set_text(self->title, ow_network_has_made_up_demand(today->network)
                                        ? _("Streets that gain most vehicles (illustrative)")
                                        : _("Streets that gain most vehicles"));
    for (guint i = 0; i < N_ROWS; i++) {
        gtk_widget_set_visible(GTK_WIDGET(gtk_list_box_get_row_at_index(self->list, (int)i)),
                               i < gains->len);
        if (i < gains->len)
            fill_row(self, i, g_array_index(gains, OwGain, i));
    }
}

static void
on_row_activated(OwGainList *self, GtkListBoxRow *row)
{
    g_autoptr(GArray) roads = g_array_new(FALSE, FALSE, sizeof(guint));

    g_array_append_val(roads, self->roads[gtk_list_box_row_get_index(row)]);
    ow_display_point_at(self->display, roads, NULL);
    ow_display_reveal(self->display, roads, NULL);
}

static void
ow_gain_list_attach(OwPanel *panel, OwWorkspace *workspace)
{
    OwGainList *self = OW_GAIN_LIST(panel);

    self->display = workspace->display;
    self->traffic = ow_display_get_traffic(workspace->display);
    ow_watch(self->traffic, "changed", refresh, self);
    refresh(self);
}

static void
ow_gain_list_class_init(OwGainListClass *klass)
{
    OW_PANEL_CLASS(klass)->attach = ow_gain_list_attach;
    OW_SET_TEMPLATE(klass, "gain-list.ui");
    OW_BIND_CHILDREN(klass, OwGainList, title, list);
    OW_BIND_CALLBACKS(klass, on_row_activated);
}

static void
ow_gain_list_init(OwGainList *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    for (guint i = 0; i < N_ROWS; i++) {
        GtkBox *labels = GTK_BOX(gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 8));

        gtk_box_append(labels,
                       g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "hexpand", TRUE, "ellipsize",
                                    PANGO_ELLIPSIZE_END, "max-width-chars", 12, NULL));
        gtk_box_append(labels, g_object_new(GTK_TYPE_LABEL, "css-classes",
                                            (const char *[]){"numeric", NULL}, NULL));
        gtk_list_box_append(self->list, GTK_WIDGET(labels));
    }
}
