/* Filters, classes, gates and banned turns, edited on a workspace with no canvas. */
#include "support/workspace.h"

#include "app/state/document/rules.h"
#include "app/state/junction.h"
#include "support/networks.h"
#include "words/describe.h"

enum { MIDDLE = 4 }; /* of a grid of three by three */

static void
select_only(OwDocument *document, guint node, guint road)
{
    OwSelection *selection = ow_document_get_selection(document);

    ow_selection_set_all(selection, FALSE);
    *(node != OW_NONE ? &selection->nodes[node] : &selection->roads[road]) = TRUE;
    ow_document_announce_selection(document);
}

static void
test_a_filter_comes_out_as_the_road_runs_today(void)
{
    static const struct {
        OwRoadKind kind;
        OwWay today, lock;
    } roads[] = {
        {OW_ROAD_TWO_WAY, OW_BOTH, OW_OPEN},
        {OW_ROAD_ONE_WAY, OW_FORWARD, OW_FORWARD},
        {OW_ROAD_ONE_WAY, OW_BACKWARD, OW_BACKWARD},
    };
    g_autoptr(OwNetwork) map = ow_test_ring(G_N_ELEMENTS(roads));

    for (guint r = 0; r < map->n_roads; r++) {
        map->roads[r].kind = roads[r].kind;
        map->roads[r].today = roads[r].today;
        map->roads[r].lock = roads[r].lock;
    }

    g_autoptr(OwWorkspace) workspace = ow_test_workspace_new(map);
    for (guint r = 0; r < map->n_roads; r++) {
        select_only(workspace->document, OW_NONE, r);
        ow_rules_set_filter(workspace->document, TRUE);

        const OwRoad *road = &ow_document_get_network(workspace->document)->roads[r];
        g_assert_true(road->is_filter && road->kind == OW_ROAD_CLOSED);
        g_assert_cmpint(ow_road_get_today(road), ==, roads[r].today);

        ow_rules_set_filter(workspace->document, FALSE);
        road = &ow_document_get_network(workspace->document)->roads[r];
        g_assert_false(road->is_filter);
        g_assert_cmpint(road->kind, ==, roads[r].kind);
        g_assert_cmpint(road->lock, ==, roads[r].lock);
    }
    ow_test_settle();
}

static void
test_each_edit_is_one_step(void)
{
    static void (*const edits[])(OwDocument *, gboolean) = {ow_rules_set_filter, ow_rules_set_main,
                                                            ow_rules_set_fixed, ow_rules_set_gate};
    g_autoptr(OwNetwork) grid = ow_test_grid(3, 3);
    g_autoptr(OwWorkspace) workspace = ow_test_workspace_new(grid);
    g_autofree char *before = ow_test_network_to_text(grid);

    ow_selection_set_all(ow_document_get_selection(workspace->document), TRUE);
    for (guint i = 0; i < G_N_ELEMENTS(edits); i++) {
        edits[i](workspace->document, TRUE);
        g_autofree char *edited =
            ow_test_network_to_text(ow_document_get_network(workspace->document));
        ow_document_undo(workspace->document);
        g_autofree char *undone =
            ow_test_network_to_text(ow_document_get_network(workspace->document));

        g_assert_cmpstr(edited, !=, before);
        g_assert_cmpstr(undone, ==, before);
    }
    ow_test_settle();
}

static void
test_a_click_bans_a_turn_and_another_allows_it(void)
{
    g_autoptr(OwNetwork) grid = ow_test_grid(3, 3);

    for (guint r = 0; r < grid->n_roads; r++)
        grid->roads[r].kind = OW_ROAD_TWO_WAY;

    g_autoptr(OwWorkspace) workspace = ow_test_workspace_new(grid);
    OwToolContext context = ow_test_tool_context(workspace);
    g_autoptr(OwTool) tool = ow_tool_new("select", &context);
    guint in_focus;

    ow_test_click(tool, grid->nodes[MIDDLE].at);

    g_autoptr(GArray) arrows = ow_junction_lay_out_turns(workspace, &context.view, &in_focus);
    g_assert_cmpuint(arrows->len, ==, 16);
    for (guint i = 0; i < arrows->len; i++) {
        const OwTurnArrow *arrow = &g_array_index(arrows, OwTurnArrow, i);

        ow_test_click(tool, ow_viewport_to_world(&context.view, arrow->at));
        g_assert_true(
            ow_network_is_banned(ow_document_get_network(workspace->document), arrow->turn));
        if (i % 2)
            ow_document_undo(workspace->document);
        else
            ow_test_click(tool, ow_viewport_to_world(&context.view, arrow->at));
        g_assert_cmpuint(ow_document_get_network(workspace->document)->properties.n_bans, ==, 0);
    }
    ow_test_settle();
}

static void
test_any_listed_turn_can_be_shown(void)
{
    g_autoptr(OwNetwork) grid = ow_test_grid(3, 3);
    g_autoptr(OwWorkspace) workspace = ow_test_workspace_new(grid);
    OwToolContext context = ow_test_tool_context(workspace);

    select_only(workspace->document, MIDDLE, OW_NONE);

    g_autoptr(GArray) turns = ow_junction_list_turns(workspace);
    g_assert_cmpuint(turns->len, ==, 12);
    for (guint i = 0; i < turns->len; i++) {
        const OwTurn *turn = &g_array_index(turns, OwTurnArrow, i).turn;
        guint in_focus;

        ow_document_set_turn_in_focus(workspace->document, turn);

        g_autoptr(GArray) arrows = ow_junction_lay_out_turns(workspace, &context.view, &in_focus);
        g_assert_cmpuint(in_focus, <, arrows->len);
        g_assert_cmpmem(&g_array_index(arrows, OwTurnArrow, in_focus).turn, sizeof *turn, turn,
                        sizeof *turn);
    }
}

static void
test_turns_in_words(void)
{
    g_autoptr(OwNetwork) network = ow_network_new();
    guint south = ow_network_add_node(network, NULL, (OwPoint){0, -100});
    guint corner = ow_network_add_node(network, NULL, (OwPoint){0, 0});
    guint west = ow_network_add_node(network, NULL, (OwPoint){-100, 0});
    g_autoptr(GString) words = g_string_new(NULL);

    ow_network_add_road(network, NULL, south, corner, OW_ROAD_TWO_WAY);
    ow_network_add_road(network, NULL, corner, west, OW_ROAD_ONE_WAY);
    network->roads[1].name = ow_network_keep_text(network, "Quay");
    network->roads[1].lock = OW_FORWARD;

    g_autoptr(OwWorkspace) workspace = ow_test_workspace_new(network);
    select_only(workspace->document, corner, OW_NONE);

    g_autoptr(GArray) turns = ow_junction_list_turns(workspace);
    for (guint i = 0; i < turns->len; i++) {
        g_autofree char *from =
            ow_describe_approach(network, &g_array_index(turns, OwTurnArrow, i));
        g_autofree char *to = ow_describe_movement(network, &g_array_index(turns, OwTurnArrow, i));

        g_string_append_printf(words, "%s: %s. ", from, to);
    }
    g_assert_cmpstr(words->str, ==,
                    "From the south: Turn round. From the south: Turn left into Quay. ");
}

int
main(int argc, char **argv)
{
    ow_test_init_workspaces(&argc, &argv);
    g_test_add_func("/rules/filter", test_a_filter_comes_out_as_the_road_runs_today);
    g_test_add_func("/rules/one-step", test_each_edit_is_one_step);
    g_test_add_func("/rules/click", test_a_click_bans_a_turn_and_another_allows_it);
    g_test_add_func("/rules/focus", test_any_listed_turn_can_be_shown);
    g_test_add_func("/rules/words", test_turns_in_words);
    return g_test_run();
}
