/* The choice of tool, and what the canvas looks at. */
#include "app/window/window-private.h"

#define ZOOM_STEP 1.5
#define CLEARANCE 10.0 /* pixels around the selection */

OW_ACTION(on_tool)
{
    OwWindow *window = self;
    const char *name = g_variant_get_string(parameter, NULL);

    g_simple_action_set_state(action, parameter);
    gtk_widget_grab_focus(GTK_WIDGET(window->canvas));
    ow_canvas_set_tool(window->canvas, name);
    gtk_label_set_text(window->hint, ow_canvas_get_hint(window->canvas));

    /* The inspector would be in the way of drawing. */
    if (strcmp(name, "select") != 0 && strcmp(name, "lasso") != 0) {
        ow_selection_set_all(ow_document_get_selection(window->workspace->document), FALSE);
        ow_document_announce_selection(window->workspace->document);
    }
}

OW_ACTION(on_page)
{
    ow_pane_show_page(OW_WINDOW(self)->pane, g_variant_get_string(parameter, NULL));
}

/* How far a bar that spans from @top to @bottom reaches into the selection, in pixels. */
static double
overlap(OwBox selection, double top, double bottom)
{
    return MAX(0, MIN(selection.max.y, bottom) - MAX(selection.min.y, top));
}

/* The inspector floats at the top of the canvas, or at the foot if it hides less there. The card
 * of a road takes the other end. */
static void
place_inspector(OwWindow *self)
{
    GtkWidget *bar = GTK_WIDGET(self->inspector);
    const OwViewport *view = ow_canvas_get_view(self->canvas);
    GtkRequisition size; /* with the margins */

    if (!gtk_widget_get_visible(bar))
        return;
    gtk_widget_get_preferred_size(bar, NULL, &size);

    OwBox selection = ow_box_grow(ow_canvas_get_selection_box(self->canvas), CLEARANCE);
    gboolean is_aside = selection.max.x < (view->width - size.width) / 2 ||
                        selection.min.x > (view->width + size.width) / 2;
    double above = gtk_widget_get_margin_top(bar), below = gtk_widget_get_margin_bottom(bar);
    double at_top = overlap(selection, above, size.height - below);
    double at_foot = overlap(selection, view->height - size.height + above, view->height - below);

    GtkAlign end = !is_aside && at_foot < at_top ? GTK_ALIGN_END : GTK_ALIGN_START;

    if (end != gtk_widget_get_valign(bar)) {
        gtk_widget_set_valign(bar, end);
        gtk_widget_queue_resize(bar); /* or the overlay would leave it where it is */
        gtk_widget_set_valign(self->road_card,
                              end == GTK_ALIGN_END ? GTK_ALIGN_START : GTK_ALIGN_END);
        gtk_widget_queue_resize(self->road_card);
    }
}

OW_ACTION(on_zoom_in)
{
    ow_canvas_zoom(OW_WINDOW(self)->canvas, ZOOM_STEP);
}

OW_ACTION(on_zoom_out)
{
    ow_canvas_zoom(OW_WINDOW(self)->canvas, 1 / ZOOM_STEP);
}

OW_ACTION(on_fit)
{
    ow_canvas_fit(OW_WINDOW(self)->canvas);
}

OW_ACTION(on_find)
{
    gtk_menu_button_popup(OW_WINDOW(self)->search_button);
}

OW_ACTION(on_show_selection)
{
    OwWindow *window = self;

    ow_canvas_reveal(window->canvas,
                     ow_selection_bounds(ow_document_get_selection(window->workspace->document),
                                         ow_document_get_network(window->workspace->document)));
    gtk_widget_grab_focus(GTK_WIDGET(window->canvas));
}

OW_ACTION(on_focus_canvas)
{
    gtk_widget_grab_focus(GTK_WIDGET(OW_WINDOW(self)->canvas));
}

OW_ACTION(on_plain)
{
    OwDocument *document = ow_workspace_of(self)->document;
    g_autoptr(OwNetwork) network = ow_document_begin_edit(document);

    network->properties.is_plain = g_variant_get_boolean(parameter);
    ow_document_commit(document, network);
}

static void
show_style(OwWindow *self)
{
    const OwNetwork *network = ow_document_get_network(self->workspace->document);

    ow_window_set_state(self, "plain", g_variant_new_boolean(network->properties.is_plain));
}

void
ow_window_add_view_actions(OwWindow *self)
{
    static const GActionEntry entries[] = {
        {.name = "tool", .change_state = on_tool, .parameter_type = "s", .state = "'select'"},
        {.name = "plain", .change_state = on_plain, .state = "false"},
        {.name = "page", .activate = on_page, .parameter_type = "s"},
        {.name = "zoom-in", .activate = on_zoom_in},
        {.name = "zoom-out", .activate = on_zoom_out},
        {.name = "fit", .activate = on_fit},
        {.name = "find", .activate = on_find},
        {.name = "show-selection", .activate = on_show_selection},
        {.name = "focus-canvas", .activate = on_focus_canvas},
    };

    g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
    gtk_widget_set_margin_bottom(GTK_WIDGET(self->inspector),
                                 gtk_widget_get_margin_top(GTK_WIDGET(self->inspector)));
    ow_watch(self->canvas, "view-changed", place_inspector, self);
    ow_watch(self->workspace->document, "selection-changed", place_inspector, self);
    ow_watch(self->workspace->document, "changed", place_inspector, self);
    ow_watch(self->workspace->document, "changed", show_style, self);
    ow_window_add_setting(self, "snap");
    g_settings_bind(self->settings, "snap", self->canvas, "snapping",
                    G_SETTINGS_BIND_GET | G_SETTINGS_BIND_NO_SENSITIVITY);
    ow_window_add_setting(self, "scenery");
    g_settings_bind(self->settings, "scenery", self->workspace->display, "shows-scenery",
                    G_SETTINGS_BIND_GET | G_SETTINGS_BIND_NO_SENSITIVITY);
}
