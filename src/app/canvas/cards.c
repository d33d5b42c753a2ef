#include "app/canvas/cards.h"

/* The overlay asks this each time that it lays out a card, and is left to answer for itself. */
static gboolean
on_card_placed(GtkWidget *canvas)
{
    gtk_widget_queue_draw(canvas);
    return FALSE;
}

static void
on_realize(GtkWidget *canvas)
{
    GtkWidget *overlay = gtk_widget_get_parent(canvas);

    if (!GTK_IS_OVERLAY(overlay))
        return;
    g_signal_connect_object(overlay, "get-child-position", G_CALLBACK(on_card_placed), canvas,
                            G_CONNECT_SWAPPED);
    for (GtkWidget *card = canvas; (card = gtk_widget_get_next_sibling(card));)
        g_signal_connect_object(card, "hide", G_CALLBACK(gtk_widget_queue_draw), canvas,
                                G_CONNECT_SWAPPED);
}

void
ow_cards_watch(GtkWidget *canvas)
{
    g_signal_connect(canvas, "realize", G_CALLBACK(on_realize), NULL);
}

OwCards
ow_cards_find(GtkWidget *canvas)
{
    OwCards cards = {0};
    graphene_rect_t bounds;

    for (GtkWidget *card = canvas;
         (card = gtk_widget_get_next_sibling(card)) && cards.n_boxes < OW_MOST_CARDS;) {
        if (!gtk_widget_get_mapped(card) || !gtk_widget_compute_bounds(card, canvas, &bounds) ||
            graphene_rect_get_area(&bounds) == 0)
            continue;

        OwPoint corner = {bounds.origin.x, bounds.origin.y};

        cards.boxes[cards.n_boxes++] =
            (OwBox){corner, {corner.x + bounds.size.width, corner.y + bounds.size.height}};
    }
    return cards;
}

gboolean
ow_cards_equal(const OwCards *a, const OwCards *b)
{
    for (guint i = 0; i < MIN(a->n_boxes, b->n_boxes); i++)
        if (!ow_point_equal(a->boxes[i].min, b->boxes[i].min) ||
            !ow_point_equal(a->boxes[i].max, b->boxes[i].max))
            return FALSE;
    return a->n_boxes == b->n_boxes;
}
