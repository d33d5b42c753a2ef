/* The tool that selects, moves, bends, merges, locks and bans turns. */
#include "app/canvas/target.h"
#include "app/state/mover.h"

#include "app/state/document/rules.h"
#include "app/state/junction.h"
#include "model/edit/curves.h"
#include "model/edit/edit.h"
#include "model/edit/street-edit.h"
#include "words/describe.h"

#define HANDLE_REACH 8.0 /* pixels */
#define MERGE_REACH 12.0

typedef enum {
    DRAG_NOTHING,
    DRAG_AREA,
    DRAG_SELECTION,
    DRAG_BEND,
    DRAG_NEW_BEND,
    DRAG_CURVE
} DragKind;

typedef struct {
    OwTool tool;

    DragKind drag;
    OwPointer press;
    OwTarget held;
    guint bend;
    guint merge_into;      /* the node under a single dragged one, or OW_NONE */
    gboolean is_lasso;     /* every drag draws an area, by hand */
    GArray *outline;       /* of the area, in the world */
    OwMover *mover;        /* NULL until something is moved */
    gboolean click_locked; /* the last click changed a lock */
} SelectTool;

static OwDocument *
document_of(const SelectTool *self)
{
    return self->tool.context->workspace->document;
}

static guint8 *
flag_of(OwSelection *selection, const OwTarget *target)
{
    if (target->node != OW_NONE)
        return &selection->nodes[target->node];
    return target->road != OW_NONE ? &selection->roads[target->road] : NULL;
}

/* Makes sure that the target is selected, and if it was not, drops the rest unless @adding. */
static void
include(OwDocument *document, const OwTarget *target, gboolean adding)
{
    OwSelection *selection = ow_document_get_selection(document);
    guint8 *flag = flag_of(selection, target);

    if (!adding && !(flag && *flag))
        ow_selection_set_all(selection, FALSE);
    if (flag)
        *flag = TRUE;
    ow_document_announce_selection(document);
}

void
ow_select_for_menu(OwToolContext *context, const OwPointer *pointer)
{
    OwTarget target = ow_tool_pick(context, pointer);

    include(context->workspace->document, &target,
            target.node == OW_NONE && target.road == OW_NONE);
}

static guint
only_selected_road(const SelectTool *self)
{
    const OwSelection *selection = ow_document_get_selection(document_of(self));

    return ow_selection_count_roads(selection) == 1 ? ow_selection_first_road(selection) : OW_NONE;
}

/* A curve has none, since it can be held anywhere. */
static guint
count_handles(const OwNetwork *network, guint road)
{
    return road == OW_NONE || ow_network_is_curve(network, road) ? 0 : network->roads[road].n_bends;
}

static guint
pick_bend(const SelectTool *self, guint road, const OwPointer *pointer)
{
    const OwNetwork *network = ow_document_get_network(document_of(self));
    double reach = HANDLE_REACH / self->tool.context->view.scale;
    guint best = OW_NONE;

    for (guint i = 0, n = count_handles(network, road); i < n; i++) {
        double distance = ow_point_distance(network->roads[road].bends[i], pointer->world);

        if (distance < reach) {
            reach = distance;
            best = i;
        }
    }
    return best;
}

static gboolean
pick_arrow(const SelectTool *self, const OwTarget *target, const OwPointer *pointer, OwPoint *arrow)
{
    OwToolContext *context = self->tool.context;

    return target->road != OW_NONE && !pointer->shift && !pointer->is_cursor && !self->is_lasso &&
           ow_scene_find_arrow(ow_display_get_scene(context->workspace->display), &context->view,
                               target->road, pointer->pixel, arrow) &&
           ow_point_distance(*arrow, pointer->pixel) <= HANDLE_REACH;
}

/* A map's one-way roads are all locked, and the click that selects one may well hit an arrow. So it
 * takes another to unlock it. */
static gboolean
click_would_toggle(const SelectTool *self, guint road)
{
    return ow_document_get_network(document_of(self))->roads[road].lock == OW_OPEN ||
           road == only_selected_road(self);
}

static void
toggle_lock(SelectTool *self, guint road)
{
    g_autoptr(OwNetwork) network = ow_document_begin_edit(document_of(self));
    const OwLayout *layout = ow_browser_get_layout(self->tool.context->workspace->browser);

    network->roads[road].lock = network->roads[road].lock == OW_OPEN ? layout->way[road] : OW_OPEN;
    ow_document_commit(document_of(self), network);
    if (network->roads[road].lock == OW_OPEN)
        self->tool.context->activate(self->tool.context, "win.report-unlocked", NULL);
}

/* The keyboard's cursor and Shift reach through the turns, to the roads below them. */
static guint
find_turn_under(const GArray *turns, const OwPointer *pointer)
{
    return pointer && !pointer->shift && !pointer->is_cursor ? ow_pick_turn(turns, pointer->pixel)
                                                             : OW_NONE;
}

static gboolean
pick_turn(const SelectTool *self, const OwPointer *pointer, OwTurnArrow *arrow)
{
    OwToolContext *context = self->tool.context;
    guint in_focus;
    g_autoptr(GArray) turns =
        ow_junction_lay_out_turns(context->workspace, &context->view, &in_focus);
    guint picked = find_turn_under(turns, pointer);

    if (picked != OW_NONE)
        *arrow = g_array_index(turns, OwTurnArrow, picked);
    return picked != OW_NONE;
}

static void
double_click(SelectTool *self, const OwTarget *target, const OwPointer *pointer)
{
    OwDocument *document = document_of(self);
    guint bend = pick_bend(self, target->road, pointer);

    /* The first click was not meant for the arrow that it happened to hit. */
    if (self->click_locked && ow_document_can_undo(document))
        ow_document_undo(document);

    if (bend != OW_NONE && pointer->control) {
        g_autoptr(OwNetwork) network = ow_document_begin_edit(document);

        ow_edit_remove_bend(network, target->road, bend);
        ow_tool_commit_move(self->tool.context, network);
    } else {
        include(document, target, pointer->shift);
        ow_streets_select(ow_document_get_network(document), ow_document_get_selection(document));
        ow_document_announce_selection(document);
    }
}

static void
click(OwTool *tool, const OwPointer *pointer)
{
    SelectTool *self = (SelectTool *)tool;
    OwTarget target = ow_tool_pick(tool->context, pointer);
    OwSelection *selection = ow_document_get_selection(document_of(self));
    guint8 *flag = flag_of(selection, &target);
    OwPoint arrow;
    OwTurnArrow turn;

    if (pick_turn(self, pointer, &turn)) {
        self->click_locked = FALSE;
        ow_rules_set_banned(document_of(self), turn.turn, !turn.is_banned);
        return;
    }
    if (pointer->is_double && target.road != OW_NONE) {
        double_click(self, &target, pointer);
        self->click_locked = FALSE;
        return;
    }
    self->click_locked =
        pick_arrow(self, &target, pointer, &arrow) && click_would_toggle(self, target.road);
    if (!pointer->shift)
        ow_selection_set_all(selection, FALSE);
    if (flag)
        *flag = !*flag;
    ow_document_announce_selection(document_of(self));
    if (self->click_locked)
        toggle_lock(self, target.road);
}

static void
begin_drag(SelectTool *self, const OwPointer *pointer)
{
    OwDocument *document = document_of(self);
    OwSelection *selection = ow_document_get_selection(document);

    self->press = *pointer;
    self->held = ow_tool_pick(self->tool.context, pointer);
    self->merge_into = OW_NONE;
    if (self->is_lasso || !flag_of(selection, &self->held)) {
        self->outline = g_array_new(FALSE, FALSE, sizeof(OwPoint));
        self->drag = DRAG_AREA;
        return;
    }

    include(document, &self->held, pointer->shift);
    if (self->held.road == OW_NONE ||
        ow_selection_count_roads(selection) + ow_selection_count_nodes(selection) > 1) {
        self->drag = DRAG_SELECTION;
    } else if (ow_network_is_curve(ow_document_get_network(document), self->held.road)) {
        self->drag = DRAG_CURVE;
    } else if ((self->bend = pick_bend(self, self->held.road, pointer)) != OW_NONE) {
        self->drag = DRAG_BEND;
    } else {
        self->drag = DRAG_NEW_BEND;
        self->bend = MIN(self->held.segment,
                         ow_document_get_network(document)->roads[self->held.road].n_bends);
    }
}

/* Where a dragged @node lands: on a road under the pointer, other than its own, or else at @to. */
static OwPoint
land_on_road(const SelectTool *self, guint node, const OwPointer *pointer, OwPoint to)
{
    const OwGeometry *geometry = ow_document_get_geometry(document_of(self));
    double reach = HANDLE_REACH / self->tool.context->view.scale;
    g_autoptr(GArray) roads =
        ow_geometry_find_roads(geometry, ow_box_around(pointer->world, reach));
    OwPoint best = to;

    for (guint i = 0; i < roads->len; i++) {
        guint road = g_array_index(roads, guint, i), n;
        const OwRoad *record = &geometry->network->roads[road];
        const OwPoint *line = ow_geometry_get_line(geometry, road, &n);
        double distance =
            ow_point_distance(ow_line_nearest(line, n, pointer->world).at, pointer->world);

        if (record->from != node && record->to != node && distance < reach) {
            reach = distance;
            best = ow_line_nearest(line, n, to).at;
        }
    }
    return best;
}

static OwMove
aim_selection(SelectTool *self, const OwPointer *pointer)
{
    const OwNetwork *network = ow_document_get_network(document_of(self));
    OwToolContext *context = self->tool.context;
    const OwSelection *selection = ow_document_get_selection(document_of(self));
    guint node =
        self->held.node != OW_NONE ? self->held.node : network->roads[self->held.road].from;
    OwPoint from = network->nodes[node].at;
    OwPoint to = ow_tool_snap_to_grid(
        context, ow_point_add(from, ow_point_sub(pointer->world, self->press.world)),
        pointer->shift);

    self->merge_into = OW_NONE;
    if (!pointer->shift && ow_selection_count_nodes(selection) == 1 &&
        ow_selection_count_roads(selection) == 0) {
        const OwGeometry *geometry = ow_document_get_geometry(document_of(self));
        double scale = context->view.scale;

        self->merge_into =
            ow_geometry_pick_node(geometry, pointer->world, MERGE_REACH / scale, node);
        if (self->merge_into == OW_NONE)
            self->merge_into = ow_geometry_pick_node(geometry, to, 1 / scale, node);
        if (!context->bridging)
            to = land_on_road(self, node, pointer, to);
    }
    if (self->merge_into != OW_NONE)
        to = network->nodes[self->merge_into].at;
    return (OwMove){.kind = OW_MOVE_SELECTION, .node = node, .to = to};
}

static OwMove
aim_bend(const SelectTool *self, const OwPointer *pointer)
{
    if (self->drag == DRAG_CURVE)
        return (OwMove){.kind = OW_MOVE_CURVE,
                        .road = self->held.road,
                        .held = self->held.at,
                        .to = pointer->world};
    return (OwMove){.kind = self->drag == DRAG_BEND ? OW_MOVE_BEND : OW_MOVE_NEW_BEND,
                    .road = self->held.road,
                    .bend = self->bend,
                    .to = ow_tool_snap_to_grid(self->tool.context, pointer->world, pointer->shift)};
}

static void
drag_area(SelectTool *self, OwDragPhase phase, const OwPointer *pointer)
{
    OwDocument *document = document_of(self);
    OwPoint a = self->press.world, b = pointer->world;

    if (self->is_lasso)
        g_array_append_val(self->outline, b);
    else
        g_array_append_vals(g_array_set_size(self->outline, 0),
                            (OwPoint[]){a, {b.x, a.y}, b, {a.x, b.y}}, 4);
    if (phase != OW_DRAG_END)
        return;
    if (!self->press.shift)
        ow_selection_set_all(ow_document_get_selection(document), FALSE);
    ow_selection_add_area(ow_document_get_selection(document), ow_document_get_network(document),
                          (OwPoint *)self->outline->data, self->outline->len);
    ow_document_announce_selection(document);
}

static void
drag_edit(SelectTool *self, OwDragPhase phase, const OwPointer *pointer)
{
    OwMove move =
        self->drag == DRAG_SELECTION ? aim_selection(self, pointer) : aim_bend(self, pointer);

    if (phase != OW_DRAG_END) {
        if (!self->mover)
            self->mover = ow_mover_new(self->tool.context->workspace->display);
        ow_mover_show(self->mover, &move, ow_tool_get_crossing_reach(self->tool.context));
        return;
    }

    g_autoptr(OwNetwork) network = ow_document_begin_edit(document_of(self));

    ow_move_apply(&move, network, ow_document_get_selection(document_of(self)));
    if (self->merge_into != OW_NONE)
        ow_edit_merge_nodes(network, self->held.node, self->merge_into);
    ow_display_set_preview(self->tool.context->workspace->display, NULL, NULL);
    ow_tool_commit_move(self->tool.context, network);
}

static void
drag(OwTool *tool, OwDragPhase phase, const OwPointer *pointer)
{
    SelectTool *self = (SelectTool *)tool;

    if (phase == OW_DRAG_BEGIN)
        begin_drag(self, pointer);
    if (self->drag == DRAG_AREA)
        drag_area(self, phase, pointer);
    else if (self->drag != DRAG_NOTHING && phase != OW_DRAG_BEGIN)
        drag_edit(self, phase, pointer);
    if (phase == OW_DRAG_END)
        tool->finish(tool);
}

static void
draw_area(const SelectTool *self, const OwStyle *style)
{
    guint n = self->outline->len;
    g_autofree OwPoint *pixels = g_new(OwPoint, n + 1);

    for (guint i = 0; n > 0 && i <= n; i++)
        pixels[i] = ow_viewport_to_screen(&self->tool.context->view,
                                          g_array_index(self->outline, OwPoint, i % n));
    style->painter->polygon(style->painter, pixels, n,
                            ow_color_with_alpha(style->palette->open, 0.12));
    ow_draw_line(style, pixels, n + 1, &(OwPen){.color = style->palette->open, .width = 1});
}

static void
draw_handles(const SelectTool *self, const OwStyle *style)
{
    const OwNetwork *network =
        ow_display_get_scene(self->tool.context->workspace->display)->geometry->network;
    guint road = only_selected_road(self);

    for (guint i = 0, n = count_handles(network, road); i < n; i++) {
        OwPoint pixel =
            ow_viewport_to_screen(&self->tool.context->view, network->roads[road].bends[i]);

        if (ow_box_contains(style->clip, pixel)) {
            ow_paint_box(style->painter, ow_box_around(pixel, 4), style->palette->open);
            ow_paint_box(style->painter, ow_box_around(pixel, 2.5), style->palette->paper);
        }
    }
}

/* Returns whether the pointer is on one. */
static gboolean
draw_turns(const SelectTool *self, const OwPointer *pointer, const OwStyle *style)
{
    OwToolContext *context = self->tool.context;
    guint in_focus;
    g_autoptr(GArray) turns =
        ow_junction_lay_out_turns(context->workspace, &context->view, &in_focus);
    guint picked = find_turn_under(turns, pointer);

    ow_draw_turns(style, turns, in_focus != OW_NONE ? in_focus : picked);
    return picked != OW_NONE;
}

static void
draw(OwTool *tool, const OwPointer *pointer, const OwStyle *style)
{
    SelectTool *self = (SelectTool *)tool;
    const OwNetwork *network = ow_document_get_network(document_of(self));
    const OwViewport *view = &tool->context->view;
    OwPoint arrow;

    draw_handles(self, style);
    if (self->drag == DRAG_NOTHING && draw_turns(self, pointer, style))
        return;
    if (self->mover && ow_mover_get_crossings(self->mover))
        ow_tool_draw_crossings(tool->context, ow_mover_get_crossings(self->mover), style);
    if (self->drag == DRAG_AREA) {
        draw_area(self, style);
    } else if (self->drag == DRAG_SELECTION && self->merge_into != OW_NONE) {
        ow_tool_draw_ring(style, ow_viewport_to_screen(view, network->nodes[self->merge_into].at),
                          16);
    } else if (self->drag == DRAG_NOTHING && pointer) {
        OwTarget target = ow_tool_pick(tool->context, pointer);

        if (target.road != OW_NONE)
            ow_tool_draw_street(tool->context, target.road, style);
        if (target.node != OW_NONE)
            ow_target_draw(&target, tool->context, style);
        else if (pick_arrow(self, &target, pointer, &arrow) &&
                 click_would_toggle(self, target.road))
            ow_tool_draw_ring(style, arrow, 14);
    }
}

static char *
explain_turn(const OwNetwork *network, const OwTurnArrow *arrow)
{
    g_autofree char *movement = ow_describe_movement(network, arrow);

    /* Translators: %s is a turn, such as "Turn left into High Street". */
    return g_strdup_printf(arrow->is_banned ? _("%s · Click to allow") : _("%s · Click to ban"),
                           movement);
}

static char *
explain(OwTool *tool, const OwPointer *pointer)
{
    SelectTool *self = (SelectTool *)tool;
    const OwNetwork *network = ow_document_get_network(document_of(self));
    OwTarget target = ow_tool_pick(tool->context, pointer);
    OwPoint arrow;
    OwTurnArrow turn;

    if (pick_turn(self, pointer, &turn))
        return explain_turn(network, &turn);
    if (target.road != OW_NONE && target.road == only_selected_road(self) &&
        pick_bend(self, target.road, pointer) != OW_NONE)
        return g_strdup(
            _("Drag to move this bend · Ctrl+double-click removes it · Shift+B smooths the road"));
    if (pick_arrow(self, &target, pointer, &arrow))
        return g_strdup(network->roads[target.road].lock == OW_OPEN
                            ? _("Click to lock this direction")
                        : click_would_toggle(self, target.road)
                            ? _("Click to unlock")
                            : _("Locked · Click to select, and again to unlock"));
    if (target.road == OW_NONE)
        return NULL;

    const OwScene *scene = ow_display_get_scene(tool->context->workspace->display);
    if (scene->shares && ow_way_is_directed(scene->layout->way[target.road]))
        return g_strdup_printf(_("Runs this way in %.0f %% of the layouts"),
                               100 * scene->shares[target.road]);

    char *traffic = ow_display_explain_traffic(tool->context->workspace->display, target.road);

    return traffic ? traffic : g_strdup(network->roads[target.road].name);
}

static gboolean
finish(OwTool *tool)
{
    SelectTool *self = (SelectTool *)tool;
    gboolean was_dragging = self->drag != DRAG_NOTHING;

    self->drag = DRAG_NOTHING;
    g_clear_pointer(&self->outline, g_array_unref);
    g_clear_pointer(&self->mover, ow_mover_free);
    return was_dragging;
}

static void
network_changed(OwTool *tool)
{
    finish(tool);
}

OwTool *
ow_select_tool_new(OwToolContext *context)
{
    SelectTool *self = g_new0(SelectTool, 1);
    const char *hint =
        _("Click an arrow to lock it · Drag a road to bend it · Hold Z for a bridge · "
          "Double-click selects a street");

    self->tool = (OwTool){.context = context,
                          .cursor = "default",
                          .hint = hint,
                          .click = click,
                          .drag = drag,
                          .draw = draw,
                          .finish = finish,
                          .network_changed = network_changed,
                          .explain = explain};
    return &self->tool;
}

OwTool *
ow_lasso_tool_new(OwToolContext *context)
{
    OwTool *tool = ow_select_tool_new(context);

    ((SelectTool *)tool)->is_lasso = TRUE;
    tool->cursor = "crosshair";
    tool->hint = _("Drag around the roads to select · Shift adds · Scroll zooms · Space+drag pans");
    return tool;
}
