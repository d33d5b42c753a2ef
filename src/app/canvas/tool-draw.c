/* The tools that add things: chains of roads, intersections, and an evacuation's marks. */
#include "app/canvas/target.h"
#include "app/canvas/typed-length.h"

#include "model/edit/crossings.h"
#include "model/edit/curves.h"
#include "model/street.h"

#include <gdk/gdk.h>

enum { MOST_BENDS = 256 };

typedef struct {
    OwTool tool;
    OwRoadKind kind;
    gboolean has_sharp_bends; /* otherwise a road curves through them */

    gboolean is_drawing;
    gboolean was_drawing; /* when the present drag began */
    OwTarget start;       /* of the next road; nothing is added until that road is */
    OwPoint bends[MOST_BENDS];
    guint n_bends;
    guint last_road; /* of this chain, or OW_NONE */
    OwPoint heading; /* with which that road ends */
    gboolean is_committing;
    OwTypedLength typed; /* of the next road */
} DrawTool;

static gboolean
finish(OwTool *tool)
{
    DrawTool *self = (DrawTool *)tool;
    gboolean was_drawing = self->is_drawing;

    self->is_drawing = FALSE;
    self->typed = (OwTypedLength){0};
    self->n_bends = 0;
    self->last_road = OW_NONE;
    return was_drawing;
}

static void
network_changed(OwTool *tool)
{
    if (!((DrawTool *)tool)->is_committing)
        finish(tool);
}

/* The crossings of the last road, and of the nodes from @first_node on. */
static GArray *
find_crossings(const DrawTool *self, const OwNetwork *network, guint first_node)
{
    g_autoptr(OwSelection) added = ow_selection_new(network);

    added->roads[network->n_roads - 1] = TRUE;
    memset(added->nodes + first_node, TRUE, network->n_nodes - first_node);
    return ow_crossings_find(network, added, ow_tool_get_crossing_reach(self->tool.context));
}

/* The last road becomes the chain that a click at each of its crossings would have made. */
static void
join_crossings(const DrawTool *self, OwNetwork *network, guint first_node)
{
    g_autoptr(GArray) crossings = find_crossings(self, network, first_node);

    ow_crossings_join(network, crossings, NULL);
}

/* The node @at a place: @node, unless joining has merged or renumbered it. */
static guint
find_again(const OwNetwork *network, guint node, OwPoint at)
{
    node = MIN(node, network->n_nodes - 1);
    for (guint v = 0; v < network->n_nodes; v++)
        if (ow_point_distance(network->nodes[v].at, at) <
            ow_point_distance(network->nodes[node].at, at))
            node = v;
    return node;
}

/* The OwPoints of the next road, if it were to go to @end. */
static GArray *
trace_next_road(const DrawTool *self, OwPoint end)
{
    g_autoptr(GArray) clicks = g_array_new(FALSE, FALSE, sizeof(OwPoint));

    g_array_append_val(clicks, self->start.at);
    g_array_append_vals(clicks, self->bends, self->n_bends);
    g_array_append_val(clicks, end);
    if (self->has_sharp_bends)
        return g_steal_pointer(&clicks);
    return ow_curve_through((OwPoint *)clicks->data, clicks->len,
                            self->last_road != OW_NONE ? &self->heading : NULL);
}

static OwPoint
heading_after(const GArray *line, guint point)
{
    return ow_point_heading(g_array_index(line, OwPoint, point),
                            g_array_index(line, OwPoint, point + 1));
}

static gboolean
continues_street(const DrawTool *self, const GArray *line)
{
    return self->last_road != OW_NONE &&
           ow_turn_between(self->heading, heading_after(line, 0)) < OW_CORNER_TURN;
}

static void
add_road(DrawTool *self, OwTarget end)
{
    OwDocument *document = self->tool.context->workspace->document;
    g_autoptr(OwNetwork) network = ow_document_begin_edit(document);
    guint n_nodes = network->n_nodes;
    g_autoptr(GArray) line = trace_next_road(self, end.at);
    const OwStreet *street =
        continues_street(self, line) ? ow_network_ensure_street(network, self->last_road) : NULL;
    guint from = ow_target_make_node(&self->start, network);

    /* Splitting a road for the start may have moved the end into its second half. */
    if (self->start.road != OW_NONE && end.road == self->start.road) {
        g_autoptr(OwGeometry) geometry = ow_geometry_new(network);
        OwPlace place;

        end.road = ow_geometry_pick_road(geometry, end.at, INFINITY, &place);
    }

    guint to = ow_target_make_node(&end, network);
    guint road = ow_network_add_road(network, NULL, from, to, self->kind);
    OwPoint at = network->nodes[to].at;

    ow_edit_lay_road(network, road, line);
    ow_road_set_street(&network->roads[road], street, street ? road : 0, OW_FORWARD);
    if (!self->tool.context->bridging)
        join_crossings(self, network, n_nodes);
    to = find_again(network, to, at);
    self->start = (OwTarget){.node = to, .road = OW_NONE, .at = network->nodes[to].at};
    self->n_bends = 0;
    self->last_road = road < network->n_roads ? road : OW_NONE;
    self->heading = heading_after(line, line->len - 2);
    self->typed = (OwTypedLength){0};
    self->is_committing = TRUE;
    ow_document_commit(document, network);
    self->is_committing = FALSE;
}

static void
road_click(OwTool *tool, const OwPointer *pointer)
{
    DrawTool *self = (DrawTool *)tool;
    OwTarget target = ow_tool_snap(tool->context, pointer);
    gboolean is_at_start =
        ow_point_distance(target.at, self->start.at) * tool->context->view.scale < 3;

    if (!self->is_drawing) {
        self->start = target;
        self->is_drawing = TRUE;
    } else if (pointer->control && !is_at_start) {
        self->bends[self->n_bends] = target.at;
        self->n_bends += self->n_bends + 1 < MOST_BENDS;
    } else if (pointer->is_double || (is_at_start && self->n_bends < 2)) {
        finish(tool);
    } else {
        /* A loop back to a start that does not exist yet ends at the node about to be made. */
        if (is_at_start && self->start.node == OW_NONE)
            target = (OwTarget){.node = ow_tool_context_get_network(tool->context)->n_nodes,
                                .road = OW_NONE,
                                .at = self->start.at};
        add_road(self, target);
    }
}

/* Where the next road ends: at the pointer, or on the way there once a length is typed. */
static OwTarget
aim(DrawTool *self, const OwPointer *pointer)
{
    OwTarget target = ow_tool_snap(self->tool.context, pointer);
    OwPoint from = self->n_bends > 0 ? self->bends[self->n_bends - 1] : self->start.at;
    double metres = ow_typed_length_get(&self->typed);

    if (metres == 0)
        return target;

    OwPoint heading = ow_point_heading(from, pointer->is_cursor ? pointer->world : target.at);
    OwPoint end = ow_point_offset(from, heading, metres, 0);
    OwTarget there = ow_tool_pick(self->tool.context, &(OwPointer){.world = end});

    if (MAX(fabs(end.x), fabs(end.y)) > OW_MAX_COORDINATE)
        return target;
    return ow_point_distance(there.at, end) < 1e-6 * metres ? there
                                                            : (OwTarget){OW_NONE, OW_NONE, 0, end};
}

static gboolean
road_key(OwTool *tool, guint key, OwPointer *pointer)
{
    DrawTool *self = (DrawTool *)tool;

    if (!self->is_drawing)
        return FALSE;
    if (key == GDK_KEY_B) {
        self->has_sharp_bends = !self->has_sharp_bends;
    } else if (ow_typed_length_is_entered(&self->typed, key)) {
        add_road(self, aim(self, pointer));
        pointer->world = self->start.at;
    } else {
        return ow_typed_length_take_key(&self->typed, key);
    }
    return TRUE;
}

/* A drag draws one road by itself. In a chain it is just a click that slipped. */
static void
road_drag(OwTool *tool, OwDragPhase phase, const OwPointer *pointer)
{
    DrawTool *self = (DrawTool *)tool;

    if (phase == OW_DRAG_BEGIN)
        self->was_drawing = self->is_drawing;
    if (phase == OW_DRAG_END || (phase == OW_DRAG_BEGIN && !self->was_drawing))
        road_click(tool, pointer);
    if (phase == OW_DRAG_END && !self->was_drawing)
        finish(tool);
}

static void
draw_next_road(DrawTool *self, GArray *line, const OwStyle *style)
{
    guint n = line->len;
    double metres = ow_line_length((OwPoint *)line->data, n);
    const OwPoint *pixels = ow_tool_project(self->tool.context, line);
    const char *note =
        self->has_sharp_bends ? _("Shift+B for a curve") : _("Shift+B for sharp bends");

    if (self->kind == OW_ROAD_TWO_WAY)
        ow_draw_casing(style, pixels, n);
    ow_draw_road(style, self->kind == OW_ROAD_TWO_WAY ? OW_LOOK_TWO_WAY : OW_LOOK_UNDECIDED, pixels,
                 n, 0);
    ow_typed_length_draw(&self->typed, metres, self->n_bends > 0 ? note : NULL, pixels[n - 1],
                         style);
}

static void
add_line(OwNetwork *network, OwPoint start, const OwPoint *bends, guint n_bends, OwPoint end)
{
    guint from = ow_network_add_node(network, NULL, start);
    guint to = ow_network_add_node(network, NULL, end);

    ow_network_set_bends(network, ow_network_add_road(network, NULL, from, to, OW_ROAD_TWO_WAY),
                         bends, n_bends);
}

/* This runs for every frame, so it looks at a copy of the nearby roads only. */
static void
draw_next_crossings(DrawTool *self, const GArray *line, const OwStyle *style)
{
    OwToolContext *context = self->tool.context;
    const OwGeometry *geometry = ow_document_get_geometry(context->workspace->document);
    const OwNetwork *network = geometry->network;
    g_autoptr(OwNetwork) nearby = ow_network_new();
    const OwPoint *points = (OwPoint *)line->data;
    OwBox box = OW_BOX_EMPTY;

    for (guint i = 0; i < line->len; i++)
        ow_box_include(&box, points[i]);

    g_autoptr(GArray) roads =
        ow_geometry_find_roads(geometry, ow_box_grow(box, ow_tool_get_crossing_reach(context)));
    for (guint i = 0; i < roads->len; i++) {
        const OwRoad *road = &network->roads[g_array_index(roads, guint, i)];

        add_line(nearby, network->nodes[road->from].at, road->bends, road->n_bends,
                 network->nodes[road->to].at);
    }
    add_line(nearby, points[0], points + 1, line->len - 2, points[line->len - 1]);

    g_autoptr(GArray) crossings = find_crossings(self, nearby, nearby->n_nodes);
    ow_tool_draw_crossings(context, crossings, style);
}

static void
draw(OwTool *tool, const OwPointer *pointer, const OwStyle *style)
{
    DrawTool *self = (DrawTool *)tool;

    if (pointer) {
        OwTarget target = aim(self, pointer);

        if (self->is_drawing) {
            g_autoptr(GArray) line = trace_next_road(self, target.at);

            if (continues_street(self, line))
                ow_tool_draw_street(tool->context, self->last_road, style);
            draw_next_crossings(self, line, style);
            draw_next_road(self, line, style);
        }
        ow_target_draw(&target, tool->context, style);
    }
    if (self->is_drawing)
        ow_target_draw(&self->start, tool->context, style);
}

static void
node_click(OwTool *tool, const OwPointer *pointer)
{
    OwDocument *document = tool->context->workspace->document;
    g_autoptr(OwNetwork) network = ow_document_begin_edit(document);
    OwTarget target = ow_tool_snap(tool->context, pointer);

    ow_target_make_node(&target, network);
    ow_document_commit(document, network);
}

static void
mark_click(OwTool *tool, const OwPointer *pointer)
{
    OwDocument *document = tool->context->workspace->document;
    g_autoptr(OwNetwork) network = ow_document_begin_edit(document);
    guint node = ow_tool_pick(tool->context, pointer).node;

    if (node == OW_NONE)
        return;
    network->nodes[node].terminal =
        network->properties.goal.kind != OW_GOAL_ACYCLIC || !network->nodes[node].terminal;
    network->properties.goal.kind = OW_GOAL_ACYCLIC;
    ow_document_commit(document, network);
}

static void
mark_draw(OwTool *tool, const OwPointer *pointer, const OwStyle *style)
{
    OwTarget target = pointer ? ow_tool_pick(tool->context, pointer) : (OwTarget){.node = OW_NONE};

    if (target.node != OW_NONE)
        ow_target_draw(&target, tool->context, style);
}

static void
click_at_end(OwTool *tool, OwDragPhase phase, const OwPointer *pointer)
{
    if (phase == OW_DRAG_END)
        tool->click(tool, pointer);
}

static OwTool *
road_tool_new(OwToolContext *context, OwRoadKind kind)
{
    DrawTool *self = g_new0(DrawTool, 1);
    const char *hint = _("Click from corner to corner · Type a length · Ctrl+click curves · Hold Z "
                         "for a bridge · Shift stops snapping · Esc ends");

    self->tool = (OwTool){.context = context,
                          .cursor = "crosshair",
                          .hint = hint,
                          .click = road_click,
                          .drag = road_drag,
                          .draw = draw,
                          .finish = finish,
                          .network_changed = network_changed,
                          .key = road_key,
                          .adds_points = TRUE,
                          .aims_at_nodes = TRUE};
    self->kind = kind;
    self->last_road = OW_NONE;
    return &self->tool;
}

OwTool *
ow_two_way_tool_new(OwToolContext *context)
{
    return road_tool_new(context, OW_ROAD_TWO_WAY);
}

OwTool *
ow_one_way_tool_new(OwToolContext *context)
{
    return road_tool_new(context, OW_ROAD_ONE_WAY);
}

OwTool *
ow_node_tool_new(OwToolContext *context)
{
    OwTool *tool = road_tool_new(context, OW_ROAD_TWO_WAY);

    tool->hint = _("Click to place an intersection · Click a road to split it");
    tool->click = node_click;
    tool->drag = click_at_end;
    return tool;
}

OwTool *
ow_mark_tool_new(OwToolContext *context)
{
    OwTool *tool = ow_node_tool_new(context);

    tool->hint = _("Click an intersection to mark it for the evacuation · Click again to clear it");
    tool->click = mark_click;
    tool->draw = mark_draw;
    tool->adds_points = FALSE;
    return tool;
}
