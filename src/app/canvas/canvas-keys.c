/* The keyboard on the canvas: the arrows move a cursor that stands in for the pointer. */
#include "app/canvas/canvas-private.h"

#include "app/util/speak.h"
#include "base/text.h"
#include "model/edit/edit.h"
#include "words/step-words.h"

#define FREE_STEP 20.0 /* pixels, without a grid */
#define FINE_STEP 2.0
#define EDGE 40.0 /* the cursor stays this far inside, and the view follows it */

static double
step_in_metres(OwCanvas *self, GdkModifierType modifiers)
{
    if (!(modifiers & GDK_SHIFT_MASK) && self->context.snapping)
        return ow_tool_context_get_grid(&self->context);
    return ow_round_step((modifiers & GDK_SHIFT_MASK ? FINE_STEP : FREE_STEP) /
                         self->context.view.scale);
}

static char *
describe_node(const OwDescriber *describer, const OwScene *scene, guint node)
{
    g_autofree char *name = ow_describer_name_node(describer, node);
    g_autofree char *arms = ow_describe_arms(describer, scene->layout, node);

    return *arms ? g_strdup_printf(_("%s: %s"), name, arms) : g_steal_pointer(&name);
}

static char *
describe_road(const OwDescriber *describer, const OwScene *scene, guint road)
{
    OwWay way = scene->layout->way[road];
    const char *look = ow_look_get_label(ow_scene_get_look(scene, road));
    g_autofree char *name = ow_describer_name_road(describer, road);

    if (!ow_way_is_directed(way))
        /* Translators: a road, and how it runs. */
        return g_strdup_printf(_("%s: %s"), name, look);

    g_autofree char *heading = ow_describe_heading(describer, ow_edge_arc(road, way));

    /* Translators: a road, its kind, and where it leads, as in “towards the north”. */
    return g_strdup_printf(_("%s: %s, %s"), name, look, heading);
}

/* For a screen reader. */
static void
describe_cursor(OwCanvas *self)
{
    const OwNetwork *network = ow_document_get_network(self->context.workspace->document);
    const OwScene *scene = ow_display_get_scene(self->context.workspace->display);
    OwTarget target = ow_tool_pick(&self->context, &self->pointer);
    g_autofree char *text = NULL;

    if (target.node == OW_NONE && target.road == OW_NONE) {
        text = ow_text_printf(_("%'.0f m east, %'.0f m north"), target.at.x, target.at.y);
    } else {
        g_autoptr(OwDescriber) describer = ow_describer_new(network, OW_AS_TITLE);

        text = target.node != OW_NONE ? describe_node(describer, scene, target.node)
                                      : describe_road(describer, scene, target.road);
    }
    ow_speak(GTK_WIDGET(self), text);
}

static void
put_cursor(OwCanvas *self, OwPoint world)
{
    OwPoint pixel = ow_viewport_to_screen(&self->context.view, world);
    OwPoint inside = {CLAMP(pixel.x, EDGE, self->context.view.width - EDGE),
                      CLAMP(pixel.y, EDGE, self->context.view.height - EDGE - self->footer.height)};

    self->pointer = (OwPointer){.pixel = inside, .is_cursor = TRUE};
    self->has_pointer = TRUE;
    ow_canvas_pan(self, ow_point_sub(inside, pixel));
    describe_cursor(self);
}

/* How far off a stop is, with a penalty for lying aside; INFINITY unless it lies ahead. */
static double
remoteness(OwCanvas *self, OwPoint from, OwPoint heading, OwPoint stop)
{
    OwPoint way = ow_point_sub(stop, from);
    double ahead = way.x * heading.x + way.y * heading.y;

    return ahead * self->context.view.scale < 1
               ? INFINITY
               : ahead + 3 * fabs(way.x * heading.y - way.y * heading.x);
}

/* The next intersection, or middle of a road. */
static OwPoint
next_stop(OwCanvas *self, OwPoint from, OwPoint heading)
{
    const OwGeometry *geometry = ow_document_get_geometry(self->context.workspace->document);
    const OwNetwork *network = geometry->network;
    OwPoint best = from;

    for (guint i = 0; i < network->n_nodes + network->n_roads; i++) {
        OwPoint stop;

        if (i < network->n_nodes) {
            stop = network->nodes[i].at;
        } else {
            guint n;
            const OwPoint *line = ow_geometry_get_line(geometry, i - network->n_nodes, &n);

            stop = ow_line_walk(line, n, ow_line_length(line, n) / 2).at;
        }
        if (remoteness(self, from, heading, stop) < remoteness(self, from, heading, best))
            best = stop;
    }
    return best;
}

static void
nudge(OwCanvas *self, OwPoint by)
{
    g_autoptr(OwNetwork) network = ow_document_begin_edit(self->context.workspace->document);

    ow_edit_move(network, ow_document_get_selection(self->context.workspace->document), by);

    guint n_joined = ow_tool_commit_move(&self->context, network);
    self->context.activate(&self->context, "win.report-joined", g_variant_new_uint32(n_joined));
}

static void
on_arrow(OwCanvas *self, OwPoint heading, GdkModifierType modifiers)
{
    gboolean has_selection =
        !ow_selection_is_empty(ow_document_get_selection(self->context.workspace->document));
    OwPoint step = ow_point_offset((OwPoint){0, 0}, heading, step_in_metres(self, modifiers), 0);
    OwPoint from = ow_canvas_get_focus_point(self);
    OwPoint to = ow_tool_snap_to_grid(&self->context, ow_point_add(from, step),
                                      (modifiers & GDK_SHIFT_MASK) != 0);

    /* From a place off the grid, the cursor still goes straight. */
    if (self->pointer.is_cursor)
        to = heading.x != 0 ? (OwPoint){to.x, from.y} : (OwPoint){from.x, to.y};

    if (modifiers & GDK_CONTROL_MASK)
        put_cursor(self, next_stop(self, from, heading));
    else if (modifiers & GDK_ALT_MASK || (has_selection && !self->pointer.is_cursor))
        nudge(self, step);
    else
        put_cursor(self, to);
}

static void
click(OwCanvas *self, GdkModifierType modifiers)
{
    OwPointer pointer = self->pointer;

    pointer.shift = (modifiers & GDK_SHIFT_MASK) != 0;
    pointer.control = (modifiers & GDK_CONTROL_MASK) != 0;

    self->tool->click(self->tool, &pointer);
    describe_cursor(self);
}

/* When a typed length has added a road, the cursor goes on from its end. */
static gboolean
offer_to_tool(OwCanvas *self, guint key)
{
    OwPointer pointer = self->pointer;

    if (!self->tool->key || !self->tool->key(self->tool, key, &pointer))
        return FALSE;
    if (pointer.is_cursor && !ow_point_equal(pointer.world, self->pointer.world))
        put_cursor(self, pointer.world);
    return TRUE;
}

/* A letter, since Shift and Ctrl are taken, and window managers take Alt and Super with a click. */
static gboolean
is_bridge_key(guint key)
{
    return gdk_keyval_to_lower(key) == GDK_KEY_z;
}

static void
set_bridging(OwCanvas *self, gboolean bridging)
{
    self->context.bridging = bridging;
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static gboolean
on_key_pressed(OwCanvas *self, guint key, guint code, GdkModifierType modifiers)
{
    if (is_bridge_key(key) && !(modifiers & GDK_CONTROL_MASK)) {
        set_bridging(self, TRUE);
        return GDK_EVENT_STOP;
    }
    if (self->gesture != OW_GESTURE_NONE)
        return key == GDK_KEY_space;
    gtk_widget_queue_draw(GTK_WIDGET(self));
    if (!(modifiers & (GDK_CONTROL_MASK | GDK_ALT_MASK)) && offer_to_tool(self, key))
        return GDK_EVENT_STOP;

    switch (key) {
    case GDK_KEY_Left:
    case GDK_KEY_Right:
        on_arrow(self, (OwPoint){key == GDK_KEY_Right ? 1 : -1, 0}, modifiers);
        return GDK_EVENT_STOP;
    case GDK_KEY_Up:
    case GDK_KEY_Down:
        on_arrow(self, (OwPoint){0, key == GDK_KEY_Up ? 1 : -1}, modifiers);
        return GDK_EVENT_STOP;
    case GDK_KEY_space:
        if (self->pointer.is_cursor && !self->space_is_held)
            click(self, modifiers);
        self->space_is_held = TRUE;
        return GDK_EVENT_STOP;
    case GDK_KEY_Return:
    case GDK_KEY_KP_Enter:
        return ow_canvas_finish_tool(self);
    case GDK_KEY_F10:
    case GDK_KEY_Menu:
        if (key == GDK_KEY_F10 && !(modifiers & GDK_SHIFT_MASK))
            return GDK_EVENT_PROPAGATE;
        put_cursor(self, ow_canvas_get_focus_point(self));
        ow_canvas_open_menu(self);
        return GDK_EVENT_STOP;
    default:
        return GDK_EVENT_PROPAGATE;
    }
}

static void
on_key_released(OwCanvas *self, guint key)
{
    self->space_is_held &= key != GDK_KEY_space;
    if (is_bridge_key(key))
        set_bridging(self, FALSE);
}

static void
on_focus_left(OwCanvas *self)
{
    self->space_is_held = FALSE;
    set_bridging(self, FALSE);
}

void
ow_canvas_init_keys(OwCanvas *self)
{
    GtkEventController *keys = gtk_event_controller_key_new();
    GtkEventController *focus = gtk_event_controller_focus_new();

    ow_watch(keys, "key-pressed", on_key_pressed, self);
    ow_watch(keys, "key-released", on_key_released, self);
    ow_watch(focus, "leave", on_focus_left, self);
    gtk_widget_add_controller(GTK_WIDGET(self), keys);
    gtk_widget_add_controller(GTK_WIDGET(self), focus);
}

void
ow_canvas_draw_cursor(OwCanvas *self, const OwStyle *style)
{
    OwPoint heading = {1, 0};

    for (guint arm = 0; arm < 4 && self->pointer.is_cursor; arm++) {
        ow_paint_segment(style->painter, ow_point_offset(self->pointer.pixel, heading, 6, 0),
                         ow_point_offset(self->pointer.pixel, heading, 16, 0),
                         &(OwPen){.color = style->palette->ink, .width = 2});
        heading = (OwPoint){-heading.y, heading.x};
    }
}
