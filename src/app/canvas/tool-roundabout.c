/* The tool that places roundabouts: a click for the usual size, or a drag from the middle. */
#include "app/canvas/target.h"
#include "app/canvas/typed-length.h"

#include "model/edit/roundabout.h"
#include "model/geometry/curve.h"

#define USUAL_RADIUS 36.0 /* pixels */
#define LEAST_RADIUS 8.0

typedef struct {
    OwTool tool;

    gboolean is_dragging;
    OwTarget centre; /* of the drag */
    OwTypedLength typed;
} RoundaboutTool;

typedef struct {
    OwPoint centre;
    double radius;
} Circle;

/* In steps of 5 m, or of what looks as long. */
static double
round_radius(const OwToolContext *context, double metres)
{
    double step = ow_round_step(LEAST_RADIUS / context->view.scale);

    return MAX(round(metres / step), 2) * step;
}

double
ow_tool_get_usual_radius(const OwToolContext *context, guint node)
{
    double radius = round_radius(context, USUAL_RADIUS / context->view.scale);

    return node == OW_NONE
               ? radius
               : ow_network_fit_roundabout(ow_tool_context_get_network(context), node, radius);
}

static Circle
aim(RoundaboutTool *self, const OwPointer *pointer)
{
    OwToolContext *context = self->tool.context;
    OwTarget centre = self->is_dragging ? self->centre : ow_tool_snap(context, pointer);
    double typed = ow_typed_length_get(&self->typed);

    if (self->is_dragging)
        return (Circle){centre.at,
                        round_radius(context, ow_point_distance(centre.at, pointer->world))};
    return (Circle){centre.at, typed > 0 ? typed : ow_tool_get_usual_radius(context, centre.node)};
}

static gboolean
finish(OwTool *tool)
{
    RoundaboutTool *self = (RoundaboutTool *)tool;
    gboolean was_busy = self->is_dragging || *self->typed.text;

    self->is_dragging = FALSE;
    self->typed = (OwTypedLength){0};
    return was_busy;
}

static void
network_changed(OwTool *tool)
{
    finish(tool);
}

static void
click(OwTool *tool, const OwPointer *pointer)
{
    OwDocument *document = tool->context->workspace->document;
    g_autoptr(OwNetwork) network = ow_document_begin_edit(document);
    Circle circle = aim((RoundaboutTool *)tool, pointer);

    if (pointer->is_double)
        return;
    finish(tool);
    ow_edit_add_roundabout(network, circle.centre, circle.radius);
    ow_document_commit(document, network);
}

static void
drag(OwTool *tool, OwDragPhase phase, const OwPointer *pointer)
{
    RoundaboutTool *self = (RoundaboutTool *)tool;

    if (phase == OW_DRAG_BEGIN) {
        self->centre = ow_tool_snap(tool->context, pointer);
        self->is_dragging = TRUE;
    } else if (phase == OW_DRAG_END && self->is_dragging) {
        click(tool, pointer);
    }
}

static gboolean
take_key(OwTool *tool, guint key, OwPointer *pointer)
{
    RoundaboutTool *self = (RoundaboutTool *)tool;

    if (!ow_typed_length_is_entered(&self->typed, key))
        return ow_typed_length_take_key(&self->typed, key);
    click(tool, &(OwPointer){.world = pointer->world});
    return TRUE;
}

static void
draw(OwTool *tool, const OwPointer *pointer, const OwStyle *style)
{
    RoundaboutTool *self = (RoundaboutTool *)tool;
    const OwViewport *view = &tool->context->view;

    if (!pointer)
        return;

    Circle circle = aim(self, pointer);
    gboolean is_clockwise = ow_tool_context_get_network(tool->context)->properties.drives_on_left;
    g_autoptr(GArray) rim =
        ow_curve_arc(circle.centre, circle.radius, 0, (is_clockwise ? -2 : 2) * G_PI);
    OwPoint *pixels = ow_tool_project(tool->context, rim);

    /* The veil shows what is about to go. */
    if (circle.radius * view->scale < view->width + view->height)
        style->painter->polygon(style->painter, pixels, rim->len,
                                ow_color_with_alpha(style->palette->paper, 0.8));
    ow_draw_road(style, OW_LOOK_ONE_WAY, pixels, rim->len, 0);
    ow_typed_length_draw(&self->typed, circle.radius, NULL, pixels[0], style);
}

OwTool *
ow_roundabout_tool_new(OwToolContext *context)
{
    RoundaboutTool *self = g_new0(RoundaboutTool, 1);
    const char *hint = _("Click to place a roundabout · Drag from its middle, or type a radius · "
                         "Network in the main menu sets the side of the road");

    self->tool = (OwTool){.context = context,
                          .cursor = "crosshair",
                          .hint = hint,
                          .click = click,
                          .drag = drag,
                          .draw = draw,
                          .finish = finish,
                          .network_changed = network_changed,
                          .key = take_key,
                          .adds_points = TRUE,
                          .aims_at_nodes = TRUE};
    return &self->tool;
}
