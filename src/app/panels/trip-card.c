#include "app/panels/trip-card.h"

#include "render/score-words.h"

struct _OwTripCard {
    AdwBin parent_instance;

    OwTrip *trip;
    GtkGrid *grid;
};

G_DEFINE_FINAL_TYPE(OwTripCard, ow_trip_card, ADW_TYPE_BIN)

static void
refresh(OwTripCard *self)
{
    gtk_widget_set_visible(GTK_WIDGET(self), ow_trip_get_end(self->trip, OW_LEG_BACK) != OW_NONE);
    for (int i = 0; i < 2 * OW_N_LEGS; i++) {
        const OwRoute *route = ow_trip_get_route(self->trip, i / 2, i % 2);
        g_autofree char *length = route ? ow_format_trip(route->length) : g_strdup("…");

        gtk_label_set_text(GTK_LABEL(gtk_grid_get_child_at(self->grid, 1 + i % 2, 1 + i / 2)),
                           length);
    }
}

static void
on_dismissed(OwTripCard *self)
{
    ow_trip_set_ends(self->trip, OW_NONE, OW_NONE);
}

static void
ow_trip_card_class_init(OwTripCardClass *klass)
{
    OW_SET_TEMPLATE(klass, "trip-card.ui");
    OW_BIND_CHILD(klass, OwTripCard, grid);
    OW_BIND_CALLBACK(klass, on_dismissed);
}

static void
ow_trip_card_init(OwTripCard *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

void
ow_trip_card_bind(OwTripCard *self, OwTrip *trip)
{
    self->trip = trip;
    ow_watch(trip, "changed", refresh, self);
    refresh(self);
}
