#include "app/panels/inspector/inspector.h"

#include "app/panels/inspector/details.h"
#include "app/panels/inspector/turn-list.h"
#include "app/panels/inspector/zone-trips.h"
#include "app/state/document/rules.h"
#include "base/text.h"
#include "render/paint/viewport.h"

struct _OwInspector {
    OwPanel parent_instance;

    OwDocument *document;
    gboolean name_is_typed; /* the entry holds the user's text, not the selection's */

    GtkEntry *name;
    GtkLabel *summary;
    GtkWidget *road_controls, *node_controls, *decide;
    GtkMenuButton *details_button, *turns_button, *trips_button;
};

G_DEFINE_FINAL_TYPE(OwInspector, ow_inspector, OW_TYPE_PANEL)

/* Where the names of the selection lie: those of its roads, or if it has none, of its nodes. */
static GPtrArray *
find_names(const OwSelection *selection, const OwNetwork *network)
{
    GPtrArray *names = g_ptr_array_new();
    gboolean has_roads = ow_selection_first_road(selection) != OW_NONE;

    for (guint r = 0; r < network->n_roads; r++)
        if (selection->roads[r])
            g_ptr_array_add(names, &network->roads[r].name);
    for (guint v = 0; !has_roads && v < network->n_nodes; v++)
        if (selection->nodes[v])
            g_ptr_array_add(names, &network->nodes[v].name);
    return names;
}

static void
show_name(OwInspector *self)
{
    g_autoptr(GPtrArray) names = find_names(ow_document_get_selection(self->document),
                                            ow_document_get_network(self->document));
    const char *shared = names->len > 0 ? *(const char **)names->pdata[0] : NULL;
    gboolean differ = FALSE;

    for (guint i = 1; i < names->len && !differ; i++)
        differ = g_strcmp0(shared, *(const char **)names->pdata[i]) != 0;
    gtk_editable_set_text(GTK_EDITABLE(self->name), shared && !differ ? shared : "");
    gtk_entry_set_placeholder_text(self->name, differ ? _("Several names") : _("Name"));
    self->name_is_typed = FALSE;
}

static char *
summarise(const OwSelection *selection, const OwNetwork *network)
{
    guint n_roads = ow_selection_count_roads(selection),
          n_nodes = ow_selection_count_nodes(selection);
    double metres = 0;

    if (n_roads == 0)
        return ow_text_printf(ngettext("%'u intersection", "%'u intersections", n_nodes), n_nodes);
    for (guint r = 0; r < network->n_roads; r++)
        metres += selection->roads[r] ? ow_network_road_length(network, r) : 0;

    g_autofree char *length = ow_format_distance(metres);
    /* Translators: %s is their length, such as "350 m". */
    return ow_text_printf(ngettext("%'u road, %s", "%'u roads, %s", n_roads), n_roads, length);
}

static void
refresh(OwInspector *self)
{
    const OwSelection *selection = ow_document_get_selection(self->document);
    gboolean has_roads = ow_selection_first_road(selection) != OW_NONE;
    g_autofree char *summary = summarise(selection, ow_document_get_network(self->document));

    show_name(self);
    gtk_label_set_text(self->summary, summary);
    gtk_widget_set_visible(self->road_controls, has_roads);
    gtk_widget_set_visible(self->node_controls, !has_roads);
    gtk_widget_set_visible(GTK_WIDGET(self->turns_button),
                           ow_rules_find_junction(self->document) != OW_NONE);
    gtk_widget_set_visible(GTK_WIDGET(self->trips_button), ow_zone_trips_apply_to(self->document));
    gtk_widget_set_visible(self->decide, ow_selection_count_roads(selection) > 1);
    gtk_widget_set_visible(GTK_WIDGET(self), !ow_selection_is_empty(selection));
}

void
ow_inspector_flush(OwInspector *self)
{
    if (!self->name_is_typed)
        return;
    self->name_is_typed = FALSE;

    g_autoptr(OwNetwork) network = ow_document_begin_edit(self->document);
    g_autoptr(GPtrArray) names = find_names(ow_document_get_selection(self->document), network);
    g_autofree char *typed = g_strstrip(g_strdup(gtk_editable_get_text(GTK_EDITABLE(self->name))));
    const char *name = ow_network_keep_text(network, typed);

    for (guint i = 0; i < names->len; i++)
        if (g_strcmp0(*(const char **)names->pdata[i], name) != 0)
            *(const char **)names->pdata[i] = name;
    ow_document_commit(self->document, network);
}

static void
on_name_changed(OwInspector *self)
{
    self->name_is_typed = TRUE;
}

static void
focus_canvas(OwInspector *self)
{
    gtk_widget_activate_action(GTK_WIDGET(self), "win.focus-canvas", NULL);
}

static void
on_name_activated(OwInspector *self)
{
    ow_inspector_flush(self);
    focus_canvas(self);
}

static gboolean
on_escape(GtkWidget *widget, GVariant *arguments, gpointer unused)
{
    show_name(OW_INSPECTOR(widget));
    return gtk_widget_activate_action(widget, "win.focus-canvas", NULL);
}

static void
fill_trips(GtkMenuButton *button, gpointer unused)
{
    ow_zone_trips_fill(OW_ZONE_TRIPS(gtk_popover_get_child(gtk_menu_button_get_popover(button))));
}

static void
ow_inspector_dispose(GObject *object)
{
    OW_INSPECTOR(object)->name_is_typed = FALSE;
    G_OBJECT_CLASS(ow_inspector_parent_class)->dispose(object);
}

static void
ow_inspector_attach(OwPanel *panel, OwWorkspace *workspace)
{
    OwInspector *self = OW_INSPECTOR(panel);

    self->document = workspace->document;
    ow_watch(self->document, "changed", refresh, self);
    ow_watch(self->document, "selection-changed", refresh, self);
    refresh(self);
}

static void
ow_inspector_class_init(OwInspectorClass *klass)
{
    OW_PANEL_CLASS(klass)->attach = ow_inspector_attach;
    G_OBJECT_CLASS(klass)->dispose = ow_inspector_dispose;
    g_type_ensure(OW_TYPE_DETAILS);
    g_type_ensure(OW_TYPE_TURN_LIST);
    g_type_ensure(OW_TYPE_ZONE_TRIPS);
    OW_SET_TEMPLATE(klass, "inspector.ui");
    OW_BIND_CHILDREN(klass, OwInspector, details_button, turns_button, trips_button, name, summary);
    OW_BIND_CHILDREN(klass, OwInspector, decide, road_controls, node_controls);
    OW_BIND_CALLBACKS(klass, focus_canvas, on_name_changed, on_name_activated, ow_inspector_flush);
    gtk_widget_class_add_binding(GTK_WIDGET_CLASS(klass), GDK_KEY_Escape, 0, on_escape, NULL);
}

static void
ow_inspector_init(OwInspector *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    ow_split_button_name_arrow(ADW_SPLIT_BUTTON(self->decide));
    gtk_menu_button_set_create_popup_func(self->trips_button, fill_trips, NULL, NULL);
}

void
ow_inspector_show_details(OwInspector *self)
{
    gtk_menu_button_popup(self->details_button);
}

void
ow_inspector_show_turns(OwInspector *self)
{
    gtk_menu_button_popup(self->turns_button);
}

void
ow_inspector_start_naming(OwInspector *self)
{
    gtk_widget_grab_focus(GTK_WIDGET(self->name));
}
