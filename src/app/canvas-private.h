#pragma once

#include "app/canvas.h"
#include "app/layer.h"

struct _OwCanvas {
    GtkWidget parent_instance;

    OwDisplay *display;
    OwDocument *document;
    OwViewport view;
    gboolean is_fitted; /* the view follows the widget's size until the user moves it */
    gboolean snapping;

    OwLayer *layer;
    GskRenderNode *legend; /* made when first needed, at the top left */
    double legend_height;

    /* canvas-input.c */
    OwTool *tool;
    GtkWidget *menu;
    OwPointer pointer, press;
    gboolean has_pointer;
    enum { OW_GESTURE_NONE, OW_GESTURE_PRESSED, OW_GESTURE_DRAGGING, OW_GESTURE_PANNING } gesture;
    gboolean space_is_held;
    gint64 last_click_time;
    double pinch_scale;
};

void ow_canvas_init_input(OwCanvas *self);

/* Call after changing the view on the user's behalf. */
void ow_canvas_view_moved(OwCanvas *self);
