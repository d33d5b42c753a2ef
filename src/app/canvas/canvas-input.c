/* Turns the pointer's events into panning, zooming and calls to its tool. */
#include "app/canvas/canvas-private.h"

#define DRAG_THRESHOLD 5.0 /* pixels */
#define WHEEL_ZOOM 1.25

static GdkModifierType
modifiers_of(gpointer controller)
{
    return gtk_event_controller_get_current_event_state(controller);
}

static void
move_pointer(OwCanvas *self, OwPoint pixel, GdkModifierType modifiers)
{
    self->pointer = (OwPointer){
        .pixel = pixel,
        .world = ow_viewport_to_world(&self->context.view, pixel),
        .shift = (modifiers & GDK_SHIFT_MASK) != 0,
        .control = (modifiers & GDK_CONTROL_MASK) != 0,
    };
    self->has_pointer = TRUE;

    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void
on_motion(GtkEventControllerMotion *controller, double x, double y, OwCanvas *self)
{
    if (self->gesture != OW_GESTURE_PANNING && !gtk_widget_get_visible(self->menu))
        move_pointer(self, (OwPoint){x, y}, modifiers_of(controller));
}

static void
on_leave(OwCanvas *self)
{
    if (self->gesture == OW_GESTURE_NONE && !self->pointer.is_cursor &&
        !gtk_widget_get_visible(self->menu))
        self->has_pointer = FALSE;
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

void
ow_canvas_open_menu(OwCanvas *self)
{
    if (ow_canvas_finish_tool(self))
        return;
    ow_select_for_menu(&self->context, &self->pointer);
    gtk_popover_set_pointing_to(
        GTK_POPOVER(self->menu),
        &(GdkRectangle){(int)self->pointer.pixel.x, (int)self->pointer.pixel.y, 1, 1});
    gtk_popover_popup(GTK_POPOVER(self->menu));
}

static gboolean
is_second_click(OwCanvas *self, OwPoint pixel)
{
    int milliseconds;

    g_object_get(gtk_widget_get_settings(GTK_WIDGET(self)), "gtk-double-click-time", &milliseconds,
                 NULL);
    return g_get_monotonic_time() - self->last_click_time <
               milliseconds * G_TIME_SPAN_MILLISECOND &&
           ow_point_distance(pixel, self->press.pixel) < DRAG_THRESHOLD;
}

static void
on_drag_begin(GtkGestureDrag *drag, double x, double y, OwCanvas *self)
{
    guint button = gtk_gesture_single_get_current_button(GTK_GESTURE_SINGLE(drag));

    /* First, so that a name being typed is committed to the selection that it was meant for. */
    gtk_widget_grab_focus(GTK_WIDGET(self));
    move_pointer(self, (OwPoint){x, y}, modifiers_of(drag));
    self->pointer.is_double = is_second_click(self, self->pointer.pixel);
    self->press = self->pointer;

    if (button == GDK_BUTTON_SECONDARY) {
        ow_canvas_open_menu(self);
        gtk_event_controller_reset(GTK_EVENT_CONTROLLER(drag));
    } else if (button == GDK_BUTTON_MIDDLE || self->space_is_held) {
        self->gesture = OW_GESTURE_PANNING;
        gtk_widget_set_cursor_from_name(GTK_WIDGET(self), "grabbing");
    } else if (button == GDK_BUTTON_PRIMARY) {
        self->gesture = OW_GESTURE_PRESSED;
    }
}

static void
on_drag_update(GtkGestureDrag *drag, double dx, double dy, OwCanvas *self)
{
    OwPoint pixel = ow_point_add(self->press.pixel, (OwPoint){dx, dy});

    if (self->gesture == OW_GESTURE_PANNING)
        ow_canvas_pan(self, ow_point_sub(pixel, self->pointer.pixel));
    move_pointer(self, pixel, modifiers_of(drag));
    if (self->gesture == OW_GESTURE_PRESSED && hypot(dx, dy) > DRAG_THRESHOLD) {
        self->gesture = OW_GESTURE_DRAGGING;
        self->tool->drag(self->tool, OW_DRAG_BEGIN, &self->press);
    }
    if (self->gesture == OW_GESTURE_DRAGGING)
        self->tool->drag(self->tool, OW_DRAG_MOVE, &self->pointer);
}

static void
on_drag_end(GtkGestureDrag *drag, double dx, double dy, OwCanvas *self)
{
    int gesture = self->gesture;

    self->gesture = OW_GESTURE_NONE;
    self->last_click_time =
        gesture == OW_GESTURE_PRESSED && !self->press.is_double ? g_get_monotonic_time() : 0;
    if (gesture == OW_GESTURE_PRESSED)
        self->tool->click(self->tool, &self->press);
    else if (gesture == OW_GESTURE_DRAGGING)
        self->tool->drag(self->tool, OW_DRAG_END, &self->pointer);
    gtk_widget_set_cursor_from_name(GTK_WIDGET(self), self->tool->cursor);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

/* A wheel zooms. Two fingers on a touchpad pan, since there a pinch zooms. */
static gboolean
on_scroll(GtkEventControllerScroll *controller, double dx, double dy, OwCanvas *self)
{
    gboolean is_wheel = gtk_event_controller_scroll_get_unit(controller) == GDK_SCROLL_UNIT_WHEEL;
    GdkDevice *device =
        gtk_event_controller_get_current_event_device(GTK_EVENT_CONTROLLER(controller));
    gboolean is_touchpad =
        !is_wheel || (device && gdk_device_get_source(device) == GDK_SOURCE_TOUCHPAD);
    double pixels = is_wheel ? 40 : 1;

    if (is_touchpad && !(modifiers_of(controller) & GDK_CONTROL_MASK))
        ow_viewport_pan(&self->context.view, (OwPoint){-dx * pixels, -dy * pixels});
    else
        ow_viewport_zoom(&self->context.view, pow(WHEEL_ZOOM, -dy * pixels / 40),
                         self->pointer.pixel);
    ow_canvas_view_moved(self);
    return GDK_EVENT_STOP;
}

static void
on_pinch_begin(OwCanvas *self)
{
    self->pinch_scale = 1;
    if (self->gesture != OW_GESTURE_NONE)
        ow_canvas_finish_tool(self);
}

static void
on_pinch(GtkGestureZoom *pinch, double scale, OwCanvas *self)
{
    OwPoint centre = self->pointer.pixel;

    gtk_gesture_get_bounding_box_center(GTK_GESTURE(pinch), &centre.x, &centre.y);
    ow_viewport_zoom(&self->context.view, scale / self->pinch_scale, centre);
    self->pinch_scale = scale;
    ow_canvas_view_moved(self);
}

static gboolean
on_query_tooltip(OwCanvas *self, int x, int y, gboolean by_keyboard, GtkTooltip *tooltip)
{
    g_autofree char *text = self->gesture == OW_GESTURE_NONE && self->tool->explain &&
                                    !gtk_widget_get_visible(self->menu)
                                ? self->tool->explain(self->tool, &self->pointer)
                                : NULL;

    gtk_tooltip_set_text(tooltip, text);
    return text != NULL;
}

static gpointer
add(OwCanvas *self, gpointer controller)
{
    gtk_widget_add_controller(GTK_WIDGET(self), controller);
    return controller;
}

void
ow_canvas_init_input(OwCanvas *self)
{
    gpointer motion = add(self, gtk_event_controller_motion_new());
    gpointer drag = add(self, gtk_gesture_drag_new());
    gpointer pinch = add(self, gtk_gesture_zoom_new());

    gtk_gesture_single_set_button(drag, 0);

    g_signal_connect(motion, "motion", G_CALLBACK(on_motion), self);
    g_signal_connect_swapped(motion, "leave", G_CALLBACK(on_leave), self);
    g_signal_connect(drag, "drag-begin", G_CALLBACK(on_drag_begin), self);
    g_signal_connect(drag, "drag-update", G_CALLBACK(on_drag_update), self);
    g_signal_connect(drag, "drag-end", G_CALLBACK(on_drag_end), self);
    g_signal_connect_swapped(pinch, "begin", G_CALLBACK(on_pinch_begin), self);
    g_signal_connect(pinch, "scale-changed", G_CALLBACK(on_pinch), self);

    g_signal_connect(
        add(self, gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_BOTH_AXES)), "scroll",
        G_CALLBACK(on_scroll), self);

    gtk_widget_set_has_tooltip(GTK_WIDGET(self), TRUE);
    g_signal_connect(self, "query-tooltip", G_CALLBACK(on_query_tooltip), NULL);

    self->menu = gtk_popover_menu_new_from_model(NULL);
    gtk_popover_set_has_arrow(GTK_POPOVER(self->menu), FALSE);

    /* Beside the pointer it can slide up, where below it would be cut short. */
    gtk_popover_set_position(GTK_POPOVER(self->menu), GTK_POS_RIGHT);
    gtk_widget_set_valign(self->menu, GTK_ALIGN_START);
    gtk_widget_set_parent(self->menu, GTK_WIDGET(self));
}
