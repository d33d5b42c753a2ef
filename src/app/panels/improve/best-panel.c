#include "app/panels/improve/best-panel.h"

#include "words/score-words.h"
#include "words/traffic-words.h"

struct _OwBestPanel {
    OwPanel parent_instance;

    OwBestSearch *search;
    OwBrowser *browser;

    GtkMenuButton *button;
    GMenu *of_area, *sums, *searches, *durations; /* the sections of its menu */
    GMenuModel *duration_items;
    guint offered; /* a bit for each measure in them */

    GtkWidget *results, *clear_button;
    GtkLabel *note;
    GtkListBox *list;
};

G_DEFINE_FINAL_TYPE(OwBestPanel, ow_best_panel, OW_TYPE_PANEL)

static void
show_entry(OwBestPanel *self, guint index, GtkWidget *row)
{
    const OwRankedLayout *entry = ow_best_search_get_layout(self->search, index);

    gtk_widget_set_visible(row, entry != NULL);
    if (!entry)
        return;

    g_autofree char *value =
        ow_format_value(ow_browser_get_network(self->browser),
                        ow_best_search_get_measure(self->search), entry->value);
    /* Translators: a rank, the name of a measure, and its value. */
    const char *format = index > 0          ? _("%u.  %s %s")
                         : entry->is_proven ? _("%u.  %s %s, proven best")
                                            : _("%u.  %s %s, best found");
    g_autofree char *text = g_strdup_printf(
        format, index + 1, ow_measure_get_label(ow_best_search_get_measure(self->search)), value);
    g_autofree char *change = ow_best_search_dup_change(self->search, index);
    GtkWidget *labels = gtk_list_box_row_get_child(GTK_LIST_BOX_ROW(row));

    gtk_label_set_text(GTK_LABEL(gtk_widget_get_first_child(labels)), text);
    gtk_label_set_text(GTK_LABEL(gtk_widget_get_last_child(labels)), change);
    ow_widget_set_class(row, "current",
                        ow_layout_equal(entry->layout, ow_browser_get_layout(self->browser)));
}

/* How far the leader may be from the best, where that is known and is not nothing. */
static char *
qualify(OwBestPanel *self, const OwRankedLayout *leader)
{
    double gap = ow_ranked_layout_get_gap(leader);

    if (ow_measure_is_illustrative(ow_best_search_get_measure(self->search),
                                   ow_browser_get_network(self->browser)))
        return g_strdup(ow_get_illustrative_note());
    if (leader->is_sampled)
        return g_strdup(ow_get_sample_note());
    if (leader->is_proven || isnan(gap))
        return NULL;
    return g_strdup_printf(_("The first is at most %g %% above the best possible."), gap);
}

static void
refresh(OwBestPanel *self)
{
    const OwRankedLayout *leader = ow_best_search_get_layout(self->search, 0);
    g_autofree char *note = leader ? qualify(self, leader) : NULL;

    for (guint i = 0; i < OW_BEST_SEARCH_RANKS; i++)
        show_entry(self, i, GTK_WIDGET(gtk_list_box_get_row_at_index(self->list, i)));
    gtk_widget_set_visible(self->clear_button, leader != NULL);
    gtk_widget_set_visible(self->results, leader != NULL);
    gtk_label_set_text(self->note, note);
    gtk_widget_set_visible(GTK_WIDGET(self->note), note != NULL);
}

static void
on_clear_clicked(OwBestPanel *self)
{
    ow_best_search_clear(self->search);
}

/* The menu has the measures that apply: first the area's, then the sums, whose best is found at
 * once, and then the others that take a search, with the choice of how long. */
static void
offer_measures(OwBestPanel *self)
{
    guint applicable = 0;

    for (OwMeasure measure = 0; measure < OW_N_MEASURES; measure++)
        applicable |= (guint)ow_measure_applies(measure, ow_browser_get_network(self->browser))
                      << measure;
    if (applicable == self->offered)
        return;
    self->offered = applicable;
    g_menu_remove_all(self->of_area);
    g_menu_remove_all(self->sums);
    g_menu_remove_all(self->searches);
    g_menu_remove_all(self->durations);
    for (OwMeasure measure = 0; measure < OW_N_MEASURES; measure++) {
        const OwMeasureRow *row = ow_measure_get_row(measure);
        g_autofree char *action = g_strconcat("win.find-best::", row->word, NULL);

        if (applicable >> measure & 1)
            g_menu_append(row->is_of_area  ? self->of_area
                          : row->road_cost ? self->sums
                                           : self->searches,
                          _(row->command), action);
    }
    if (g_menu_model_get_n_items(G_MENU_MODEL(self->searches)) +
            g_menu_model_get_n_items(G_MENU_MODEL(self->of_area)) >
        0)
        g_menu_append_submenu(self->durations, _("_Search For"), self->duration_items);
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
    offer_measures(self);
}

static void
ow_best_panel_class_init(OwBestPanelClass *klass)
{
    OW_PANEL_CLASS(klass)->attach = ow_best_panel_attach;
    OW_SET_TEMPLATE(klass, "best-panel.ui");
    OW_BIND_CHILD(klass, OwBestPanel, button);
    OW_BIND_CHILD(klass, OwBestPanel, of_area);
    OW_BIND_CHILD(klass, OwBestPanel, sums);
    OW_BIND_CHILD(klass, OwBestPanel, searches);
    OW_BIND_CHILD(klass, OwBestPanel, durations);
    OW_BIND_CHILD(klass, OwBestPanel, duration_items);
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

    for (guint i = 0; i < OW_BEST_SEARCH_RANKS; i++) {
        GtkBox *labels = GTK_BOX(gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 8));

        gtk_box_append(labels, g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "wrap", TRUE, "hexpand",
                                            TRUE, "max-width-chars", 20, NULL));
        gtk_box_append(labels,
                       g_object_new(GTK_TYPE_LABEL, "tooltip-text", _("Change from Today"),
                                    "css-classes", (const char *[]){"numeric", NULL}, NULL));
        gtk_list_box_append(self->list, GTK_WIDGET(labels));
    }
}

void
ow_best_panel_open_menu(OwBestPanel *self)
{
    gtk_menu_button_popup(self->button);
}
