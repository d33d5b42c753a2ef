#include "app/panels/overlays/trip-card.h"

#include "model/plan/changes.h"
#include "words/score-words.h"

struct _OwTripCard {
    OwPanel parent_instance;

    OwDocument *document;
    OwTrip *trip;
    GtkGrid *grid;
    GtkLabel *lengths[OW_N_LEGS][OW_N_ROUTE_KINDS], *times[OW_N_LEGS][OW_N_ROUTE_KINDS];
    GtkWidget *outside_note;
};

G_DEFINE_FINAL_TYPE(OwTripCard, ow_trip_card, OW_TYPE_PANEL)

static char *
dup_time(const OwRoute *route)
{
    if (!route || isinf(route->length))
        return g_strdup("");

    g_autofree char *time = ow_format_time(route->time);

    /* Translators: a time such as "3 min 20 s", to which an unknown time outside the map adds. */
    return route->goes_outside ? g_strdup_printf(_("over %s"), time) : g_steal_pointer(&time);
}

static void
show_today(OwTripCard *self, gboolean has_today)
{
    gtk_widget_set_visible(gtk_grid_get_child_at(self->grid, 1 + OW_ROUTE_TODAY, 0), has_today);
    for (OwLeg leg = 0; leg < OW_N_LEGS; leg++) {
        gtk_widget_set_visible(GTK_WIDGET(self->lengths[leg][OW_ROUTE_TODAY]), has_today);
        gtk_widget_set_visible(GTK_WIDGET(self->times[leg][OW_ROUTE_TODAY]), has_today);
    }
}

static void
refresh(OwTripCard *self)
{
    gboolean goes_outside = FALSE;

    gtk_widget_set_visible(GTK_WIDGET(self), ow_trip_get_end(self->trip, OW_LEG_BACK) != OW_NONE);
    for (OwLeg leg = 0; leg < OW_N_LEGS; leg++) {
        for (OwRouteKind kind = 0; kind < OW_N_ROUTE_KINDS; kind++) {
            const OwRoute *route = ow_trip_get_route(self->trip, leg, kind);
            g_autofree char *length = route ? ow_format_trip(route->length) : g_strdup("…");
            g_autofree char *time = dup_time(route);

            gtk_label_set_text(self->lengths[leg][kind], length);
            gtk_label_set_text(self->times[leg][kind], time);
            goes_outside |= route && route->goes_outside;
        }
    }
    gtk_widget_set_visible(self->outside_note, goes_outside);
    show_today(self, ow_network_has_today(ow_document_get_network(self->document)));
}

static void
on_dismissed(OwTripCard *self)
{
    ow_trip_set_ends(self->trip, OW_NONE, OW_NONE);
}

static void
ow_trip_card_attach(OwPanel *panel, OwWorkspace *workspace)
{
    OwTripCard *self = OW_TRIP_CARD(panel);

    self->document = workspace->document;
    self->trip = ow_display_get_trip(workspace->display);
    ow_watch(self->trip, "changed", refresh, self);
    refresh(self);
}

static void
ow_trip_card_class_init(OwTripCardClass *klass)
{
    OW_PANEL_CLASS(klass)->attach = ow_trip_card_attach;
    OW_SET_TEMPLATE(klass, "trip-card.ui");
    OW_BIND_CHILDREN(klass, OwTripCard, grid);
    OW_BIND_CALLBACKS(klass, on_dismissed);
}

static GtkWidget *
caption_new(const char *text, float xalign)
{
    GtkWidget *label = gtk_label_new(text);

    gtk_label_set_xalign(GTK_LABEL(label), xalign);
    gtk_widget_add_css_class(label, "caption");
    return label;
}

/* Puts a row of times under the lengths of a leg, which are in @row. */
static void
add_times(OwTripCard *self, OwLeg leg, int row)
{
    gtk_grid_insert_row(self->grid, row + 1);
    for (OwRouteKind kind = 0; kind < OW_N_ROUTE_KINDS; kind++) {
        GtkWidget *time = caption_new(NULL, 1);

        gtk_widget_add_css_class(time, "numeric");
        gtk_grid_attach(self->grid, time, 1 + kind, row + 1, 1, 1);
        self->times[leg][kind] = GTK_LABEL(time);
        self->lengths[leg][kind] = GTK_LABEL(gtk_grid_get_child_at(self->grid, 1 + kind, row));
    }
}

static void
ow_trip_card_init(OwTripCard *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    add_times(self, OW_LEG_THERE, 1);
    add_times(self, OW_LEG_BACK, 3);

    self->outside_note =
        caption_new(_("A route leaves the map and returns at the ringed gates. Its "
                      "length outside is a guess, and its time there is left out."),
                    0);
    gtk_label_set_wrap(GTK_LABEL(self->outside_note), TRUE);
    gtk_label_set_max_width_chars(GTK_LABEL(self->outside_note), 34);
    gtk_widget_set_margin_top(self->outside_note, 4);
    gtk_grid_attach(self->grid, self->outside_note, 0, 5, 1 + OW_N_ROUTE_KINDS, 1);
}
