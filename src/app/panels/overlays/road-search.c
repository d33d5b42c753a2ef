#include "app/panels/overlays/road-search.h"

enum { MOST_RESULTS = 8 };

struct _OwRoadSearch {
    OwPanel parent_instance;

    OwDocument *document;
    GtkEditable *entry;
    GtkListBox *results;
    GtkWidget *nothing;
};

G_DEFINE_FINAL_TYPE(OwRoadSearch, ow_road_search, OW_TYPE_PANEL)

static void
close_popover(OwRoadSearch *self)
{
    gtk_popover_popdown(GTK_POPOVER(gtk_widget_get_native(GTK_WIDGET(self))));
}

/* Without case or accents, so that "eglise" finds "Église". */
static char *
fold(const char *text)
{
    if (g_str_is_ascii(text))
        return g_ascii_strdown(text, -1);

    g_autofree char *lower = g_utf8_casefold(text, -1),
                    *parts = g_utf8_normalize(lower, -1, G_NORMALIZE_ALL);
    GString *folded = g_string_new(NULL);

    for (const char *c = parts; *c; c = g_utf8_next_char(c))
        if (!g_unichar_ismark(g_utf8_get_char(c)))
            g_string_append_unichar(folded, g_utf8_get_char(c));
    return g_string_free(folded, FALSE);
}

/* Names that start with the query come before those that only contain it. */
static GPtrArray *
find_names(const OwNetwork *network, const char *typed)
{
    g_autoptr(GHashTable) seen = ow_id_table_new();
    g_autofree char *query = g_strstrip(fold(typed));
    GPtrArray *names = g_ptr_array_new();
    guint n_leading = 0;

    for (guint r = 0; *query && r < network->n_roads && n_leading < MOST_RESULTS; r++) {
        const char *name = network->roads[r].name;
        g_autofree char *folded = name && ow_id_table_add(seen, name, r) ? fold(name) : NULL;
        const char *found = folded ? strstr(folded, query) : NULL;

        if (found)
            g_ptr_array_insert(names, found == folded ? (int)n_leading++ : -1, (gpointer)name);
    }
    return names;
}

static void
on_search_changed(OwRoadSearch *self)
{
    g_autoptr(GPtrArray) names =
        find_names(ow_document_get_network(self->document), gtk_editable_get_text(self->entry));

    for (GtkListBoxRow *row; (row = gtk_list_box_get_row_at_index(self->results, 0));)
        gtk_list_box_remove(self->results, GTK_WIDGET(row));
    for (guint i = 0; i < MIN(names->len, MOST_RESULTS); i++)
        gtk_list_box_append(self->results,
                            g_object_new(GTK_TYPE_LABEL, "label", names->pdata[i], "xalign", 0.0,
                                         "ellipsize", PANGO_ELLIPSIZE_END, "max-width-chars", 30,
                                         NULL));
    gtk_widget_set_visible(GTK_WIDGET(self->results), names->len > 0);
    gtk_widget_set_visible(self->nothing, names->len == 0 && *gtk_editable_get_text(self->entry));
}

static void
on_row_activated(OwRoadSearch *self, GtkListBoxRow *row)
{
    const OwNetwork *network = ow_document_get_network(self->document);
    const char *name = gtk_label_get_text(GTK_LABEL(gtk_list_box_row_get_child(row)));
    OwSelection *selection = ow_document_get_selection(self->document);

    close_popover(self);
    ow_selection_set_all(selection, FALSE);
    for (guint r = 0; r < network->n_roads; r++)
        selection->roads[r] = g_strcmp0(network->roads[r].name, name) == 0;
    ow_document_announce_selection(self->document);
    gtk_widget_activate_action(GTK_WIDGET(self), "win.show-selection", NULL);
}

static void
on_entry_activated(OwRoadSearch *self)
{
    on_search_changed(self);
    if (gtk_list_box_get_row_at_index(self->results, 0))
        on_row_activated(self, gtk_list_box_get_row_at_index(self->results, 0));
}

static void
on_stopped(OwRoadSearch *self)
{
    close_popover(self);
}

static void
on_shown(OwRoadSearch *self)
{
    gtk_editable_select_region(self->entry, 0, -1);
    on_search_changed(self);
}

static void
ow_road_search_attach(OwPanel *panel, OwWorkspace *workspace)
{
    OwRoadSearch *self = OW_ROAD_SEARCH(panel);

    self->document = workspace->document;
}

static void
ow_road_search_class_init(OwRoadSearchClass *klass)
{
    OW_PANEL_CLASS(klass)->attach = ow_road_search_attach;
    OW_SET_TEMPLATE(klass, "road-search.ui");
    OW_BIND_CHILDREN(klass, OwRoadSearch, entry, results, nothing);
    OW_BIND_CALLBACKS(klass, on_search_changed, on_row_activated, on_entry_activated, on_stopped);
    OW_BIND_CALLBACKS(klass, on_shown);
}

static void
ow_road_search_init(OwRoadSearch *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
