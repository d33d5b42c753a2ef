#include "app/canvas-private.h"

#include "model/street-edit.h"
#include "render/legend.h"

#include <adwaita.h>

#define FIT_MARGIN 64.0
#define LEAST_GRID_PIXELS 50.0 /* rounded down to a round length, so 20 at the least */

G_DEFINE_FINAL_TYPE(OwCanvas, ow_canvas, GTK_TYPE_WIDGET)

static void
invalidate(OwCanvas *self)
{
    g_clear_pointer(&self->scene, ow_scene_unref);
    g_clear_pointer(&self->legend, gsk_render_node_unref);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void
mark_listed(guint8 *marks, const GArray *indices, OwMark mark)
{
    for (guint i = 0; i < indices->len; i++)
        marks[g_array_index(indices, guint, i)] |= mark;
}

static void
mark_scene(OwCanvas *self, OwScene *scene)
{
    const OwSelection *selection = ow_document_get_selection(self->document);
    const OwObstacle *obstacle = ow_solution_get_obstacle(ow_browser_get_solution(self->browser));
    const OwLayout *earlier = ow_browser_get_earlier(self->browser);
    g_autoptr(OwSelection) streets = ow_selection_new(scene->geometry->network);

    if (earlier && !self->shading)
        ow_scene_mark_changes(scene, earlier);
    if (obstacle) {
        mark_listed(scene->road_marks, obstacle->roads, OW_MARK_CULPRIT);
        mark_listed(scene->node_marks, obstacle->nodes, OW_MARK_CULPRIT);
    }
    memcpy(streets->roads, selection->roads, selection->n_roads);
    ow_streets_select(scene->geometry->network, streets);
    for (guint r = 0; r < selection->n_roads; r++)
        scene->road_marks[r] |=
            selection->roads[r] * OW_MARK_SELECTED | streets->roads[r] * OW_MARK_STREET;
    for (guint v = 0; v < selection->n_nodes; v++)
        scene->node_marks[v] |= selection->nodes[v] * OW_MARK_SELECTED;
}

static const OwCensus *
census_to_show(OwCanvas *self)
{
    return self->shading ? ow_solution_get_census(ow_browser_get_solution(self->browser)) : NULL;
}

static void
shade_scene(OwScene *scene, const OwCensus *census)
{
    const OwLayout *layout = scene->layout;

    scene->shares = g_new0(double, layout->n_roads + 1);
    for (guint r = 0; r < layout->n_roads; r++)
        if (ow_way_is_directed(layout->way[r]))
            scene->shares[r] = fabs(layout->way[r] - ow_census_get_share(census, r));
}

const OwScene *
ow_canvas_get_scene(OwCanvas *self)
{
    if (!self->scene) {
        g_autoptr(OwGeometry) geometry =
            self->preview ? ow_geometry_new(self->preview)
                          : ow_geometry_ref(ow_document_get_geometry(self->document));

        self->scene = ow_scene_new(geometry, ow_browser_get_layout(self->browser),
                                   ow_get_screen_palette(), OW_DETAIL_SCREEN);
        mark_scene(self, self->scene);
        if (census_to_show(self))
            shade_scene(self->scene, census_to_show(self));
    }
    return self->scene;
}

double
ow_canvas_get_grid(OwCanvas *self)
{
    return self->snapping ? ow_round_step(LEAST_GRID_PIXELS / self->view.scale) : 0;
}

static void
draw_scale_bar(OwCanvas *self, OwStyle *style)
{
    style->size = 1;
    ow_draw_scale_bar(style, (OwPoint){16, 30}, self->view.scale, 130);
}

static void
draw_tool(OwCanvas *self, OwStyle *style)
{
    self->tool->draw(self->tool, self->has_pointer ? &self->pointer : NULL, style);
}

/* The marks are recorded first, so that only the area which they cover costs pixels. */
static void
snapshot_overlay(OwCanvas *self, GtkSnapshot *snapshot,
                 void (*draw)(OwCanvas *self, OwStyle *style))
{
    cairo_surface_t *recording = cairo_recording_surface_create(
        CAIRO_CONTENT_COLOR_ALPHA, &(cairo_rectangle_t){0, 0, self->view.width, self->view.height});
    cairo_t *cr = cairo_create(recording);
    OwStyle style =
        ow_scene_get_style(ow_canvas_get_scene(self), &self->view, ow_cairo_painter_new(cr));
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
draw_legend(OwCanvas *self, OwStyle *style)
{
    self->legend_height =
        ow_draw_legend(self->scene, style->painter, (OwPoint){8, 2}, self->view.width - 16, 0.85) +
        4;

    const char *credit = self->scene->geometry->network->plan.credit;
    if (credit) {
        OwFont font = {.color = style->palette->faint_ink, .size = 10, .align = OW_ALIGN_END};

        ow_paint_fitted(style->painter, credit,
                        (OwPoint){self->view.width - 8, self->legend_height + 6}, font,
                        self->view.width - 16);
        self->legend_height += 11;
    }
}

static void
snapshot_legend(OwCanvas *self, GtkSnapshot *snapshot)
{
    GdkRGBA paper = ow_color_to_rgba(ow_color_with_alpha(self->scene->palette->paper, 0.9));

    if (!self->legend) {
        GtkSnapshot *recorder = gtk_snapshot_new();

        snapshot_overlay(self, recorder, draw_legend);
        if (!(self->legend = gtk_snapshot_free_to_node(recorder)))
            return;
    }
    gtk_snapshot_translate(snapshot,
                           &GRAPHENE_POINT_INIT(0, self->view.height - ceil(self->legend_height)));
    gtk_snapshot_append_color(
        snapshot, &paper, &GRAPHENE_RECT_INIT(0, 0, self->view.width, ceil(self->legend_height)));
    gtk_snapshot_append_node(snapshot, self->legend);
}

static void
ow_canvas_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    OwCanvas *self = OW_CANVAS(widget);

    ow_layer_snapshot(self->layer, snapshot, ow_canvas_get_scene(self), &self->view,
                      ow_canvas_get_grid(self));
    snapshot_overlay(self, snapshot, draw_tool);
    snapshot_overlay(self, snapshot, draw_scale_bar);
    snapshot_legend(self, snapshot);
}

static void
ow_canvas_size_allocate(GtkWidget *widget, int width, int height, int baseline)
{
    OwCanvas *self = OW_CANVAS(widget);

    if (width != self->view.width)
        g_clear_pointer(&self->legend, gsk_render_node_unref);
    self->view.width = width;
    self->view.height = height;
    if (self->is_fitted)
        ow_canvas_fit(self);
    gtk_popover_present(GTK_POPOVER(self->menu));
}

static void
on_browser_changed(OwCanvas *self)
{
    const OwObstacle *obstacle = ow_solution_get_obstacle(ow_browser_get_solution(self->browser));
    const OwLayout *layout = ow_browser_get_layout(self->browser);

    if (layout == self->shown_layout && obstacle == self->shown_obstacle &&
        self->shown_shares == (census_to_show(self) != NULL))
        return;
    self->shown_shares = census_to_show(self) != NULL;
    g_clear_pointer(&self->shown_layout, ow_layout_unref);
    self->shown_layout = ow_layout_ref(layout);
    self->shown_obstacle = obstacle;
    invalidate(self);
}

static void
on_document_changed(OwCanvas *self)
{
    /* A drag cannot outlive the network that it began on. */
    if (self->gesture != OW_GESTURE_PANNING)
        self->gesture = OW_GESTURE_NONE;
    self->is_fitted &= !ow_document_can_undo(self->document);
    self->tool->network_changed(self->tool);
    ow_canvas_set_preview(self, NULL);
}

static void
on_document_replaced(OwCanvas *self)
{
    ow_layer_reset(self->layer);
    ow_canvas_fit(self);
}

static void
ow_canvas_dispose(GObject *object)
{
    OwCanvas *self = OW_CANVAS(object);

    g_clear_pointer(&self->menu, gtk_widget_unparent);
    g_clear_pointer(&self->tool, ow_tool_free);
    g_clear_pointer(&self->layer, ow_layer_free);
    g_clear_pointer(&self->scene, ow_scene_unref);
    g_clear_pointer(&self->preview, ow_network_unref);
    g_clear_pointer(&self->shown_layout, ow_layout_unref);
    g_clear_pointer(&self->legend, gsk_render_node_unref);
    g_clear_object(&self->browser);
    G_OBJECT_CLASS(ow_canvas_parent_class)->dispose(object);
}

static void
ow_canvas_class_init(OwCanvasClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    G_OBJECT_CLASS(klass)->dispose = ow_canvas_dispose;
    widget_class->snapshot = ow_canvas_snapshot;
    widget_class->size_allocate = ow_canvas_size_allocate;
    gtk_widget_class_set_css_name(widget_class, "canvas");
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_IMG);
}

static void
ow_canvas_init(OwCanvas *self)
{
    self->view.scale = 1;
    self->snapping = TRUE;
    self->layer = ow_layer_new(GTK_WIDGET(self));
    self->tool = ow_select_tool_new(self);
    gtk_widget_set_focusable(GTK_WIDGET(self), TRUE);
    gtk_widget_set_overflow(GTK_WIDGET(self), GTK_OVERFLOW_HIDDEN);
    ow_canvas_init_input(self);
    ow_watch(adw_style_manager_get_default(), "notify", invalidate, self);
}

void
ow_canvas_bind(OwCanvas *self, OwBrowser *browser, GMenuModel *context_menu)
{
    self->browser = g_object_ref(browser);
    self->document = ow_browser_get_document(browser);
    gtk_popover_menu_set_menu_model(GTK_POPOVER_MENU(self->menu), context_menu);
    ow_watch(browser, "changed", on_browser_changed, self);
    ow_watch(self->document, "changed", on_document_changed, self);
    ow_watch(self->document, "replaced", on_document_replaced, self);
    ow_watch(self->document, "selection-changed", invalidate, self);
}

void
ow_canvas_set_tool(OwCanvas *self, const char *name)
{
    ow_canvas_finish_tool(self);
    ow_tool_free(self->tool);
    if (strcmp(name, "select") == 0)
        self->tool = ow_select_tool_new(self);
    else if (strcmp(name, "lasso") == 0)
        self->tool = ow_lasso_tool_new(self);
    else if (strcmp(name, "node") == 0)
        self->tool = ow_node_tool_new(self);
    else if (strcmp(name, "mark") == 0)
        self->tool = ow_mark_tool_new(self);
    else
        self->tool = ow_road_tool_new(self, strcmp(name, "two-way") == 0 ? OW_ROAD_TWO_WAY
                                                                         : OW_ROAD_ONE_WAY);
    gtk_widget_set_cursor_from_name(GTK_WIDGET(self), self->tool->cursor);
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
    ow_canvas_set_preview(self, NULL);
    return was_busy;
}

void
ow_canvas_set_snapping(OwCanvas *self, gboolean snapping)
{
    self->snapping = snapping;
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

void
ow_canvas_set_shading(OwCanvas *self, gboolean shading)
{
    self->shading = shading;
    invalidate(self);
    on_browser_changed(self);
}

void
ow_canvas_view_moved(OwCanvas *self)
{
    self->is_fitted = FALSE;
    self->pointer.world = ow_viewport_to_world(&self->view, self->pointer.pixel);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

void
ow_canvas_zoom(OwCanvas *self, double factor)
{
    ow_viewport_zoom(&self->view, factor, (OwPoint){self->view.width / 2, self->view.height / 2});
    ow_canvas_view_moved(self);
}

void
ow_canvas_pan(OwCanvas *self, OwPoint pixels)
{
    ow_viewport_pan(&self->view, pixels);
    ow_canvas_view_moved(self);
}

void
ow_canvas_fit(OwCanvas *self)
{
    ow_viewport_fit(&self->view, ow_document_get_geometry(self->document)->frame, FIT_MARGIN);
    ow_canvas_view_moved(self);
    self->is_fitted = TRUE;
}

void
ow_canvas_reveal(OwCanvas *self, OwBox bounds)
{
    ow_viewport_fit(
        &self->view,
        ow_box_grow(bounds, 0.7 * ow_document_get_geometry(self->document)->typical_length),
        FIT_MARGIN);
    ow_canvas_view_moved(self);
}

OwPoint
ow_canvas_get_focus_point(OwCanvas *self)
{
    return self->has_pointer ? self->pointer.world : self->view.centre;
}

OwBrowser *
ow_canvas_get_browser(OwCanvas *self)
{
    return self->browser;
}

OwDocument *
ow_canvas_get_document(OwCanvas *self)
{
    return self->document;
}

const OwViewport *
ow_canvas_get_view(OwCanvas *self)
{
    return &self->view;
}

void
ow_canvas_set_preview(OwCanvas *self, const OwNetwork *preview)
{
    g_return_if_fail(!preview ||
                     preview->n_roads == ow_document_get_network(self->document)->n_roads);

    g_clear_pointer(&self->preview, ow_network_unref);
    self->preview = preview ? ow_network_ref(preview) : NULL;
    invalidate(self);
}
