#pragma once

#include "app/canvas/canvas.h"
#include "app/canvas/scene-cache.h"
#include "app/canvas/target.h"

struct _OwCanvas {
    GtkWidget parent_instance;

    OwToolContext context; /* with the workspace and the view */

    gboolean is_fitted; /* the view follows the widget's size until the user moves it */

    OwSceneCache *cache;
    OwFooter footer;
    GskRenderNode *footer_node; /* made when first needed, at the top left */

    /* canvas-input.c and canvas-keys.c */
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
void ow_canvas_init_keys(OwCanvas *self);
void ow_canvas_open_menu(OwCanvas *self);
void ow_canvas_draw_cursor(OwCanvas *self, const OwStyle *style);

/* Call after changing the view on the user's behalf. */
void ow_canvas_view_moved(OwCanvas *self);
