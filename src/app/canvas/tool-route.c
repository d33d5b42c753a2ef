/* The tool that picks the two ends of a trip. */
#include "app/canvas/target.h"

static OwTrip *
trip_of(OwTool *tool)
{
    return ow_display_get_trip(tool->context->workspace->display);
}

/* The intersection under the pointer, or the nearer end of the road there. */
static guint
pick_place(OwTool *tool, const OwPointer *pointer)
{
    const OwNetwork *network = ow_tool_context_get_network(tool->context);
    OwTarget target = ow_tool_pick(tool->context, pointer);

    if (target.road == OW_NONE)
        return target.node;

    const OwRoad *road = &network->roads[target.road];
    return ow_point_distance(target.at, network->nodes[road->from].at) <
                   ow_point_distance(target.at, network->nodes[road->to].at)
               ? road->from
               : road->to;
}

static void
click(OwTool *tool, const OwPointer *pointer)
{
    guint place = pick_place(tool, pointer), from = ow_trip_get_end(trip_of(tool), OW_LEG_THERE);

    if (place == OW_NONE)
        return;
    if (from != OW_NONE && from != place && ow_trip_get_end(trip_of(tool), OW_LEG_BACK) == OW_NONE)
        ow_trip_set_ends(trip_of(tool), from, place);
    else
        ow_trip_set_ends(trip_of(tool), place, OW_NONE);
}

static void
drag(OwTool *tool, OwDragPhase phase, const OwPointer *pointer)
{
    if (phase == OW_DRAG_BEGIN)
        ow_trip_set_ends(trip_of(tool), OW_NONE, OW_NONE);
    if (phase != OW_DRAG_MOVE)
        click(tool, pointer);
}

static void
draw(OwTool *tool, const OwPointer *pointer, const OwStyle *style)
{
    const OwNetwork *network = ow_tool_context_get_network(tool->context);
    guint place = pointer ? pick_place(tool, pointer) : OW_NONE;

    if (place != OW_NONE)
        ow_target_draw(&(OwTarget){place, OW_NONE, 0, network->nodes[place].at}, tool->context,
                       style);
}

static gboolean
finish(OwTool *tool)
{
    return FALSE;
}

OwTool *
ow_route_tool_new(OwToolContext *context)
{
    OwTool tool = {
        .context = context,
        .cursor = "crosshair",
        .hint = _("Click two places to see the way there and back · Esc clears them"),
        .click = click,
        .drag = drag,
        .draw = draw,
        .finish = finish,

    };

    return g_memdup2(&tool, sizeof tool);
}
