#include "app/canvas/tool.h"

#include "model/edit/crossings.h"

#define LEAST_GRID_PIXELS 50.0 /* rounded down to a round length, so 20 at the least */

static const struct {
    const char *name;
    OwTool *(*make)(OwToolContext *context);
} tools[] = {
    {"select", ow_select_tool_new},   {"lasso", ow_lasso_tool_new},
    {"node", ow_node_tool_new},       {"mark", ow_mark_tool_new},
    {"route", ow_route_tool_new},     {"ruler", ow_ruler_tool_new},
    {"two-way", ow_two_way_tool_new}, {"one-way", ow_one_way_tool_new},
    {"area", ow_area_tool_new},       {"roundabout", ow_roundabout_tool_new},
};

OwTool *
ow_tool_new(const char *name, OwToolContext *context)
{
    for (guint i = 0; i < G_N_ELEMENTS(tools); i++)
        if (strcmp(name, tools[i].name) == 0)
            return tools[i].make(context);
    g_return_val_if_reached(ow_select_tool_new(context));
}

void
ow_tool_free(OwTool *tool)
{
    tool->finish(tool);
    g_free(tool);
}

const OwNetwork *
ow_tool_context_get_network(const OwToolContext *context)
{
    return ow_document_get_network(context->workspace->document);
}

double
ow_tool_context_get_grid(const OwToolContext *context)
{
    return context->snapping ? ow_round_step(LEAST_GRID_PIXELS / context->view.scale) : 0;
}

guint
ow_commit_joining(OwDocument *document, OwNetwork *edited, OwSelection **selection, double reach)
{
    const OwNetwork *before = ow_document_get_network(document);
    g_autoptr(GArray) crossings = ow_crossings_find_new(edited, before, reach);
    g_autoptr(OwSelection) carried =
        ow_selection_carry(ow_document_get_selection(document), before, edited);

    selection = selection ? selection : &carried;

    guint n = ow_crossings_join(edited, crossings, selection);
    ow_document_commit(document, edited);

    OwSelection replaced = *ow_document_get_selection(document);
    *ow_document_get_selection(document) = **selection;
    **selection = replaced;
    ow_document_announce_selection(document);
    return n;
}
