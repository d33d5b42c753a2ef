#include "app/panels/trip-card.h"

#include "render/score-words.h"

struct _OwTripCard {
    OwPanel parent_instance;

    OwTrip *trip;
    GtkGrid *grid;
};

G_DEFINE_FINAL_TYPE(OwTripCard, ow_trip_card, OW_TYPE_PANEL)

static void
refresh(OwTripCard *self)
{
    gtk_widget_set_visible(GTK_WIDGET(self), ow_trip_get_end(self->trip, OW_LEG_BACK) != OW_NONE);
    for (OwLeg leg = 0; leg < OW_N_LEGS; leg++) {
        for (OwRouteKind kind = 0; kind < OW_N_ROUTE_KINDS; kind++) {
            const OwRoute *route = ow_trip_get_route(self->trip, leg, kind);
            g_autofree char *length = route ? ow_format_trip(route->length) : g_strdup("…");

            gtk_label_set_text(GTK_LABEL(gtk_grid_get_child_at(self->grid, 1 + kind, 1 + leg)),
                               length);
        }
    }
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

    self->trip = ow_display_get_trip(workspace->display);
    ow_watch(self->trip, "changed", refresh, self);
    refresh(self);
}

static void
ow_trip_card_class_init(OwTripCardClass *klass)
{
    OW_PANEL_CLASS(klass)->attach = ow_trip_card_attach;
    OW_SET_TEMPLATE(klass, "trip-card.ui");
    OW_BIND_CHILD(klass, OwTripCard, grid);
    OW_BIND_CALLBACK(klass, on_dismissed);
}

static void
ow_trip_card_init(OwTripCard *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
