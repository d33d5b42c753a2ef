/* The tool that marks a known distance on the background image, to set its scale. */
#include "app/canvas/target.h"

typedef struct {
    OwTool tool;
    gboolean has_start;
    OwPoint start;
} Ruler;

static gboolean
finish(OwTool *tool)
{
    gboolean had_start = ((Ruler *)tool)->has_start;

    ((Ruler *)tool)->has_start = FALSE;
    return had_start;
}

static void
click(OwTool *tool, const OwPointer *pointer)
{
    Ruler *self = (Ruler *)tool;
    OwPoint end = pointer->world;

    if (!self->has_start) {
        self->start = end;
        self->has_start = TRUE;
    } else if (ow_point_distance(self->start, end) * tool->context->view.scale > 5) {
        finish(tool);
        tool->context->activate(tool->context, "win.scale-backdrop",
                                g_variant_new_double(ow_point_distance(self->start, end)));
    }
}

static void
drag(OwTool *tool, OwDragPhase phase, const OwPointer *pointer)
{
    if (phase == OW_DRAG_END || (phase == OW_DRAG_BEGIN && !((Ruler *)tool)->has_start))
        click(tool, pointer);
}

static void
draw(OwTool *tool, const OwPointer *pointer, const OwStyle *style)
{
    Ruler *self = (Ruler *)tool;

    if (!self->has_start || !pointer)
        return;

    OwPoint ends[] = {ow_viewport_to_screen(&tool->context->view, self->start), pointer->pixel};
    ow_draw_line(style, ends, 2, &(OwPen){style->palette->open, 2, 6, 4});
    ow_tool_draw_ring(style, ends[0], 4);
}

OwTool *
ow_ruler_tool_new(OwToolContext *context)
{
    Ruler *self = g_new0(Ruler, 1);

    self->tool = (OwTool){
        .context = context,
        .cursor = "crosshair",
        .hint = _("To set the image’s scale, click both ends of a distance that you know"),
        .click = click,
        .drag = drag,
        .draw = draw,
        .finish = finish,
    };
    return &self->tool;
}
