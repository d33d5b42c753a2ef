#include "app/panels/inspector/zone-trips.h"

#include "base/number.h"
#include "base/text.h"
#include "model/edit/zones.h"
#include "words/describe.h"

enum { MOST_ROWS = 40, MOST_UNSEARCHED = 6 };

typedef enum { LEAVING, ARRIVING, N_SENSES } Sense;

/* A zone, or a node that becomes one when it is first given trips. */
typedef struct {
    guint zone, node; /* either may be OW_NONE */
    char *name;
    double trips[N_SENSES]; /* from and to the end that is here */
} End;

struct _OwZoneTrips {
    OwPanel parent_instance;

    OwDocument *document;
    GArray *here, *others; /* End */
    End *shown;            /* the one of those here that the rows are for */
    gboolean is_busy;      /* the widgets or the document change because of this table */
    GtkWidget *typed;      /* the entry whose text is yet to be committed, or NULL */

    GtkLabel *heading, *note;
    GtkDropDown *choice;
    GtkEditable *search;
    GtkScrolledWindow *scroller;
    GtkGrid *grid;
};

G_DEFINE_FINAL_TYPE(OwZoneTrips, ow_zone_trips, OW_TYPE_PANEL)

gboolean
ow_zone_trips_apply_to(OwDocument *document)
{
    const OwNetwork *network = ow_document_get_network(document);
    guint n_nodes = ow_selection_count_nodes(ow_document_get_selection(document));

    return n_nodes == 2 ||
           (n_nodes == 1 && (network->properties.demand || ow_network_has_demand(network)));
}

static void
end_clear(gpointer end)
{
    g_free(((End *)end)->name);
}

/* A description is made to stand within a sentence, so it needs a capital here. */
static char *
name_node(const OwDescriber *describer, guint node)
{
    g_autofree char *text = ow_describer_name_node(describer, node);
    g_autofree char *initial = g_utf8_strup(text, g_utf8_next_char(text) - text);

    return describer->network->nodes[node].name
               ? g_steal_pointer(&text)
               : g_strconcat(initial, g_utf8_next_char(text), NULL);
}

/* A zone that has no id but its node's is named after the node. */
static void
add_end(GArray *ends, const OwDescriber *describer, guint zone, guint node)
{
    const OwNetwork *network = describer->network;
    const OwZone *record = zone != OW_NONE ? &network->properties.demand->zones[zone] : NULL;
    End end = {.zone = zone, .node = node};

    if (!record || (node != OW_NONE && g_strcmp0(record->id, record->node) == 0))
        end.name = name_node(describer, node);
    else
        end.name = g_strdup_printf(_("Zone %s"), record->id);
    g_array_append_val(ends, end);
}

static void
add_ends_at(GArray *ends, const OwDescriber *describer, guint node)
{
    g_autoptr(GArray) zones = ow_network_list_zones_at(describer->network, node);

    for (guint i = 0; i < zones->len; i++)
        add_end(ends, describer, g_array_index(zones, guint, i), node);
    if (zones->len == 0)
        add_end(ends, describer, OW_NONE, node);
}

static void
add_all_zones(GArray *ends, const OwDescriber *describer)
{
    const OwNetwork *network = describer->network;
    const OwDemand *demand = network->properties.demand;
    g_autoptr(GHashTable) nodes = g_hash_table_new(NULL, NULL);

    for (guint v = 0; demand && v < network->n_nodes; v++)
        ow_id_table_add(nodes, network->nodes[v].id, v);
    for (guint z = 0; demand && z < demand->n_zones; z++)
        add_end(ends, describer, z,
                demand->zones[z].node ? ow_id_table_find(nodes, demand->zones[z].node) : OW_NONE);
}

static void
count_trips(OwZoneTrips *self)
{
    const OwDemand *demand = ow_document_get_network(self->document)->properties.demand;
    const guint here = self->shown->zone;
    g_autofree End **ends = g_new0(End *, demand ? demand->n_zones + 1 : 1);

    for (guint i = 0; i < self->others->len; i++) {
        End *end = &g_array_index(self->others, End, i);

        end->trips[LEAVING] = end->trips[ARRIVING] = 0;
        if (end->zone != OW_NONE)
            ends[end->zone] = end;
    }
    for (guint i = 0; demand && i < demand->n_trips; i++) {
        OwTrips trips = demand->trips[i];

        if (trips.from == here && ends[trips.to])
            ends[trips.to]->trips[LEAVING] = trips.count;
        if (trips.to == here && ends[trips.from])
            ends[trips.from]->trips[ARRIVING] = trips.count;
    }
}

static gint
compare_ends(gconstpointer one, gconstpointer other)
{
    const End *a = one, *b = other;

    return ow_compare_doubles(&(double){b->trips[LEAVING] + b->trips[ARRIVING]},
                              &(double){a->trips[LEAVING] + a->trips[ARRIVING]});
}

static guint
make_zone(OwNetwork *network, End *end)
{
    if (end->zone == OW_NONE)
        end->zone = ow_network_add_zone(network, end->node);
    return end->zone;
}

/* Makes one undo step of the entry being typed in. Returns FALSE if its text will not do. */
static gboolean
commit(OwZoneTrips *self)
{
    GtkWidget *entry = g_steal_pointer(&self->typed);

    if (!entry)
        return TRUE;

    const char *text = gtk_editable_get_text(GTK_EDITABLE(entry));
    End *other = g_object_get_data(G_OBJECT(entry), "end");
    Sense sense = GPOINTER_TO_UINT(g_object_get_data(G_OBJECT(entry), "sense"));
    double count = 0;

    if (*text && (!ow_parse_typed_number(text, &count) || count < 0 || count > OW_MAX_AMOUNT)) {
        gtk_widget_add_css_class(entry, "error");
        gtk_widget_error_bell(entry);
        return FALSE;
    }
    if (count == other->trips[sense])
        return TRUE;

    g_autoptr(OwNetwork) network = ow_document_begin_edit(self->document);
    guint here = make_zone(network, self->shown), there = make_zone(network, other);

    ow_network_set_trips(network, sense == LEAVING ? here : there, sense == LEAVING ? there : here,
                         other->trips[sense] = count);
    self->is_busy = TRUE;
    ow_document_commit(self->document, network);
    self->is_busy = FALSE;
    return TRUE;
}

static void
on_typed(OwZoneTrips *self, GtkWidget *entry)
{
    if (self->typed != entry)
        commit(self);
    self->typed = entry;
    gtk_widget_remove_css_class(entry, "error");
}

static void
close_popover(OwZoneTrips *self)
{
    gtk_popover_popdown(GTK_POPOVER(gtk_widget_get_native(GTK_WIDGET(self))));
}

static void
on_activated(OwZoneTrips *self, GtkWidget *entry)
{
    if (commit(self) && !gtk_widget_has_css_class(entry, "error"))
        close_popover(self);
}

static GtkWidget *
make_entry(OwZoneTrips *self, End *other, Sense sense)
{
    g_autofree char *text = g_strdup_printf("%.7g", other->trips[sense]);
    g_autofree char *label =
        g_strdup_printf(sense == LEAVING ? _("Trips to %s") : _("Trips from %s"), other->name);
    GtkWidget *entry = g_object_new(GTK_TYPE_ENTRY, "text", other->trips[sense] > 0 ? text : "",
                                    "placeholder-text", "0", "width-chars", 8, "max-width-chars", 8,
                                    "input-purpose", GTK_INPUT_PURPOSE_NUMBER, NULL);

    gtk_accessible_update_property(GTK_ACCESSIBLE(entry), GTK_ACCESSIBLE_PROPERTY_LABEL, label, -1);
    g_object_set_data(G_OBJECT(entry), "end", other);
    g_object_set_data(G_OBJECT(entry), "sense", GUINT_TO_POINTER(sense));
    g_signal_connect_swapped(entry, "changed", G_CALLBACK(on_typed), self);
    g_signal_connect_swapped(entry, "activate", G_CALLBACK(on_activated), self);
    return entry;
}

static GtkWidget *
make_label(const char *text, gboolean expands)
{
    return g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "hexpand", expands,
                        "ellipsize", PANGO_ELLIPSIZE_END, "max-width-chars", expands ? 24 : -1,
                        "tooltip-text", expands ? text : NULL, NULL);
}

static void
add_row(OwZoneTrips *self, End *other, int row)
{
    if (row == 1) {
        gtk_grid_attach(self->grid, make_label(_("To there"), FALSE), 1 + LEAVING, 0, 1, 1);
        gtk_grid_attach(self->grid, make_label(_("From there"), FALSE), 1 + ARRIVING, 0, 1, 1);
    }
    gtk_grid_attach(self->grid, make_label(other->name, TRUE), 0, row, 1, 1);
    for (Sense sense = 0; sense < N_SENSES; sense++)
        gtk_grid_attach(self->grid, make_entry(self, other, sense), 1 + (int)sense, row, 1, 1);
}

static char *
write_note(OwZoneTrips *self, guint n_left_out)
{
    const OwNetwork *network = ow_document_get_network(self->document);

    if (n_left_out > 0)
        return ow_text_printf(ngettext("The search field finds %'u more zone, with fewer trips.",
                                       "The search field finds %'u more zones, with fewer trips.",
                                       n_left_out),
                              n_left_out);
    if (ow_selection_count_nodes(ow_document_get_selection(self->document)) == 1)
        return g_strdup(_("Shift+click a second intersection to add trips to it."));
    return g_strdup(ow_network_has_made_up_demand(network)
                        ? _("Trips that you give replace all the made-up ones.")
                        : _("Vehicles an hour, for judging layouts by their traffic."));
}

/* The zones with the most trips come first. */
static void
show_rows(OwZoneTrips *self)
{
    const char *wanted = gtk_editable_get_text(self->search);
    guint n_rows = 0;

    if (self->is_busy || self->here->len == 0)
        return;
    commit(self);
    for (GtkWidget *cell; (cell = gtk_widget_get_first_child(GTK_WIDGET(self->grid)));)
        gtk_grid_remove(self->grid, cell);
    self->shown = &g_array_index(self->here, End, gtk_drop_down_get_selected(self->choice));
    count_trips(self);
    g_array_sort(self->others, compare_ends);
    for (guint i = 0; i < self->others->len; i++) {
        End *other = &g_array_index(self->others, End, i);

        if ((other->zone == OW_NONE || other->zone != self->shown->zone) &&
            g_str_match_string(wanted, other->name, TRUE) && ++n_rows <= MOST_ROWS)
            add_row(self, other, (int)n_rows);
    }

    g_autofree char *note = write_note(self, n_rows - MIN(n_rows, MOST_ROWS));
    gtk_label_set_text(self->note, note);
}

static void
find_ends(OwZoneTrips *self)
{
    const OwNetwork *network = ow_document_get_network(self->document);
    const OwSelection *selection = ow_document_get_selection(self->document);
    g_autoptr(OwDescriber) describer = ow_describer_new(network, OW_WITHOUT_MAP);

    g_array_set_size(self->here, 0);
    g_array_set_size(self->others, 0);
    for (guint v = 0; v < network->n_nodes; v++)
        if (selection->nodes[v])
            add_ends_at(self->here->len == 0 ? self->here : self->others, describer, v);
    if (self->others->len == 0)
        add_all_zones(self->others, describer);
}

void
ow_zone_trips_fill(OwZoneTrips *self)
{
    g_autoptr(GtkStringList) names = gtk_string_list_new(NULL);

    find_ends(self);
    if (self->here->len == 0)
        return;
    for (guint i = 0; i < self->here->len; i++)
        gtk_string_list_append(names, g_array_index(self->here, End, i).name);
    self->is_busy = TRUE;
    gtk_drop_down_set_model(self->choice, G_LIST_MODEL(names));
    gtk_editable_set_text(self->search, "");
    self->is_busy = FALSE;

    gboolean is_long = self->others->len > MOST_UNSEARCHED;
    gtk_label_set_text(self->heading, g_array_index(self->here, End, 0).name);
    gtk_widget_set_visible(GTK_WIDGET(self->heading), self->here->len == 1);
    gtk_widget_set_visible(GTK_WIDGET(self->choice), self->here->len > 1);
    gtk_widget_set_visible(GTK_WIDGET(self->search), is_long);
    gtk_scrolled_window_set_policy(self->scroller, GTK_POLICY_NEVER,
                                   is_long ? GTK_POLICY_AUTOMATIC : GTK_POLICY_NEVER);
    gtk_scrolled_window_set_min_content_height(self->scroller, is_long ? 260 : -1);
    show_rows(self);
}

static gboolean
on_escape(GtkWidget *widget, GVariant *arguments, gpointer unused)
{
    OW_ZONE_TRIPS(widget)->typed = NULL;
    close_popover(OW_ZONE_TRIPS(widget));
    return TRUE;
}

/* Any other edit may leave the rows standing for zones that have gone. */
static void
on_edited(OwZoneTrips *self)
{
    if (self->is_busy)
        return;
    self->typed = NULL;
    g_array_set_size(self->here, 0);
    close_popover(self);
}

static void
ow_zone_trips_dispose(GObject *object)
{
    OW_ZONE_TRIPS(object)->typed = NULL;
    G_OBJECT_CLASS(ow_zone_trips_parent_class)->dispose(object);
}

static void
ow_zone_trips_finalize(GObject *object)
{
    g_array_unref(OW_ZONE_TRIPS(object)->here);
    g_array_unref(OW_ZONE_TRIPS(object)->others);
    G_OBJECT_CLASS(ow_zone_trips_parent_class)->finalize(object);
}

static void
ow_zone_trips_attach(OwPanel *panel, OwWorkspace *workspace)
{
    OW_ZONE_TRIPS(panel)->document = workspace->document;
    ow_watch(workspace->document, "changed", on_edited, panel);
}

static void
ow_zone_trips_class_init(OwZoneTripsClass *klass)
{
    OW_PANEL_CLASS(klass)->attach = ow_zone_trips_attach;
    G_OBJECT_CLASS(klass)->dispose = ow_zone_trips_dispose;
    G_OBJECT_CLASS(klass)->finalize = ow_zone_trips_finalize;
    OW_SET_TEMPLATE(klass, "zone-trips.ui");
    OW_BIND_CHILDREN(klass, OwZoneTrips, heading, choice, search, scroller, grid, note);
    OW_BIND_CALLBACKS(klass, show_rows, commit);
    gtk_widget_class_add_binding(GTK_WIDGET_CLASS(klass), GDK_KEY_Escape, 0, on_escape, NULL);
}

static void
ow_zone_trips_init(OwZoneTrips *self)
{
    self->here = g_array_new(FALSE, FALSE, sizeof(End));
    self->others = g_array_new(FALSE, FALSE, sizeof(End));
    g_array_set_clear_func(self->here, end_clear);
    g_array_set_clear_func(self->others, end_clear);
    gtk_widget_init_template(GTK_WIDGET(self));
}
