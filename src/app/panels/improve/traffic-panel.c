#include "app/panels/improve/traffic-panel.h"

#include "words/traffic-words.h"

typedef enum { TODAY, PROPOSAL, DIFFERENCE, N_VIEWS } View;

struct _OwTrafficPanel {
    OwPanel parent_instance;

    OwDocument *document;
    OwDisplay *display;
    OwTraffic *traffic;

    GtkToggleButton *views[N_VIEWS];
    GtkWidget *figures, *resume;
    GtkLabel *today, *shown, *warning;
};

G_DEFINE_FINAL_TYPE(OwTrafficPanel, ow_traffic_panel, OW_TYPE_PANEL)

static char *
word_today(const OwFlows *today)
{
    if (!today)
        return g_strdup("…");
    if (today->n_stranded > 0)
        return g_strdup(_("Today some trips have no route"));

    g_autofree char *total = ow_spell_total_time(today->network, today->totals.total_time);

    return g_strdup_printf(_("Total time today: %s"), total);
}

static char *
word_shown(OwTraffic *traffic, OwSubject subject)
{
    const OwFlows *flows = ow_traffic_get_flows(traffic, subject);
    const OwFlows *today = ow_traffic_get_baseline(traffic, subject);

    if (!today)
        return g_strdup("…");

    g_autofree char *total = ow_format_total_time(flows->network, flows->totals.total_time);
    g_autofree char *change = ow_format_totals_change(flows->totals, today->totals);
    /* Translators: a total time, and its change from today. */
    g_autofree char *both = g_strdup_printf(_("%s (%s)"), total, change);

    return g_strdup_printf(subject == OW_SUBJECT_PROPOSAL ? _("In this preview: %s")
                                                          : _("In this layout: %s"),
                           flows->n_stranded + today->n_stranded > 0 ? total : both);
}

/* It is never of a preview, since the plot below must not move under the pointer. */
static char *
word_warning(OwTraffic *traffic, OwSubject subject)
{
    const OwFlows *flows =
        ow_traffic_get_flows(traffic, subject == OW_SUBJECT_TODAY ? subject : OW_SUBJECT_LAYOUT);

    if (ow_traffic_get_refusal(traffic))
        return g_strdup(ow_traffic_get_refusal(traffic));
    return flows ? ow_describe_stranded_trips(flows) : NULL;
}

static View
find_view(OwDisplay *display)
{
    gboolean shows_today, shows_difference;

    g_object_get(display, "shows-today", &shows_today, "shows-difference", &shows_difference, NULL);
    return shows_today ? TODAY : shows_difference ? DIFFERENCE : PROPOSAL;
}

static void
refresh(OwTrafficPanel *self)
{
    gboolean has_demand = ow_network_has_demand(ow_document_get_network(self->document));

    gtk_widget_set_visible(GTK_WIDGET(self), has_demand);
    if (!has_demand)
        return;

    OwSubject on_map = ow_display_get_subject(self->display);
    OwSubject subject = on_map == OW_SUBJECT_TODAY ? OW_SUBJECT_LAYOUT : on_map;
    g_autofree char *today = word_today(ow_traffic_get_flows(self->traffic, OW_SUBJECT_TODAY));
    g_autofree char *shown = word_shown(self->traffic, subject);
    g_autofree char *warning = word_warning(self->traffic, on_map);

    gtk_label_set_text(self->today, today);
    gtk_label_set_text(self->shown, shown);
    gtk_label_set_text(self->warning, warning);
    ow_widget_set_class(GTK_WIDGET(self->today), "dim-label",
                        !ow_traffic_is_settled(self->traffic, OW_SUBJECT_TODAY));
    ow_widget_set_class(GTK_WIDGET(self->shown), "dim-label",
                        !ow_traffic_is_settled(self->traffic, subject));
    gtk_widget_set_visible(self->figures, !ow_traffic_get_refusal(self->traffic));
    gtk_widget_set_visible(GTK_WIDGET(self->warning), warning != NULL);
    gtk_widget_set_visible(self->resume, ow_traffic_is_stopped(self->traffic));
    gtk_toggle_button_set_active(self->views[find_view(self->display)], TRUE);
}

static void
on_view_clicked(OwTrafficPanel *self, GtkToggleButton *button)
{
    g_object_set(self->display, "shows-bands", TRUE, "shows-today", button == self->views[TODAY],
                 "shows-difference", button == self->views[DIFFERENCE], NULL);
}

static void
on_resume_clicked(OwTrafficPanel *self)
{
    ow_traffic_resume(self->traffic);
}

static void
ow_traffic_panel_attach(OwPanel *panel, OwWorkspace *workspace)
{
    OwTrafficPanel *self = OW_TRAFFIC_PANEL(panel);

    self->document = workspace->document;
    self->display = workspace->display;
    self->traffic = ow_display_get_traffic(workspace->display);
    ow_watch(self->traffic, "changed", refresh, self);
    ow_watch(self->display, "changed", refresh, self);
    refresh(self);
}

static void
ow_traffic_panel_class_init(OwTrafficPanelClass *klass)
{
    static const char *const view_names[N_VIEWS] = {"view_today", "view_proposal",
                                                    "view_difference"};

    OW_PANEL_CLASS(klass)->attach = ow_traffic_panel_attach;
    OW_SET_TEMPLATE(klass, "traffic-panel.ui");
    for (View view = 0; view < N_VIEWS; view++)
        gtk_widget_class_bind_template_child_full(GTK_WIDGET_CLASS(klass), view_names[view], FALSE,
                                                  G_STRUCT_OFFSET(OwTrafficPanel, views[view]));
    OW_BIND_CHILDREN(klass, OwTrafficPanel, figures, resume, today, shown, warning);
    OW_BIND_CALLBACKS(klass, on_view_clicked, on_resume_clicked);
}

static void
ow_traffic_panel_init(OwTrafficPanel *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
