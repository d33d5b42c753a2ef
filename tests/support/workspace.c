#include "support/workspace.h"

#include "app/util/job.h"
#include "formats/read/open.h"

void
ow_test_init_workspaces(int *argc, char ***argv)
{
    g_test_init(argc, argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
    ow_formats_init();
}

OwWorkspace *
ow_test_workspace_new(const OwNetwork *network)
{
    OwWorkspace *workspace = ow_workspace_new();
    g_autoptr(OwGeometry) geometry = network ? ow_geometry_new(network) : NULL;

    ow_document_replace(workspace->document, geometry, NULL, NULL, NULL);
    ow_test_settle();
    return workspace;
}

void
ow_test_settle(void)
{
    do
        ow_job_wait_for_all();
    while (g_main_context_iteration(NULL, FALSE));
}

char *
ow_test_dup_path(const char *name)
{
    g_assert_cmpint(g_mkdir_with_parents(g_get_home_dir(), 0700), ==, 0);
    return g_build_filename(g_get_home_dir(), name, NULL);
}

static void
refuse_action(OwToolContext *context, const char *action, GVariant *parameter)
{
    g_error("A tool activated %s", action);
}

OwToolContext
ow_test_tool_context(OwWorkspace *workspace)
{
    return (OwToolContext){.workspace = workspace,
                           .view = {.scale = 1, .width = 1000, .height = 800},
                           .snapping = TRUE,
                           .activate = refuse_action};
}

OwPointer
ow_test_pointer(const OwToolContext *context, OwPoint world)
{
    return (OwPointer){.pixel = ow_viewport_to_screen(&context->view, world), .world = world};
}

void
ow_test_click(OwTool *tool, OwPoint world)
{
    OwPointer pointer = ow_test_pointer(tool->context, world);

    tool->click(tool, &pointer);
    ow_test_settle();
}

void
ow_test_drag(OwTool *tool, OwPoint from, OwPoint to)
{
    OwPointer start = ow_test_pointer(tool->context, from),
              end = ow_test_pointer(tool->context, to);

    tool->drag(tool, OW_DRAG_BEGIN, &start);
    tool->drag(tool, OW_DRAG_MOVE, &end);
    tool->drag(tool, OW_DRAG_END, &end);
    ow_test_settle();
}
