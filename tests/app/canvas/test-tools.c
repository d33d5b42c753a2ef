/* The tools, used on a workspace with no canvas. */
#include "support/workspace.h"

#include "model/street.h"
#include "support/networks.h"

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

static void
assert_size(OwWorkspace *workspace, guint n_nodes, guint n_roads)
{
    g_assert_cmpuint(ow_document_get_network(workspace->document)->n_nodes, ==, n_nodes);
    g_assert_cmpuint(ow_document_get_network(workspace->document)->n_roads, ==, n_roads);
}

static void
test_a_chain_joins_what_it_crosses(void)
{
    static const OwPoint corners[] = {{0, 0}, {300, 0}, {300, 100}, {200, 100}, {200, -100}};
    g_autoptr(OwWorkspace) workspace = ow_test_workspace_new(NULL);
    OwToolContext context = ow_test_tool_context(workspace);
    g_autoptr(OwTool) tool = ow_tool_new("one-way", &context);
    g_auto(OwStreetList) streets;

    ow_test_drag(tool, (OwPoint){50, -100}, (OwPoint){50, 100});
    ow_test_drag(tool, (OwPoint){100, 0}, (OwPoint){100, 100});
    for (guint i = 0; i < G_N_ELEMENTS(corners); i++)
        ow_test_click(tool, corners[i]);
    assert_size(workspace, 11, 11);

    g_autoptr(OwNetwork) network = ow_document_begin_edit(workspace->document);
    ow_network_mend_streets(network);
    ow_street_list_init(&streets, network);
    g_assert_cmpuint(streets.n_streets, ==, 3); /* each side that was crossed */
    g_assert_cmpuint(ow_groups_size(&streets.legs, 0), ==, 2);
    g_assert_cmpuint(ow_groups_size(&streets.legs, 1), ==, 4);
    g_assert_cmpuint(ow_groups_size(&streets.legs, 2), ==, 2);

    ow_document_undo(workspace->document);
    assert_size(workspace, 9, 8);
    ow_test_settle();
}

static void
test_drags_join_only_new_crossings(void)
{
    g_autoptr(OwWorkspace) workspace = ow_test_workspace_new(NULL);
    OwToolContext context = ow_test_tool_context(workspace);
    g_autoptr(OwTool) road = ow_tool_new("two-way", &context),
                      select = ow_tool_new("select", &context);

    ow_test_drag(road, (OwPoint){-300, 0}, (OwPoint){300, 50});
    ow_test_drag(road, (OwPoint){100, 100}, (OwPoint){100, 200});
    ow_test_drag(road, (OwPoint){-200, 100}, (OwPoint){-100, 100});
    context.bridging = TRUE;
    ow_test_drag(road, (OwPoint){0, -100}, (OwPoint){0, 100});
    context.bridging = FALSE;
    ow_test_drag(select, (OwPoint){0, -100}, (OwPoint){50, -100});
    assert_size(workspace, 8, 4);

    ow_test_drag(select, (OwPoint){100, 100}, (OwPoint){200, 38}); /* a node, onto the road */
    assert_size(workspace, 8, 5);
    ow_test_drag(select, (OwPoint){-150, 100}, (OwPoint){-150, -100}); /* a bend, over it */
    assert_size(workspace, 10, 9);
    ow_document_undo(workspace->document);
    assert_size(workspace, 8, 5);
    ow_test_settle();
}

static OwPoint
shown_place_of(OwWorkspace *workspace, guint node)
{
    return ow_display_get_scene(workspace->display)->geometry->network->nodes[node].at;
}

/* A worker previews it, and so is still busy with the first step when the last one comes. */
static void
test_a_drag_on_a_large_network(void)
{
    g_autoptr(OwNetwork) city = ow_test_grid(52, 52);

    for (guint r = 0; r < city->n_roads; r++)
        city->roads[r].kind = OW_ROAD_TWO_WAY;

    g_autoptr(OwWorkspace) workspace = ow_test_workspace_new(city);
    OwToolContext context = ow_test_tool_context(workspace);
    g_autoptr(OwTool) select = ow_tool_new("select", &context);
    OwPointer pointer = ow_test_pointer(&context, city->nodes[0].at);

    select->drag(select, OW_DRAG_BEGIN, &pointer);
    for (guint step = 0; step < 3; step++) {
        pointer.world.x -= 50;
        select->drag(select, OW_DRAG_MOVE, &pointer);
    }
    ow_test_settle();
    g_assert_true(ow_point_equal(shown_place_of(workspace, 0), pointer.world));
    g_assert_false(ow_document_can_undo(workspace->document));

    /* The step that is under way at the drop must not show afterwards. */
    pointer.world.x -= 50;
    select->drag(select, OW_DRAG_MOVE, &pointer);
    pointer.world.x -= 50;
    select->drag(select, OW_DRAG_END, &pointer);
    ow_test_settle();
    g_assert_true(ow_point_equal(shown_place_of(workspace, 0), pointer.world));
    g_assert_true(ow_document_can_undo(workspace->document));
}

static guint n_unlocks_reported;

static void
count_unlock(OwToolContext *context, const char *action, GVariant *parameter)
{
    g_assert_cmpstr(action, ==, "win.report-unlocked");
    n_unlocks_reported++;
}

static void
test_the_click_that_selects_does_not_unlock(void)
{
    g_autoptr(OwNetwork) ring = ow_test_grid(2, 2);

    ring->roads[0].lock = ring->roads[0].today = OW_FORWARD;

    g_autoptr(OwWorkspace) workspace = ow_test_workspace_new(ring);
    OwToolContext context = ow_test_tool_context(workspace);
    g_autoptr(OwTool) tool = ow_tool_new("select", &context);
    OwPoint arrow;

    context.activate = count_unlock;
    g_assert_true(ow_scene_find_arrow(ow_display_get_scene(workspace->display), &context.view, 0,
                                      ow_test_pointer(&context, (OwPoint){50, 0}).pixel, &arrow));
    arrow = ow_viewport_to_world(&context.view, arrow);
    ow_test_click(tool, arrow);
    g_assert_true(ow_document_get_selection(workspace->document)->roads[0]);
    g_assert_false(ow_document_can_undo(workspace->document));

    ow_test_click(tool, arrow);
    g_assert_cmpint(ow_document_get_network(workspace->document)->roads[0].lock, ==, OW_OPEN);
    g_assert_cmpuint(n_unlocks_reported, ==, 1);
}

static void
test_marking_keeps_to_exits_or_starting_points(void)
{
    for (gboolean sinks = FALSE; sinks <= TRUE; sinks++) {
        g_autoptr(OwNetwork) ring = ow_test_grid(2, 2);

        ring->properties.goal = (OwGoal){.kind = OW_GOAL_ACYCLIC, .sinks = sinks};

        g_autoptr(OwWorkspace) workspace = ow_test_workspace_new(ring);
        OwToolContext context = ow_test_tool_context(workspace);
        g_autoptr(OwTool) tool = ow_tool_new("mark", &context);

        for (guint click = 1; click <= 2; click++) {
            ow_test_click(tool, ring->nodes[1].at);

            const OwNetwork *network = ow_document_get_network(workspace->document);
            g_assert_cmpint(network->nodes[1].terminal, ==, click == 1);
            g_assert_cmpint(network->properties.goal.sinks, ==, sinks);
        }
    }
}

static void
test_a_crossed_road_stays_one_street(void)
{
    g_autoptr(OwWorkspace) workspace = ow_test_workspace_new(NULL);
    OwToolContext context = ow_test_tool_context(workspace);
    g_autoptr(OwTool) tool = ow_tool_new("one-way", &context);

    ow_test_drag(tool, (OwPoint){-100, 0}, (OwPoint){100, 0});
    ow_test_drag(tool, (OwPoint){0, -100}, (OwPoint){0, 100});

    const OwNetwork *network = ow_document_get_network(workspace->document);
    g_auto(OwStreetList) streets;
    ow_street_list_init(&streets, network);
    g_assert_cmpuint(streets.n_streets, ==, 2);
    g_assert_cmpuint(ow_groups_size(&streets.legs, 0), ==, 2);
    g_assert_cmpuint(ow_groups_size(&streets.legs, 1), ==, 2);
}

int
main(int argc, char **argv)
{
    ow_test_init_workspaces(&argc, &argv);
    g_test_add_func("/tools/chain", test_a_chain_of_clicks_closes_a_block);
    g_test_add_func("/tools/merge", test_a_node_dragged_onto_another_merges);
    g_test_add_func("/tools/crossing-chain", test_a_chain_joins_what_it_crosses);
    g_test_add_func("/tools/crossing-drags", test_drags_join_only_new_crossings);
    g_test_add_func("/tools/large-drag", test_a_drag_on_a_large_network);
    g_test_add_func("/tools/unlock", test_the_click_that_selects_does_not_unlock);
    g_test_add_func("/tools/mark", test_marking_keeps_to_exits_or_starting_points);
    g_test_add_func("/tools/crossed-road", test_a_crossed_road_stays_one_street);
    return g_test_run();
}
