#include "app/canvas/target.h"

#include "model/edit/crossings.h"
#include "model/edit/edit.h"

#define NODE_REACH 11.0 /* pixels */
#define ROAD_REACH 8.0
#define STREET_GLOW 14.0
#define CROSSING_REACH 4.0
#define MOST_CROSSING_REACH 3.0 /* metres, lest a far view join the next street */

OwPoint
ow_tool_snap_to_grid(OwToolContext *context, OwPoint world, gboolean suspended)
{
    /* Without the grid, a step finer than a pixel still keeps the file's numbers short. */
    double grid = suspended ? 0 : ow_tool_context_get_grid(context);
    double step = grid > 0 ? grid : pow(10, floor(log10(1 / context->view.scale)));
    OwPoint snapped = step >= 1
                          ? (OwPoint){round(world.x / step) * step, round(world.y / step) * step}
                          : (OwPoint){round(world.x / step) / round(1 / step),
                                      round(world.y / step) / round(1 / step)};

    return ow_point_confine((OwPoint){snapped.x + 0.0, snapped.y + 0.0});
}

OwTarget
ow_tool_pick(OwToolContext *context, const OwPointer *pointer)
{
    const OwGeometry *geometry = ow_document_get_geometry(context->workspace->document);
    double scale = context->view.scale;

    /* Zoomed far out, intersections would leave nothing of a road to click. */
    double node_reach = CLAMP(geometry->typical_length * scale / 4, 3, NODE_REACH);
    OwTarget target = {
        .node = ow_geometry_pick_node(geometry, pointer->world, node_reach / scale, OW_NONE),
        .road = OW_NONE};
    OwPlace place;

    if (target.node != OW_NONE) {
        target.at = geometry->network->nodes[target.node].at;
    } else if ((target.road = ow_geometry_pick_road(geometry, pointer->world, ROAD_REACH / scale,
                                                    &place)) != OW_NONE) {
        target.at = place.at;
        target.segment = place.segment;
    } else {
        target.at = ow_tool_snap_to_grid(context, pointer->world, FALSE);
    }
    return target;
}

OwTarget
ow_tool_snap(OwToolContext *context, const OwPointer *pointer)
{
    OwPointer on_grid = {.world = ow_tool_snap_to_grid(context, pointer->world, pointer->shift)};

    if (pointer->shift)
        return (OwTarget){OW_NONE, OW_NONE, 0, on_grid.world};

    /* The grid point may itself be on a node or a road, and must then not pass it by. */
    OwTarget direct = ow_tool_pick(context, pointer), snapped = ow_tool_pick(context, &on_grid);
    return direct.node == OW_NONE && (direct.road == OW_NONE || direct.road == snapped.road)
               ? snapped
               : direct;
}

guint
ow_target_make_node(const OwTarget *target, OwNetwork *network)
{
    if (target->node != OW_NONE)
        return target->node;
    if (target->road != OW_NONE)
        return ow_edit_split_road(network, target->road, target->at);
    return ow_network_add_node(network, NULL, target->at);
}

void
ow_tool_draw_ring(const OwStyle *style, OwPoint centre, double radius)
{
    OwPoint points[25];

    for (guint i = 0; i < G_N_ELEMENTS(points); i++)
        points[i] = (OwPoint){centre.x + radius * cos(i * G_PI / 12),
                              centre.y + radius * sin(i * G_PI / 12)};
    ow_draw_line(style, points, G_N_ELEMENTS(points),
                 &(OwPen){.color = style->palette->open, .width = 2});
}

void
ow_target_draw(const OwTarget *target, OwToolContext *context, const OwStyle *style)
{
    OwPoint pixel = ow_viewport_to_screen(&context->view, target->at);

    if (target->node == OW_NONE && ow_box_contains(style->clip, pixel))
        style->painter->disc(style->painter, pixel, 4, style->palette->open);
    if (target->node != OW_NONE || target->road != OW_NONE)
        ow_tool_draw_ring(style, pixel, 10);
}

OwPoint *
ow_tool_project(const OwToolContext *context, GArray *line)
{
    OwPoint *points = (OwPoint *)line->data;

    for (guint i = 0; i < line->len; i++)
        points[i] = ow_viewport_to_screen(&context->view, points[i]);
    return points;
}

void
ow_tool_draw_street(OwToolContext *context, guint road, const OwStyle *style)
{
    const OwGeometry *geometry = ow_document_get_geometry(context->workspace->document);
    const OwRoad *roads = geometry->network->roads;
    OwPen pen = {.color = ow_color_with_alpha(style->palette->open, 0.2), .width = STREET_GLOW};
    g_autoptr(GArray) line = g_array_new(FALSE, FALSE, sizeof(OwPoint));

    for (guint r = 0; r < geometry->network->n_roads; r++) {
        if (r != road && (!roads[road].street || roads[r].street != roads[road].street))
            continue;

        guint n;
        const OwPoint *points = ow_geometry_get_line(geometry, r, &n);

        g_array_append_vals(g_array_set_size(line, 0), points, n);
        ow_draw_line(style, ow_tool_project(context, line), n, &pen);
    }
}

double
ow_tool_get_crossing_reach(const OwToolContext *context)
{
    return MIN(CROSSING_REACH / context->view.scale, MOST_CROSSING_REACH);
}

void
ow_tool_draw_crossings(OwToolContext *context, const GArray *crossings, const OwStyle *style)
{
    for (guint i = 0; i < crossings->len && !context->bridging; i++) {
        const OwCrossing *crossing = &g_array_index(crossings, OwCrossing, i);
        OwTarget target = {crossing->node, crossing->road, 0, crossing->at};

        if (ow_box_contains(style->clip, ow_viewport_to_screen(&context->view, target.at)))
            ow_target_draw(&target, context, style);
    }
}

guint
ow_tool_commit_move(OwToolContext *context, OwNetwork *edited)
{
    OwDocument *document = context->workspace->document;

    if (!context->bridging)
        return ow_commit_joining(document, edited, NULL, ow_tool_get_crossing_reach(context));
    ow_document_commit(document, edited);
    return 0;
}
