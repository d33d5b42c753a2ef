/* The drawing: shows the browser's layout, pans and zooms, and hands the pointer to a tool.
 *
 * Properties: "workspace", which is set once; "context-menu", a GMenuModel; and "snapping".
 * Signal: "view-changed", after any pan, zoom or change of size. */
#pragma once

#include "app/canvas/tool.h"

#include <gtk/gtk.h>

#define OW_TYPE_CANVAS (ow_canvas_get_type())
G_DECLARE_FINAL_TYPE(OwCanvas, ow_canvas, OW, CANVAS, GtkWidget)

/* By a name that ow_tool_new() knows. */
void ow_canvas_set_tool(OwCanvas *self, const char *name);
const char *ow_canvas_get_hint(OwCanvas *self);

/* Ends what the tool is in the middle of. Returns whether there was anything. */
gboolean ow_canvas_finish_tool(OwCanvas *self);

void ow_canvas_zoom(OwCanvas *self, double factor);
void ow_canvas_pan(OwCanvas *self, OwPoint pixels);
void ow_canvas_fit(OwCanvas *self);

/* Brings a part of the world into view, with some of its surroundings. */
void ow_canvas_reveal(OwCanvas *self, OwBox bounds);

/* Where in the world the pointer is or last opened the menu; failing that, the middle. */
OwPoint ow_canvas_get_focus_point(OwCanvas *self);

const OwViewport *ow_canvas_get_view(OwCanvas *self);

/* The pixels that the selected roads and nodes span, in view or not; an empty box if there are
 * none. Linear. */
OwBox ow_canvas_get_selection_box(OwCanvas *self);

/* The nearest point of the grid, if points snap to it. */
OwPoint ow_canvas_snap_to_grid(OwCanvas *self, OwPoint world);
