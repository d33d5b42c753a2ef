#include "app/canvas/canvas-private.h"

#include <adwaita.h>

#define FIT_MARGIN 64.0

G_DEFINE_FINAL_TYPE(OwCanvas, ow_canvas, GTK_TYPE_WIDGET)

enum { PROP_WORKSPACE = 1, PROP_CONTEXT_MENU, PROP_SNAPPING, N_PROPERTIES };
static guint view_changed_signal;

static void
invalidate(OwCanvas *self)
{
    g_clear_pointer(&self->footer_node, gsk_render_node_unref);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static const OwScene *
scene_of(OwCanvas *self)
{
    return ow_display_get_scene(self->context.workspace->display);
}

static void
draw_scale_bar(OwCanvas *self, OwStyle *style)
{
    ow_margins_draw_scale_bar(style, self->context.view.scale);
}

static void
draw_pin(OwCanvas *self, OwStyle *style, guint node, OwLeg leg)
{
    OwPoint at = scene_of(self)->geometry->network->nodes[node].at;

    ow_draw_route_start(style, ow_viewport_to_screen(&self->context.view, at), leg);
}

static void
draw_trip(OwCanvas *self, OwStyle *style)
{
    const OwGeometry *geometry = scene_of(self)->geometry;
    OwTrip *trip = ow_display_get_trip(self->context.workspace->display);

    for (OwLeg leg = 0; leg < OW_N_LEGS; leg++)
        for (OwRouteKind kind = 0; kind < OW_N_ROUTE_KINDS; kind++)
            if (ow_trip_get_route(trip, leg, kind))
                ow_draw_route(style, geometry, &self->context.view,
                              ow_trip_get_route(trip, leg, kind));
    for (OwLeg leg = 0; leg < OW_N_LEGS && ow_trip_get_end(trip, leg) != OW_NONE; leg++)
        draw_pin(self, style, ow_trip_get_end(trip, leg), leg);
}

static void
draw_shown_shortcut(OwCanvas *self, OwStyle *style)
{
    const OwShownShortcut *stop = ow_shortcut_stepper_get_shown(
        ow_display_get_shortcut_stepper(self->context.workspace->display));

    if (!stop)
        return;
    ow_draw_route(style, scene_of(self)->geometry, &self->context.view, &stop->round);
    ow_draw_route(style, scene_of(self)->geometry, &self->context.view, &stop->through);
    draw_pin(self, style, stop->through.start, OW_LEG_THERE);
    draw_pin(self, style, stop->through.end, OW_LEG_BACK);
}

static void
draw_tool(OwCanvas *self, OwStyle *style)
{
    self->tool->draw(self->tool, self->has_pointer ? &self->pointer : NULL, style);
    ow_canvas_draw_cursor(self, style);
}

/* The marks are recorded first, so that only the area which they cover costs pixels. */
static void
snapshot_overlay(OwCanvas *self, GtkSnapshot *snapshot,
                 void (*draw)(OwCanvas *self, OwStyle *style))
{
    cairo_surface_t *recording = cairo_recording_surface_create(
        CAIRO_CONTENT_COLOR_ALPHA,
        &(cairo_rectangle_t){0, 0, self->context.view.width, self->context.view.height});
    cairo_t *cr = cairo_create(recording);
    OwStyle style =
        ow_scene_get_style(scene_of(self), &self->context.view, ow_cairo_painter_new(cr));
    double x, y, width, height;

    draw(self, &style);
    ow_cairo_painter_finish(style.painter);
    cairo_destroy(cr);
    cairo_recording_surface_ink_extents(recording, &x, &y, &width, &height);
    if (width > 0 && height > 0) {
        cr = gtk_snapshot_append_cairo(snapshot, &GRAPHENE_RECT_INIT(x, y, width, height));
        cairo_set_source_surface(cr, recording, 0, 0);
        cairo_paint(cr);
        cairo_destroy(cr);
    }
    cairo_surface_destroy(recording);
}

static void
draw_footer(OwCanvas *self, OwStyle *style)
{
    ow_footer_draw(&self->footer, style);
}

/* It is that of the picture on show, which may lag behind the scene. */
static void
snapshot_footer(OwCanvas *self, GtkSnapshot *snapshot)
{
    const OwFooter *footer = ow_scene_cache_get_footer(self->cache);
    GdkRGBA paper = ow_color_to_rgba(scene_of(self)->palette->paper);

    if (!footer)
        return;
    if (!self->footer_node || !ow_footer_equal(footer, &self->footer)) {
        GtkSnapshot *recorder = gtk_snapshot_new();

        self->footer = *footer;
        snapshot_overlay(self, recorder, draw_footer);
        g_clear_pointer(&self->footer_node, gsk_render_node_unref);
        self->footer_node = gtk_snapshot_free_to_node(recorder);
    }
    if (!self->footer_node)
        return;
    gtk_snapshot_translate(snapshot,
                           &GRAPHENE_POINT_INIT(0, self->context.view.height - footer->height));
    gtk_snapshot_append_color(snapshot, &paper,
                              &GRAPHENE_RECT_INIT(0, 0, self->context.view.width, footer->height));
    gtk_snapshot_append_node(snapshot, self->footer_node);
}

/* Whether points are about to be placed, or are being moved. */
static gboolean
is_drawing(OwCanvas *self)
{
    const OwGeometry *geometry = ow_document_get_geometry(self->context.workspace->document);

    return self->tool->adds_points || geometry->network->n_nodes == 0 ||
           (self->gesture == OW_GESTURE_DRAGGING && scene_of(self)->geometry != geometry);
}

static void
ow_canvas_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    OwCanvas *self = OW_CANVAS(widget);

    ow_scene_cache_snapshot(self->cache, snapshot, scene_of(self), &self->context.view,
                            is_drawing(self) ? ow_tool_context_get_grid(&self->context) : 0);
    snapshot_overlay(self, snapshot, draw_trip);
    snapshot_overlay(self, snapshot, draw_shown_shortcut);
    snapshot_overlay(self, snapshot, draw_tool);
    if (!scene_of(self)->geometry->network->properties.is_plain)
        snapshot_overlay(self, snapshot, draw_scale_bar);
    snapshot_footer(self, snapshot);
}

static void
ow_canvas_size_allocate(GtkWidget *widget, int width, int height, int baseline)
{
    OwCanvas *self = OW_CANVAS(widget);
    gboolean is_resized = width != self->context.view.width || height != self->context.view.height;

    self->context.view.width = width;
    self->context.view.height = height;
    if (self->is_fitted)
        ow_canvas_fit(self);
    else if (is_resized)
        ow_canvas_view_moved(self);
    gtk_popover_present(GTK_POPOVER(self->menu));
}

static void
set_fitted(OwCanvas *self, gboolean is_fitted)
{
    self->is_fitted = is_fitted;
    ow_bookmarker_set_view(self->context.workspace->bookmarker,
                           is_fitted ? NULL : &self->context.view);
}

static void
on_view_recalled(OwCanvas *self)
{
    const OwViewport *view = ow_bookmarker_get_view(self->context.workspace->bookmarker);

    self->context.view.centre = view->centre;
    self->context.view.scale = view->scale;
    ow_canvas_view_moved(self);
}

static void
on_document_changed(OwCanvas *self)
{
    /* A drag cannot outlive the network that it began on. */
    if (self->gesture != OW_GESTURE_PANNING)
        self->gesture = OW_GESTURE_NONE;
    if (ow_document_can_undo(self->context.workspace->document))
        set_fitted(self, FALSE);
    if (self->tool->network_changed)
        self->tool->network_changed(self->tool);
}

static void
on_document_replaced(OwCanvas *self)
{
    ow_scene_cache_reset(self->cache);
    ow_canvas_fit(self);
}

static void
follow_style(OwCanvas *self)
{
    ow_display_set_palette(self->context.workspace->display, ow_get_screen_palette());
}

static void
set_workspace(OwCanvas *self, OwWorkspace *workspace)
{
    g_return_if_fail(workspace && !self->context.workspace);

    self->context.workspace = g_object_ref(workspace);
    ow_watch(workspace->display, "changed", invalidate, self);
    ow_watch(ow_display_get_trip(workspace->display), "changed", gtk_widget_queue_draw, self);
    ow_watch(ow_display_get_shortcut_stepper(workspace->display), "changed", gtk_widget_queue_draw,
             self);
    ow_watch(workspace->document, "changed", on_document_changed, self);
    ow_watch(workspace->document, "replaced", on_document_replaced, self);
    ow_watch(workspace->bookmarker, "view-recalled", on_view_recalled, self);
    ow_watch(adw_style_manager_get_default(), "notify", follow_style, self);
    follow_style(self);
}

static void
ow_canvas_set_property(GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
    OwCanvas *self = OW_CANVAS(object);

    if (id == PROP_WORKSPACE)
        set_workspace(self, g_value_get_object(value));
    else if (id == PROP_CONTEXT_MENU)
        gtk_popover_menu_set_menu_model(GTK_POPOVER_MENU(self->menu), g_value_get_object(value));
    else
        self->context.snapping = g_value_get_boolean(value);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void
activate_for_tool(OwToolContext *context, const char *action, GVariant *parameter)
{
    GtkWidget *canvas = G_STRUCT_MEMBER_P(context, -G_STRUCT_OFFSET(OwCanvas, context));

    gtk_widget_activate_action_variant(canvas, action, parameter);
}

static void
ow_canvas_dispose(GObject *object)
{
    OwCanvas *self = OW_CANVAS(object);

    g_clear_pointer(&self->menu, gtk_widget_unparent);
    g_clear_pointer(&self->tool, ow_tool_free);
    g_clear_pointer(&self->cache, ow_scene_cache_free);

    g_clear_pointer(&self->footer_node, gsk_render_node_unref);
    g_clear_object(&self->context.workspace);
    G_OBJECT_CLASS(ow_canvas_parent_class)->dispose(object);
}

static void
ow_canvas_class_init(OwCanvasClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    static GParamSpec *properties[N_PROPERTIES];

    properties[PROP_WORKSPACE] =
        g_param_spec_object("workspace", NULL, NULL, OW_TYPE_WORKSPACE, OW_WRITE_ONLY);
    properties[PROP_CONTEXT_MENU] =
        g_param_spec_object("context-menu", NULL, NULL, G_TYPE_MENU_MODEL, OW_WRITE_ONLY);
    properties[PROP_SNAPPING] = g_param_spec_boolean("snapping", NULL, NULL, TRUE, OW_WRITE_ONLY);

    G_OBJECT_CLASS(klass)->set_property = ow_canvas_set_property;
    G_OBJECT_CLASS(klass)->dispose = ow_canvas_dispose;
    g_object_class_install_properties(G_OBJECT_CLASS(klass), N_PROPERTIES, properties);
    view_changed_signal = ow_signal_new(klass, "view-changed");
    widget_class->snapshot = ow_canvas_snapshot;
    widget_class->size_allocate = ow_canvas_size_allocate;
    gtk_widget_class_set_css_name(widget_class, "canvas");
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_IMG);
}

static void
ow_canvas_init(OwCanvas *self)
{
    self->context.view.scale = 1;
    self->context.snapping = TRUE;
    self->cache = ow_scene_cache_new(GTK_WIDGET(self));
    self->context.activate = activate_for_tool;
    self->tool = ow_tool_new("select", &self->context);
    gtk_widget_set_focusable(GTK_WIDGET(self), TRUE);
    gtk_widget_set_overflow(GTK_WIDGET(self), GTK_OVERFLOW_HIDDEN);
    ow_canvas_init_input(self);
    ow_canvas_init_keys(self);
}

void
ow_canvas_set_tool(OwCanvas *self, const char *name)
{
    ow_canvas_finish_tool(self);
    ow_tool_free(self->tool);
    self->tool = ow_tool_new(name, &self->context);
    gtk_widget_set_cursor_from_name(GTK_WIDGET(self), self->tool->cursor);
    g_object_set(self->context.workspace->display, "shows-all-nodes", self->tool->aims_at_nodes,
                 NULL);
}

const char *
ow_canvas_get_hint(OwCanvas *self)
{
    return self->tool->hint;
}

gboolean
ow_canvas_finish_tool(OwCanvas *self)
{
    gboolean was_busy = self->tool->finish(self->tool) || self->gesture == OW_GESTURE_DRAGGING;

    self->gesture = OW_GESTURE_NONE;
    ow_display_set_preview(self->context.workspace->display, NULL, NULL);
    return was_busy;
}

void
ow_canvas_view_moved(OwCanvas *self)
{
    set_fitted(self, FALSE);
    self->pointer.world = ow_viewport_to_world(&self->context.view, self->pointer.pixel);
    gtk_widget_queue_draw(GTK_WIDGET(self));
    g_signal_emit(self, view_changed_signal, 0);
}

void
ow_canvas_zoom(OwCanvas *self, double factor)
{
    ow_viewport_zoom(&self->context.view, factor,
                     (OwPoint){self->context.view.width / 2, self->context.view.height / 2});
    ow_canvas_view_moved(self);
}

void
ow_canvas_pan(OwCanvas *self, OwPoint pixels)
{
    ow_viewport_pan(&self->context.view, pixels);
    ow_canvas_view_moved(self);
}

void
ow_canvas_fit(OwCanvas *self)
{
    const OwGeometry *geometry = ow_document_get_geometry(self->context.workspace->document);
    const OwBackdrop *backdrop = geometry->network->properties.backdrop;

    ow_viewport_fit(&self->context.view,
                    backdrop && geometry->network->n_roads == 0
                        ? ow_box_around(backdrop->centre, backdrop->width / 2)
                        : geometry->frame,
                    FIT_MARGIN);
    ow_canvas_view_moved(self);
    set_fitted(self, TRUE);
}

void
ow_canvas_reveal(OwCanvas *self, OwBox bounds)
{
    ow_viewport_fit(
        &self->context.view,
        ow_box_grow(
            bounds,
            0.7 * ow_document_get_geometry(self->context.workspace->document)->typical_length),
        FIT_MARGIN);
    ow_canvas_view_moved(self);
}

OwPoint
ow_canvas_get_focus_point(OwCanvas *self)
{
    return self->has_pointer ? self->pointer.world : self->context.view.centre;
}

const OwViewport *
ow_canvas_get_view(OwCanvas *self)
{
    return &self->context.view;
}

OwBox
ow_canvas_get_selection_box(OwCanvas *self)
{
    OwDocument *document = self->context.workspace->document;
    const OwGeometry *geometry = ow_document_get_geometry(document);
    const OwSelection *selection = ow_document_get_selection(document);
    const OwViewport *view = &self->context.view;
    OwBox box = OW_BOX_EMPTY;

    for (guint r = 0; r < geometry->network->n_roads; r++) {
        if (selection->roads[r]) {
            ow_box_include(&box, ow_viewport_to_screen(view, geometry->boxes[r].min));
            ow_box_include(&box, ow_viewport_to_screen(view, geometry->boxes[r].max));
        }
    }
    for (guint v = 0; v < geometry->network->n_nodes; v++)
        if (selection->nodes[v])
            ow_box_include(&box, ow_viewport_to_screen(view, geometry->network->nodes[v].at));
    return box;
}

OwPoint
ow_canvas_snap_to_grid(OwCanvas *self, OwPoint world)
{
    return ow_tool_snap_to_grid(&self->context, world, FALSE);
}
