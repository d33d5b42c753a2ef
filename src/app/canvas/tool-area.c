/* The tool that picks a neighbourhood between main roads. */
#include "app/canvas/target.h"
#include "render/map/block.h"
#include "words/area-words.h"

#define BLOCK_REACH 4.0 /* typical roads */

typedef struct {
    OwTool tool;
    OwArea *whole; /* made when first needed */
} AreaTool;

static const OwGeometry *
geometry_of(OwTool *tool)
{
    return ow_document_get_geometry(tool->context->workspace->document);
}

static const OwArea *
whole_of(OwTool *tool)
{
    AreaTool *self = (AreaTool *)tool;

    if (!self->whole)
        self->whole = ow_area_new_whole(geometry_of(tool)->network);
    return self->whole;
}

/* Of the local road under the pointer, or else of the block; OW_NONE if there is none. */
static guint
find_neighbourhood(OwTool *tool, const OwPointer *pointer)
{
    const OwGeometry *geometry = geometry_of(tool);
    guint road = ow_tool_pick(tool->context, pointer).road;

    if (!ow_network_has_main_roads(geometry->network))
        return OW_NONE;
    if (road == OW_NONE || geometry->network->roads[road].is_main)
        road =
            ow_pick_road_in_block(geometry, pointer->world, BLOCK_REACH * geometry->typical_length);
    return road == OW_NONE ? OW_NONE : whole_of(tool)->neighbourhood[road];
}

static void
click(OwTool *tool, const OwPointer *pointer)
{
    OwDocument *document = tool->context->workspace->document;
    guint clicked = find_neighbourhood(tool, pointer);

    if (clicked != OW_NONE) {
        g_autoptr(OwNetwork) network = ow_document_begin_edit(document);
        gboolean adds = (pointer->shift || pointer->control) && ow_network_has_picked_area(network);
        g_autoptr(OwArea) kept = adds ? ow_area_new(network) : NULL;
        g_autoptr(GArray) roads = g_array_new(FALSE, FALSE, sizeof(guint));
        const OwArea *whole = whole_of(tool);

        /* All its roads, so that the pick outlives any one of them. */
        for (guint r = 0; r < network->n_roads; r++)
            if ((whole->neighbourhood[r] == clicked) != (kept && kept->neighbourhood[r] != OW_NONE))
                g_array_append_val(roads, r);
        ow_network_pick_area(network, (const guint *)roads->data, roads->len);
        ow_document_commit(document, network);
    }

    /* That page also says what is missing if there are no main roads. */
    tool->context->activate(tool->context, "win.page", g_variant_new_string("improve"));
}

static void
drag(OwTool *tool, OwDragPhase phase, const OwPointer *pointer)
{
    if (phase == OW_DRAG_END)
        click(tool, pointer);
}

static gboolean
is_picked(OwTool *tool, guint neighbourhood)
{
    const OwMeasuredArea *area =
        ow_area_measures_get_area(ow_display_get_area_measures(tool->context->workspace->display));
    const OwGroups *roads = &whole_of(tool)->roads;

    return area && area->is_picked &&
           area->scorer->area->neighbourhood[roads->items[roads->first[neighbourhood]]] != OW_NONE;
}

/* Not over what is picked already, where it would hide the shortcuts. */
static void
draw(OwTool *tool, const OwPointer *pointer, const OwStyle *style)
{
    guint hovered = pointer ? find_neighbourhood(tool, pointer) : OW_NONE;

    if (hovered == OW_NONE || is_picked(tool, hovered))
        return;

    const OwGroups *roads = &whole_of(tool)->roads;
    g_autoptr(GArray) pixels = g_array_new(FALSE, FALSE, sizeof(OwPoint));

    for (guint i = roads->first[hovered]; i < roads->first[hovered + 1]; i++) {
        guint n;
        const OwPoint *line = ow_geometry_get_line(geometry_of(tool), roads->items[i], &n);

        g_array_set_size(pixels, n);
        for (guint p = 0; p < n; p++)
            g_array_index(pixels, OwPoint, p) =
                ow_viewport_to_screen(&tool->context->view, line[p]);
        ow_draw_glow(style, OW_LOOK_ONE_WAY, (const OwPoint *)pixels->data, n,
                     ow_color_with_alpha(style->palette->open, 0.25));
    }
}

static char *
explain(OwTool *tool, const OwPointer *pointer)
{
    guint hovered = find_neighbourhood(tool, pointer);

    return hovered == OW_NONE
               ? NULL
               : ow_name_neighbourhood(geometry_of(tool)->network, whole_of(tool), hovered);
}

static void
forget(OwTool *tool)
{
    g_clear_pointer(&((AreaTool *)tool)->whole, ow_area_free);
}

static gboolean
finish(OwTool *tool)
{
    forget(tool);
    return FALSE;
}

OwTool *
ow_area_tool_new(OwToolContext *context)
{
    AreaTool self = {
        .tool = {
            .context = context,
            .cursor = "pointer",
            .hint = _("Click between main roads to pick a neighbourhood · Shift adds or drops one"),
            .click = click,
            .drag = drag,
            .draw = draw,
            .finish = finish,
            .network_changed = forget,
            .explain = explain,
        }};

    return g_memdup2(&self, sizeof self);
}
