/* The tools, used on a workspace with no canvas. */
#include "support/workspace.h"

static void
test_a_chain_of_clicks_closes_a_block(void)
{
    static const OwPoint corners[] = {{2, -3}, {198, 4}, {203, 101}, {1, 1}};
    g_autoptr(OwWorkspace) workspace = ow_test_workspace_new(NULL);
    OwToolContext context = ow_test_tool_context(workspace);
    g_autoptr(OwTool) tool = ow_tool_new("one-way", &context);

    for (guint i = 0; i < G_N_ELEMENTS(corners); i++)
        ow_test_click(tool, corners[i]);

    const OwNetwork *network = ow_document_get_network(workspace->document);
    g_assert_cmpuint(network->n_nodes, ==, 3);
    g_assert_cmpuint(network->n_roads, ==, 3);
    g_assert_cmpfloat(ow_point_distance(network->nodes[2].at, (OwPoint){200, 100}), ==, 0);
    g_assert_cmpint(mpz_cmp_ui(ow_analysis_get_count(workspace->analysis)->number.z, 2), ==, 0);
}

static void
test_a_node_dragged_onto_another_merges(void)
{
    g_autoptr(OwWorkspace) workspace = ow_test_workspace_new(NULL);
    OwToolContext context = ow_test_tool_context(workspace);
    g_autoptr(OwTool) road = ow_tool_new("two-way", &context),
                      select = ow_tool_new("select", &context);

    ow_test_drag(road, (OwPoint){0, 0}, (OwPoint){200, 0});
    ow_test_drag(road, (OwPoint){0, 100}, (OwPoint){200, 100});
    g_assert_nonnull(ow_analysis_get_obstacle(workspace->analysis));

    ow_test_drag(select, (OwPoint){200, 100}, (OwPoint){203, 2});
    g_assert_cmpuint(ow_document_get_network(workspace->document)->n_nodes, ==, 3);
    g_assert_true(ow_browser_has_layout(workspace->browser));

    ow_document_undo(workspace->document);
    g_assert_cmpuint(ow_document_get_network(workspace->document)->n_nodes, ==, 4);
    ow_test_settle();
}

int
main(int argc, char **argv)
{
    ow_test_init_workspaces(&argc, &argv);
    g_test_add_func("/tools/chain", test_a_chain_of_clicks_closes_a_block);
    g_test_add_func("/tools/merge", test_a_node_dragged_onto_another_merges);
    return g_test_run();
}
