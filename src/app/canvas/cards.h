/* The cards that float over the canvas: its siblings in a GtkOverlay. Names keep clear of them. */
#pragma once

#include "model/geometry/point.h"

#include <gtk/gtk.h>

enum { OW_MOST_CARDS = 6 };

/* In the canvas's pixels. */
typedef struct {
    OwBox boxes[OW_MOST_CARDS];
    guint n_boxes;
} OwCards;

/* Has @canvas drawn again whenever a card comes, goes or changes its size. */
void ow_cards_watch(GtkWidget *canvas);

OwCards ow_cards_find(GtkWidget *canvas);
gboolean ow_cards_equal(const OwCards *a, const OwCards *b);
