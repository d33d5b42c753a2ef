#include "app/panels/layouts/change-list.h"

#include "base/text.h"
#include "model/plan/changes.h"
#include "words/instructions.h"

enum { ROW_HEIGHT = 44, MOST_ROWS_IN_VIEW = 4 };

/* The panel is its own list model. A row is known by its position, so the items are blank, and only
 * the rows near the visible ones are ever put into words. */
struct _OwChangeList {
    OwPanel parent_instance;

    OwBrowser *browser;
    OwDisplay *display;
    OwNetwork *network; /* what is on show */
    OwLayout *layout;
    OwDescriber *describer; /* made when the list is first unfolded for this network */
    OwStretchList stretches;

    GtkExpander *expander;
    GtkLabel *heading;
    GtkToggleButton *mark;
    GtkListView *view;
};

static GType
get_item_type(GListModel *model)
{
    return G_TYPE_OBJECT;
}

static guint
get_n_items(GListModel *model)
{
    return OW_CHANGE_LIST(model)->stretches.n_items;
}

static gpointer
get_item(GListModel *model, guint position)
{
    return position < get_n_items(model) ? g_object_new(G_TYPE_OBJECT, NULL) : NULL;
}

static void
list_model_init(GListModelInterface *iface)
{
    iface->get_item_type = get_item_type;
    iface->get_n_items = get_n_items;
    iface->get_item = get_item;
}

G_DEFINE_FINAL_TYPE_WITH_CODE(OwChangeList, ow_change_list, OW_TYPE_PANEL,
                              G_IMPLEMENT_INTERFACE(G_TYPE_LIST_MODEL, list_model_init))

static void
fill(OwChangeList *self)
{
    guint n_before = self->stretches.n_items;

    if (!self->describer)
        self->describer = ow_describer_new(self->network, OW_IN_LIST);
    ow_stretch_list_clear(&self->stretches);
    ow_list_changes(&self->stretches, self->describer->network, self->describer->graph,
                    self->layout);
    g_list_model_items_changed(G_LIST_MODEL(self), 0, n_before, self->stretches.n_items);
    gtk_widget_set_size_request(gtk_widget_get_parent(GTK_WIDGET(self->view)), -1,
                                ROW_HEIGHT *
                                    (int)MIN(self->stretches.n_items + 1, MOST_ROWS_IN_VIEW));
}

static void
refresh(OwChangeList *self)
{
    const OwNetwork *network = ow_browser_get_network(self->browser);
    const OwLayout *layout = ow_browser_get_layout(self->browser);

    /* While the solver confirms an edit the last list stays, so that the pane does not jump. */
    if (!ow_browser_has_layout(self->browser)) {
        if (network->n_roads == 0 ||
            ow_analysis_get_obstacle(ow_browser_get_analysis(self->browser)))
            gtk_widget_set_visible(GTK_WIDGET(self), FALSE);
        return;
    }
    if (network == self->network && layout == self->layout)
        return;
    if (network != self->network)
        g_clear_pointer(&self->describer, ow_describer_free);
    g_clear_pointer(&self->network, ow_network_unref);
    g_clear_pointer(&self->layout, ow_layout_unref);
    self->network = ow_network_ref(network);
    self->layout = ow_layout_ref(layout);

    guint n = ow_network_has_today(network) ? ow_count_changes(network, layout) : 0;
    g_autofree char *heading = ow_text_printf(
        ngettext("%'u road differs from today", "%'u roads differ from today", n), n);

    gtk_label_set_text(self->heading, heading);
    if (gtk_list_view_get_model(self->view))
        fill(self);
    gtk_widget_set_visible(GTK_WIDGET(self), n > 0);
}

/* A list that is out of sight has no model, so it costs nothing, and does not keep the panel. */
static void
on_view_mapped(OwChangeList *self)
{
    if (!self->layout)
        return;
    fill(self);

    g_autoptr(GtkNoSelection) model = gtk_no_selection_new(g_object_ref(G_LIST_MODEL(self)));
    gtk_list_view_set_model(self->view, GTK_SELECTION_MODEL(model));
}

static void
on_view_unmapped(GtkListView *view)
{
    gtk_list_view_set_model(view, NULL);
}

static void
on_row_setup(OwChangeList *self, GtkListItem *item)
{
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "wrap", TRUE, "wrap-mode",
                                    PANGO_WRAP_WORD_CHAR, "max-width-chars", 20, NULL);

    g_object_set(label, "margin-top", 4, "margin-bottom", 4, "margin-start", 8, "margin-end", 8,
                 NULL);
    gtk_list_item_set_child(item, label);
}

static void
on_row_bound(OwChangeList *self, GtkListItem *item)
{
    const OwStretch *stretch = &self->stretches.items[gtk_list_item_get_position(item)];
    g_autofree char *text = ow_describe_instruction(self->describer, NULL, self->layout, stretch);

    gtk_label_set_text(GTK_LABEL(gtk_list_item_get_child(item)), text);
}

static void
on_row_activated(OwChangeList *self, guint position)
{
    const OwStretch *stretch = &self->stretches.items[position];
    g_autoptr(GArray) roads = g_array_new(FALSE, FALSE, sizeof(guint));

    if (self->network != ow_browser_get_network(self->browser))
        return;
    g_array_append_vals(roads, stretch->roads, stretch->n_roads);
    ow_display_point_at(self->display, roads, NULL);
    ow_display_reveal(self->display, roads, NULL);
}

static void
on_expanded(OwChangeList *self)
{
    ow_display_point_at(self->display, NULL, NULL);
}

static void
ow_change_list_finalize(GObject *object)
{
    OwChangeList *self = OW_CHANGE_LIST(object);

    ow_stretch_list_clear(&self->stretches);
    g_clear_pointer(&self->describer, ow_describer_free);
    g_clear_pointer(&self->network, ow_network_unref);
    g_clear_pointer(&self->layout, ow_layout_unref);
    G_OBJECT_CLASS(ow_change_list_parent_class)->finalize(object);
}

static void
ow_change_list_attach(OwPanel *panel, OwWorkspace *workspace)
{
    OwChangeList *self = OW_CHANGE_LIST(panel);

    self->browser = workspace->browser;
    self->display = workspace->display;
    g_object_bind_property(self->display, "marks-changes", self->mark, "active",
                           G_BINDING_BIDIRECTIONAL | G_BINDING_SYNC_CREATE);
    ow_watch(self->expander, "notify::expanded", on_expanded, self);
    ow_watch(workspace->browser, "changed", refresh, self);
    ow_watch(workspace->document, "changed", refresh, self);
    refresh(self);
}

static void
ow_change_list_class_init(OwChangeListClass *klass)
{
    OW_PANEL_CLASS(klass)->attach = ow_change_list_attach;
    G_OBJECT_CLASS(klass)->finalize = ow_change_list_finalize;
    OW_SET_TEMPLATE(klass, "change-list.ui");
    OW_BIND_CHILDREN(klass, OwChangeList, expander, heading, mark, view);
    OW_BIND_CALLBACKS(klass, on_view_mapped, on_view_unmapped, on_row_setup, on_row_bound);
    OW_BIND_CALLBACKS(klass, on_row_activated);
}

static void
ow_change_list_init(OwChangeList *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
