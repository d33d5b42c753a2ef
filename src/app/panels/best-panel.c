#include "app/panels/best-panel.h"

#include "render/score-words.h"

struct _OwBestPanel {
    OwPanel parent_instance;

    OwBestSearch *search;
    OwBrowser *browser;

    GtkMenuButton *button;
    GMenuModel *every_measure, *sums_only;

    GtkWidget *results, *clear_button;
    GtkLabel *note;
    GtkListBox *list;
};

G_DEFINE_FINAL_TYPE(OwBestPanel, ow_best_panel, OW_TYPE_PANEL)

static void
show_candidate(OwBestPanel *self, guint index, GtkWidget *row)
{
    const OwRankedCandidate *candidate = ow_best_search_get_candidate(self->search, index);

    gtk_widget_set_visible(row, candidate != NULL);
    if (!candidate)
        return;

    g_autofree char *value =
        ow_format_measure(ow_best_search_get_measure(self->search), candidate->value);
    /* Translators: a rank, the name of a measure, and its value. */
    const char *format = index > 0              ? _("%u.  %s %s")
                         : candidate->is_proven ? _("%u.  %s %s, proven best")
                                                : _("%u.  %s %s, best found");
    g_autofree char *text = g_strdup_printf(
        format, index + 1, ow_measure_get_label(ow_best_search_get_measure(self->search)), value);

    gtk_label_set_text(GTK_LABEL(gtk_list_box_row_get_child(GTK_LIST_BOX_ROW(row))), text);
    ow_widget_set_class(row, "current",
                        ow_layout_equal(candidate->layout, ow_browser_get_layout(self->browser)));
}

static void
refresh(OwBestPanel *self)
{
    const OwRankedCandidate *leader = ow_best_search_get_candidate(self->search, 0);

    for (guint i = 0; i < OW_BEST_SEARCH_RANKS; i++)
        show_candidate(self, i, GTK_WIDGET(gtk_list_box_get_row_at_index(self->list, i)));
    gtk_widget_set_visible(self->clear_button, leader != NULL);
    gtk_widget_set_visible(self->results, leader != NULL);
    gtk_widget_set_visible(GTK_WIDGET(self->note), leader && leader->is_sampled);
}

static void
on_clear_clicked(OwBestPanel *self)
{
    ow_best_search_clear(self->search);
}

static void
offer_measures(OwBestPanel *self)
{
    const OwNetwork *network = ow_browser_get_network(self->browser);
    gboolean has_trips = ow_measure_applies(OW_MEASURE_MEAN_TRIP, network);

    gtk_menu_button_set_menu_model(self->button, has_trips ? self->every_measure : self->sums_only);
}

static void
on_row_activated(OwBestPanel *self, GtkListBoxRow *row)
{
    ow_best_search_show(self->search, gtk_list_box_row_get_index(row));
}

static void
ow_best_panel_attach(OwPanel *panel, OwWorkspace *workspace)
{
    OwBestPanel *self = OW_BEST_PANEL(panel);

    self->search = workspace->best_search;
    self->browser = workspace->browser;
    ow_watch(workspace->best_search, "changed", refresh, self);
    ow_watch(workspace->browser, "changed", refresh, self);
    ow_watch(workspace->document, "changed", offer_measures, self);
}

static void
ow_best_panel_class_init(OwBestPanelClass *klass)
{
    OW_PANEL_CLASS(klass)->attach = ow_best_panel_attach;
    OW_SET_TEMPLATE(klass, "best-panel.ui");
    OW_BIND_CHILD(klass, OwBestPanel, button);
    OW_BIND_CHILD(klass, OwBestPanel, every_measure);
    OW_BIND_CHILD(klass, OwBestPanel, sums_only);
    OW_BIND_CHILD(klass, OwBestPanel, results);
    OW_BIND_CHILD(klass, OwBestPanel, note);
    OW_BIND_CHILD(klass, OwBestPanel, list);
    OW_BIND_CHILD(klass, OwBestPanel, clear_button);
    OW_BIND_CALLBACK(klass, on_row_activated);
    OW_BIND_CALLBACK(klass, on_clear_clicked);
}

static void
ow_best_panel_init(OwBestPanel *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_label_set_text(self->note, ow_get_sample_note());
    for (guint i = 0; i < OW_BEST_SEARCH_RANKS; i++)
        gtk_list_box_append(self->list, g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "wrap", TRUE,
                                                     "max-width-chars", 20, NULL));
}
