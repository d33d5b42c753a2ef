/* The drawing: shows the browser's layout, pans and zooms, and hands the pointer to a tool. */
#pragma once

#include "app/canvas/tool.h"
#include "app/state/display.h"

#include <gtk/gtk.h>

#define OW_TYPE_CANVAS (ow_canvas_get_type())
G_DECLARE_FINAL_TYPE(OwCanvas, ow_canvas, OW, CANVAS, GtkWidget)

void ow_canvas_bind(OwCanvas *self, OwDisplay *display, GMenuModel *context_menu);

/* By name: select, lasso, node, mark, route, ruler, two-way or one-way. */
void ow_canvas_set_tool(OwCanvas *self, const char *name);
const char *ow_canvas_get_hint(OwCanvas *self);

/* Ends what the tool is in the middle of. Returns whether there was anything. */
gboolean ow_canvas_finish_tool(OwCanvas *self);

void ow_canvas_set_snapping(OwCanvas *self, gboolean snapping);

void ow_canvas_zoom(OwCanvas *self, double factor);
void ow_canvas_pan(OwCanvas *self, OwPoint pixels);
void ow_canvas_fit(OwCanvas *self);

/* Brings a part of the world into view, with some of its surroundings. */
void ow_canvas_reveal(OwCanvas *self, OwBox bounds);

/* Where in the world the pointer is or last opened the menu; failing that, the middle. */
OwPoint ow_canvas_get_focus_point(OwCanvas *self);

/* For tools. */
OwDisplay *ow_canvas_get_display(OwCanvas *self);
OwBrowser *ow_canvas_get_browser(OwCanvas *self);
OwDocument *ow_canvas_get_document(OwCanvas *self);
const OwNetwork *ow_canvas_get_network(OwCanvas *self);
const OwViewport *ow_canvas_get_view(OwCanvas *self);

/* The spacing of the grid that points snap to, or 0. */
double ow_canvas_get_grid(OwCanvas *self);
