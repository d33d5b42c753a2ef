#include "app/panels/overview/plot-view.h"

#include "app/canvas/scene-cache.h"
#include "app/panels/overview/scatter.h"
#include "app/state/corner.h"
#include "app/state/sketcher.h"
#include "base/text.h"
#include "words/score-words.h"

/* In pixels. */
enum { SKETCH_WIDTH = 168, SKETCH_HEIGHT = 104, LEAST_DRAG = 6 };

struct _OwPlotView {
    OwPanel parent_instance;

    OwWorkspace *workspace;
    OwOverview *overview;
    const OwOverviewFindings *findings;
    OwSketcher *sketcher;

    OwScatter *scatter;      /* NULL while the findings have no set */
    cairo_surface_t *ground; /* its slow part as drawn, or NULL */

    /* What the user attends to: the dot near a pixel, or else the front's near a value. */
    OwPoint pointer;
    double front_value; /* both are NAN while they do not lead */
    const OwDot *dot;

    gboolean is_dragging; /* then the pointer is the box's upper right corner */

    GtkWidget *area, *frame;
    GtkGesture *drag;
    GtkPicture *sketch;
    GtkLabel *heading, *text;
};

G_DEFINE_FINAL_TYPE(OwPlotView, ow_plot_view, OW_TYPE_PANEL)

char *
ow_describe_plot_point(const OwOverviewFindings *findings, const OwPlotPoint *point)
{
    GString *text = g_string_new(NULL);

    for (guint axis = 2; axis-- > 0;) {
        OwMeasure measure = findings->measures[axis];
        g_autofree char *value =
            ow_format_value(ow_layout_set_get_network(findings->set), measure, point->values[axis]);

        /* Translators: a measure and its value, as in "Mean trip: 412 m". */
        g_string_append_printf(text, _("%s: %s"), ow_measure_get_label(measure), value);
        g_string_append(text, axis ? "\n" : "");
    }
    return g_string_free(text, FALSE);
}

static OwCorner
find_corner(OwPlotView *self, double limits[2])
{
    limits[0] = ow_axis_read(&self->scatter->axes[0], self->pointer.x);
    limits[1] = ow_axis_read(&self->scatter->axes[1], self->pointer.y);
    return ow_corner_new(self->findings, limits);
}

static void
tell(OwPlotView *self, const char *heading, const char *text)
{
    gtk_label_set_text(self->heading, heading);
    gtk_widget_set_visible(GTK_WIDGET(self->heading), heading != NULL);
    gtk_label_set_text(self->text, text);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->area), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                   text, -1);
}

static void
tell_of_corner(OwPlotView *self)
{
    double limits[2];
    OwCorner corner = find_corner(self, limits);
    g_autofree char *rest = ow_corner_describe_rest(
        &corner, self->findings, ow_analysis_get_count(self->workspace->analysis));
    g_autoptr(GString) text = g_string_new(NULL);

    for (guint i = 0; i < corner.n_conditions; i++) {
        const OwCondition *condition = &corner.conditions[i];
        OwMeasure measure = self->findings->measures[0];

        if (!g_str_equal(condition->measure, ow_measure_get_row(measure)->word))
            measure = self->findings->measures[1];

        g_autofree char *limit = ow_format_value(ow_layout_set_get_network(self->findings->set),
                                                 measure, condition->limit);

        g_string_append_printf(text, "%s ≤ %s\n", ow_measure_get_label(measure), limit);
    }
    g_string_append_printf(text, "\n%s",
                           _("All that lies below and left of the corner stays. Esc cancels."));
    tell(self, rest, text->str);
}

/* NULL for a layout of which there is no more to say. */
static char *
name_dot(OwPlotView *self, const OwDot *dot)
{
    const OwProperties *properties =
        &ow_document_get_network(self->workspace->document)->properties;
    guint n = dot->n_layouts;

    if (dot->landmark && dot->landmark->chosen < properties->n_chosen)
        return g_strdup(properties->chosen[dot->landmark->chosen].name);
    if (dot->landmark && dot->landmark->kind == OW_LANDMARK_TODAY)
        return g_strdup(_("Today"));
    if (n > 1)
        return ow_text_printf(
            self->findings->spread_kind == OW_SPREAD_WHOLE
                ? ngettext("One of %'u layout here", "One of %'u layouts here", n)
                : ngettext("One of %'u sampled here", "One of %'u sampled here", n),
            n);
    return dot->is_on_front ? g_strdup(_("On the front")) : NULL;
}

static void
tell_of_dot(OwPlotView *self)
{
    g_autofree char *name = name_dot(self, self->dot);
    g_autofree char *figures = ow_describe_plot_point(self->findings, self->dot->point);

    tell(self, name, figures);
}

/* The index of the front's first dot that is not left of the value, or of its last. */
static guint
find_on_front(OwPlotView *self)
{
    const GArray *front = self->scatter->front;
    guint i = 0;

    while (i + 1 < front->len &&
           g_array_index(front, OwDot, i).point->values[0] < self->front_value)
        i++;
    return i;
}

static const OwDot *
find_dot(OwPlotView *self)
{
    if (!self->scatter || self->is_dragging)
        return NULL;
    if (!isnan(self->pointer.x))
        return ow_scatter_find(self->scatter, self->pointer);
    return isnan(self->front_value) || self->scatter->front->len == 0
               ? NULL
               : &g_array_index(self->scatter->front, OwDot, find_on_front(self));
}

static void
attend(OwPlotView *self)
{
    self->dot = find_dot(self);
    if (self->is_dragging)
        tell_of_corner(self);
    else if (self->dot)
        tell_of_dot(self);
    else
        tell(self, NULL,
             _("Each dot is a layout, and larger dots hold several. Lower and further left is "
               "better.\n\nClick a dot to show it. Drag a box to set limits."));
    gtk_widget_set_visible(self->frame, self->dot != NULL);
    ow_widget_set_class(GTK_WIDGET(self->text), "dim-label", !self->dot && !self->is_dragging);
    ow_sketcher_draw(self->sketcher, self->dot ? self->dot->point : NULL, self->dot != NULL,
                     ow_get_screen_palette(), gtk_widget_get_scale_factor(self->area));
    gtk_widget_set_cursor_from_name(self->area, self->dot ? "pointer" : "crosshair");
    gtk_widget_queue_draw(self->area);
}

static void
lay_out(OwPlotView *self)
{
    g_clear_pointer(&self->scatter, ow_scatter_free);
    g_clear_pointer(&self->ground, cairo_surface_destroy);
    if (self->findings->set)
        self->scatter = ow_scatter_new(self->findings, gtk_widget_get_width(self->area),
                                       gtk_widget_get_height(self->area));
    self->dot = find_dot(self);
}

static void
cancel_drag(OwPlotView *self)
{
    self->is_dragging = FALSE;
    gtk_gesture_set_state(self->drag, GTK_EVENT_SEQUENCE_DENIED);
}

static void
refresh(OwPlotView *self)
{
    if (self->findings->spread->len + self->findings->front->len == 0)
        cancel_drag(self);
    lay_out(self);
    attend(self);
}

static cairo_surface_t *
draw_ground(OwPlotView *self, int width, int height)
{
    int ratio = gtk_widget_get_scale_factor(self->area);
    cairo_surface_t *ground =
        cairo_image_surface_create(CAIRO_FORMAT_ARGB32, width * ratio, height * ratio);

    cairo_surface_set_device_scale(ground, ratio, ratio);

    cairo_t *cr = cairo_create(ground);
    OwPainter *painter = ow_cairo_painter_new(cr);

    ow_scatter_draw_ground(self->scatter, painter, ow_get_screen_palette());
    ow_cairo_painter_finish(painter);
    cairo_destroy(cr);
    return ground;
}

static void
draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
    OwPlotView *self = data;
    const OwPalette *palette = ow_get_screen_palette();
    GdkRGBA paper = ow_color_to_rgba(palette->paper);

    gdk_cairo_set_source_rgba(cr, &paper);
    cairo_paint(cr);
    if (!self->scatter)
        return;
    if (!self->ground)
        self->ground = draw_ground(self, width, height);
    cairo_set_source_surface(cr, self->ground, 0, 0);
    cairo_paint(cr);

    OwPainter *painter = ow_cairo_painter_new(cr);

    ow_scatter_draw_landmarks(self->scatter, painter, palette);
    if (self->dot)
        ow_dot_encircle(self->dot, painter, 7, palette->open);
    if (self->is_dragging) {
        double limits[2];

        find_corner(self, limits);
        ow_scatter_draw_limits(self->scatter, limits, painter, palette);
    }
    ow_cairo_painter_finish(painter);
}

/* Today need not be a layout at all, so it is only there to be looked at. */
static void
show_dot(OwPlotView *self)
{
    const OwDot *dot = self->dot;

    if (dot && !dot->landmark) {
        g_autoptr(OwLayout) layout = ow_layout_ref(dot->point->layout);

        ow_browser_show(self->workspace->browser, layout);
    } else if (dot && dot->landmark->kind == OW_LANDMARK_STAR) {
        ow_chosen_layouts_show(self->workspace->chosen_layouts, dot->landmark->chosen);
    }
}

static void
on_motion(OwPlotView *self, double x, double y)
{
    if (self->is_dragging)
        return;
    self->pointer = (OwPoint){x, y};
    if (find_dot(self) != self->dot)
        attend(self);
}

static void
on_left(OwPlotView *self)
{
    on_motion(self, NAN, NAN);
}

static void
on_pressed(OwPlotView *self, double x, double y)
{
    gtk_widget_grab_focus(self->area);
    self->front_value = NAN;
    on_motion(self, x, y);
}

static void
on_dragged(OwPlotView *self, double dx, double dy)
{
    OwPoint start;

    if (!self->scatter || self->scatter->cloud->len + self->scatter->front->len == 0 ||
        (!self->is_dragging && hypot(dx, dy) < LEAST_DRAG))
        return;
    gtk_gesture_drag_get_start_point(GTK_GESTURE_DRAG(self->drag), &start.x, &start.y);
    self->is_dragging = TRUE;
    self->pointer = (OwPoint){start.x + MAX(dx, 0), start.y + MIN(dy, 0)};
    attend(self);
}

/* A drag that is cancelled ends too, but not at a release. */
static void
on_released(OwPlotView *self)
{
    GdkEvent *event = gtk_event_controller_get_current_event(GTK_EVENT_CONTROLLER(self->drag));
    GdkEventType type = event ? gdk_event_get_event_type(event) : GDK_DELETE;
    gboolean is_meant = type == GDK_BUTTON_RELEASE || type == GDK_TOUCH_END;

    if (self->is_dragging) {
        double limits[2];
        OwCorner corner = find_corner(self, limits);

        self->is_dragging = FALSE;
        self->pointer = (OwPoint){NAN, NAN};
        attend(self);
        if (is_meant)
            ow_corner_apply(&corner, self->workspace->document);
    } else if (is_meant) {
        show_dot(self);
    }
}

/* Any first step lands on the front's left end. */
static void
step(OwPlotView *self, int steps)
{
    if (!self->scatter || self->scatter->front->len == 0 || self->is_dragging)
        return;

    const GArray *front = self->scatter->front;
    gint64 from = isnan(self->front_value) ? -1 : (gint64)find_on_front(self);
    gint64 to = CLAMP(from + steps, 0, (gint64)front->len - 1);

    self->front_value = g_array_index(front, OwDot, to).point->values[0];
    self->pointer = (OwPoint){NAN, NAN};
    attend(self);
}

static gboolean
on_key(OwPlotView *self, guint key)
{
    switch (key) {
    case GDK_KEY_Left:
    case GDK_KEY_Right:
        step(self, key == GDK_KEY_Left ? -1 : 1);
        return TRUE;
    case GDK_KEY_Home:
    case GDK_KEY_End:
        step(self, key == GDK_KEY_Home ? -G_MAXINT : G_MAXINT);
        return TRUE;
    case GDK_KEY_Return:
    case GDK_KEY_KP_Enter:
        show_dot(self);
        return TRUE;
    case GDK_KEY_Escape:
        if (!self->is_dragging)
            return FALSE;
        cancel_drag(self);
        self->pointer = (OwPoint){NAN, NAN};
        attend(self);
        return TRUE;
    default:
        return FALSE;
    }
}

static void
on_focus_moved(OwPlotView *self)
{
    self->front_value = NAN;
    on_motion(self, self->pointer.x, self->pointer.y);
}

static void
on_sketched(OwPlotView *self)
{
    gtk_picture_set_paintable(self->sketch, GDK_PAINTABLE(ow_sketcher_get(self->sketcher, 0)));
}

static void
ow_plot_view_attach(OwPanel *panel, OwWorkspace *workspace)
{
    OwPlotView *self = OW_PLOT_VIEW(panel);

    self->workspace = workspace;
    self->sketcher = ow_sketcher_new(workspace->browser, SKETCH_WIDTH, SKETCH_HEIGHT);
    ow_watch(self->sketcher, "changed", on_sketched, self);
}

static void
ow_plot_view_finalize(GObject *object)
{
    OwPlotView *self = OW_PLOT_VIEW(object);

    g_clear_pointer(&self->scatter, ow_scatter_free);
    g_clear_pointer(&self->ground, cairo_surface_destroy);
    g_object_unref(self->sketcher);
    g_object_unref(self->overview);
    G_OBJECT_CLASS(ow_plot_view_parent_class)->finalize(object);
}

static void
ow_plot_view_class_init(OwPlotViewClass *klass)
{
    OW_PANEL_CLASS(klass)->attach = ow_plot_view_attach;
    G_OBJECT_CLASS(klass)->finalize = ow_plot_view_finalize;
    OW_SET_TEMPLATE(klass, "plot-view.ui");
    OW_BIND_CHILDREN(klass, OwPlotView, area, drag, frame, sketch, heading, text);
    OW_BIND_CALLBACKS(klass, lay_out, on_motion, on_left, on_pressed, on_dragged, on_released);
    OW_BIND_CALLBACKS(klass, on_key, on_focus_moved);
}

static void
ow_plot_view_init(OwPlotView *self)
{
    self->pointer = (OwPoint){NAN, NAN};
    self->front_value = NAN;
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_widget_set_size_request(GTK_WIDGET(self->sketch), SKETCH_WIDTH, SKETCH_HEIGHT);
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(self->area), draw, self, NULL);
}

GtkWidget *
ow_plot_view_new(OwWorkspace *workspace, OwOverview *overview)
{
    OwPlotView *self = g_object_new(OW_TYPE_PLOT_VIEW, "workspace", workspace, NULL);

    self->overview = g_object_ref(overview);
    self->findings = ow_overview_get_findings(overview);
    ow_watch(overview, "changed", refresh, self);
    ow_watch(overview, "landmarks-changed", refresh, self);
    ow_watch(adw_style_manager_get_default(), "notify", refresh, self);
    ow_watch(self, "notify::scale-factor", refresh, self);
    return GTK_WIDGET(self);
}
