/* How suggested plans are previewed and applied, and which edits they outlast. */
#include "measure/condition-checker.h"
#include "model/area.h"
#include "model/plan/changes.h"
#include "support/networks.h"
#include "support/workspace.h"

enum { SIDE = 4, AMPLE_SECONDS = 60 };

static gboolean
is_on_ring(guint a, guint b)
{
    return (a / SIDE == b / SIDE && a / SIDE % (SIDE - 1) == 0) ||
           (a % SIDE == b % SIDE && a % SIDE % (SIDE - 1) == 0);
}

/* A two-way grid, of which the outer ring is main. */
static OwNetwork *
town_new(void)
{
    OwNetwork *town = ow_test_grid(SIDE, SIDE);

    for (OwRoad *road = town->roads; road < town->roads + town->n_roads; road++) {
        road->kind = OW_ROAD_TWO_WAY;
        road->is_main = is_on_ring(road->from, road->to);
    }
    return town;
}

static guint
find_local_road(const OwNetwork *network)
{
    guint r = 0;

    while (network->roads[r].is_main)
        r++;
    return r;
}

static void
suggest(OwWorkspace *workspace)
{
    ow_suggester_start(workspace->suggester, OW_MEASURE_SHORTCUTS, AMPLE_SECONDS);
    ow_test_settle();
}

/* With the start, and plans of one and two changes. */
static OwWorkspace *
workspace_with_plans(const OwNetwork *network)
{
    g_autoptr(OwNetwork) town = network ? ow_network_ref(network) : town_new();
    OwWorkspace *workspace = ow_test_workspace_new(town);

    g_object_set(workspace->suggester, "most-changes", 2, "limits-detour", FALSE, NULL);
    suggest(workspace);
    g_assert_cmpuint(ow_suggester_count_plans(workspace->suggester), ==, 3);
    return workspace;
}

static void
apply(OwWorkspace *workspace, guint index)
{
    ow_suggester_apply(workspace->suggester, index);
    ow_test_settle();
}

/* The document itself must have the plan's figures, and no change but the plan's. */
static void
assert_on_show(OwWorkspace *workspace, guint index)
{
    const OwNetwork *network = ow_document_get_network(workspace->document);
    const OwPlan *plan = ow_suggester_get_plan(workspace->suggester, index);
    g_autoptr(OwLayout) only = ow_layout_new(network);
    g_autoptr(OwScorer) scorer = ow_scorer_new(network, TRUE);

    g_assert_true(ow_browser_has_layout(workspace->browser));
    g_assert_cmpuint(ow_suggester_find_current(workspace->suggester), ==, index);
    g_assert_cmpuint(ow_count_changes(network, only), ==, plan->n_changes);
    g_assert_cmpfloat(ow_scorer_score(scorer, only, NULL).values[OW_MEASURE_SHORTCUTS], ==,
                      ow_suggester_get_value(workspace->suggester, index));
}

static void
test_preview(void)
{
    g_autoptr(OwWorkspace) workspace = workspace_with_plans(NULL);
    OwSuggester *suggester = workspace->suggester;
    g_autoptr(GArray) instructions = ow_suggester_list_instructions(suggester, 2);

    g_assert_cmpuint(instructions->len, ==, 2);
    ow_suggester_point_at(suggester, 2);
    g_assert_cmpstr(ow_display_get_banner(workspace->display), ==, "Preview");
    g_assert_true(ow_layout_equal(ow_display_get_scene(workspace->display)->layout,
                                  ow_suggester_get_plan(suggester, 2)->layout));
    g_assert_false(ow_document_can_undo(workspace->document));

    apply(workspace, 2);
    g_assert_null(ow_display_get_banner(workspace->display));
    ow_suggester_point_at(suggester, 0);
    g_assert_nonnull(ow_display_get_banner(workspace->display));
    ow_suggester_point_at(suggester, OW_NONE);
    g_assert_null(ow_display_get_banner(workspace->display));

    ow_suggester_point_at(suggester, 1);
    ow_document_replace(workspace->document, NULL, NULL, NULL, NULL);
    g_assert_null(ow_display_get_banner(workspace->display));
    g_assert_cmpuint(ow_suggester_count_plans(suggester), ==, 0);
}

static void
test_swap_and_undo(void)
{
    static const guint clicks[] = {0, 2, 1, 0, 1};
    g_autoptr(OwWorkspace) workspace = workspace_with_plans(NULL);

    for (guint i = 0; i < G_N_ELEMENTS(clicks); i++) {
        apply(workspace, clicks[i]);
        assert_on_show(workspace, clicks[i]);
    }
    for (guint i = G_N_ELEMENTS(clicks) - 1; i-- > 0;) {
        ow_document_undo(workspace->document);
        ow_test_settle();
        assert_on_show(workspace, clicks[i]);
    }
    g_assert_false(ow_document_can_undo(workspace->document));
    ow_document_redo(workspace->document);
    ow_test_settle();
    assert_on_show(workspace, clicks[1]);
}

static void
test_names_and_stars_stay(void)
{
    g_autoptr(OwWorkspace) workspace = workspace_with_plans(NULL);
    const OwLayout *plan = ow_suggester_get_plan(workspace->suggester, 2)->layout;

    apply(workspace, 2);
    ow_chosen_layouts_toggle_plan(workspace->chosen_layouts, plan, "Bold");
    ow_test_settle();

    g_autoptr(OwNetwork) edited = ow_document_begin_edit(workspace->document);
    for (guint r = 0; r < edited->n_roads; r++)
        edited->roads[r].name = ow_network_keep_text(edited, "Mill Lane");
    ow_document_commit(workspace->document, edited);
    ow_test_settle();
    apply(workspace, 1);
    assert_on_show(workspace, 1);

    g_autoptr(GArray) instructions = ow_suggester_list_instructions(workspace->suggester, 1);
    g_assert_nonnull(strstr(g_array_index(instructions, OwInstruction, 0).text, "Mill Lane"));
    g_assert_cmpstr(ow_document_get_network(workspace->document)->roads[0].name, ==, "Mill Lane");
    g_assert_cmpuint(ow_chosen_layouts_find_plan(workspace->chosen_layouts, plan), ==, 0);
}

static void
test_other_edits_drop_plans(void)
{
    enum { SPEED, LENGTH, CLASS, FIXED, KIND, NEW_ROAD, N_EDITS };

    for (guint edit = 0; edit < N_EDITS; edit++) {
        g_autoptr(OwWorkspace) workspace = workspace_with_plans(NULL);

        apply(workspace, 1);
        ow_suggester_point_at(workspace->suggester, 2);

        g_autoptr(OwNetwork) edited = ow_document_begin_edit(workspace->document);
        OwRoad *road = &edited->roads[find_local_road(edited)];

        road->speed = edit == SPEED ? 10 : road->speed;
        road->length = edit == LENGTH ? 999 : road->length;
        road->is_main = edit == CLASS;
        road->is_fixed = edit == FIXED;
        if (edit == KIND)
            edited->roads[0].kind = OW_ROAD_CLOSED;
        if (edit == NEW_ROAD)
            ow_network_add_road(edited, NULL, 0, SIDE + 1, OW_ROAD_TWO_WAY);
        ow_document_commit(workspace->document, edited);
        ow_test_settle();
        g_assert_null(ow_suggester_get_options(workspace->suggester));
        g_assert_cmpuint(ow_suggester_count_plans(workspace->suggester), ==, 0);
        g_assert_null(ow_display_get_banner(workspace->display));
    }
}

static void
test_options_search_again_from_the_start(void)
{
    g_autoptr(OwWorkspace) workspace = workspace_with_plans(NULL);
    OwSuggester *suggester = workspace->suggester;
    double at_first = ow_suggester_get_value(suggester, 0);

    apply(workspace, 2);
    g_object_set(suggester, "allows-filters", FALSE, "limits-detour", TRUE, NULL);
    ow_test_settle();
    g_assert_cmpfloat(ow_suggester_get_options(suggester)->most_detour, ==, 0.25);
    g_assert_cmpfloat(ow_suggester_get_value(suggester, 0), ==, at_first);
    g_assert_cmpuint(ow_suggester_count_plans(suggester), >, 1);
    for (guint i = 0; i < ow_suggester_count_plans(suggester); i++) {
        const OwLayout *layout = ow_suggester_get_plan(suggester, i)->layout;

        g_assert_null(memchr(layout->way, OW_CLOSED, layout->n_roads));
        g_assert_cmpfloat(ow_suggester_get_detour(suggester, i), <=, 0.25 + 1e-9);
    }

    /* The button, on the other hand, goes on from the layout on show. */
    apply(workspace, 1);
    double applied = ow_suggester_get_value(suggester, 1);
    suggest(workspace);
    g_assert_cmpfloat(ow_suggester_get_value(suggester, 0), ==, applied);
}

/* Beside the town lies a lane, which is a neighbourhood too, but without an open road. */
static void
test_area_stays(void)
{
    g_autoptr(OwNetwork) town = town_new();

    for (OwRoad *road = town->roads; road < town->roads + town->n_roads; road++)
        if (road->from == SIDE + 1 && road->to == SIDE + 2)
            road->kind = OW_ROAD_ONE_WAY;

    guint lane = ow_network_add_road(town, NULL, 0, SIDE * SIDE - 1, OW_ROAD_TWO_WAY);
    g_autoptr(OwWorkspace) workspace = ow_test_workspace_new(town);

    g_object_set(workspace->suggester, "limits-detour", FALSE, "most-changes", 4, NULL);
    suggest(workspace);
    g_assert_cmpuint(ow_suggester_count_plans(workspace->suggester), >, 1);
    for (guint i = 0; i < ow_suggester_count_plans(workspace->suggester); i++) {
        apply(workspace, i);

        g_autoptr(OwArea) area = ow_area_new(ow_document_get_network(workspace->document));
        g_assert_cmpuint(area->n_neighbourhoods, ==, 1);
        g_assert_cmpuint(area->neighbourhood[lane], ==, OW_NONE);
    }

    g_autoptr(OwNetwork) edited = ow_document_begin_edit(workspace->document);
    ow_network_pick_area(edited, &lane, 1);
    ow_document_commit(workspace->document, edited);
    ow_test_settle();
    g_assert_cmpuint(ow_suggester_count_plans(workspace->suggester), ==, 0);
}

static void
test_stop(void)
{
    g_autoptr(OwNetwork) town = town_new();
    g_autoptr(OwWorkspace) workspace = ow_test_workspace_new(town);
    OwSuggester *suggester = workspace->suggester;

    ow_suggester_start(suggester, OW_MEASURE_SHORTCUTS, AMPLE_SECONDS);
    while (ow_suggester_count_plans(suggester) < 2)
        g_main_context_iteration(NULL, TRUE);
    ow_suggester_stop(suggester);
    ow_test_settle();
    g_assert_false(ow_suggester_is_running(suggester));
    apply(workspace, 1);
    assert_on_show(workspace, 1);

    ow_suggester_start(suggester, OW_MEASURE_SHORTCUTS, AMPLE_SECONDS);
    g_assert_true(ow_suggester_is_running(suggester));
    ow_suggester_stop(suggester);
    g_assert_true(ow_suggester_was_stopped(suggester));
    ow_test_settle();
}

/* Scattered pieces of main road give one neighbourhood a thousand borders. */
static void
test_refusal(void)
{
    g_autoptr(OwNetwork) city = ow_test_grid(64, 64);

    for (guint r = 0; r < city->n_roads; r++)
        city->roads[r].kind = OW_ROAD_TWO_WAY;

    g_autoptr(OwWorkspace) workspace = ow_test_workspace_new(city);
    g_autoptr(OwNetwork) edited = ow_document_begin_edit(workspace->document);

    for (OwRoad *road = edited->roads; road < edited->roads + edited->n_roads; road++)
        road->is_main = road->to == road->from + 1 && road->from % 4 == 0 && road->from / 64 % 2;
    ow_document_commit(workspace->document, edited);

    /* Settling would wait for all of that area's shortcuts too. */
    ow_suggester_start(workspace->suggester, OW_MEASURE_SHORTCUTS, AMPLE_SECONDS);
    while (ow_suggester_is_running(workspace->suggester))
        g_main_context_iteration(NULL, TRUE);
    g_assert_nonnull(ow_suggester_get_refusal(workspace->suggester));
    g_assert_cmpuint(ow_suggester_count_plans(workspace->suggester), ==, 0);
    ow_workspace_close(workspace);
    ow_test_settle();
}

static void
assert_hindered(const char *roads, gboolean has_main_road, OwGoalKind goal, OwHindrance expected)
{
    g_autoptr(OwNetwork) network = ow_test_network_from_text(roads);

    network->roads[0].is_main = has_main_road;
    network->properties.goal.kind = goal;

    g_autoptr(OwWorkspace) workspace = ow_test_workspace_new(network);

    g_assert_cmpint(ow_suggester_find_hindrance(workspace->suggester, OW_MEASURE_SHORTCUTS), ==,
                    expected);
    suggest(workspace);
    g_assert_cmpint(ow_suggester_count_plans(workspace->suggester) > 0, ==,
                    expected == OW_HINDRANCE_NONE);
}

static void
test_hindrances(void)
{
    assert_hindered("a=b b=c c=a", TRUE, OW_GOAL_STRONG, OW_HINDRANCE_NONE);
    assert_hindered("a=b b=c c=a", FALSE, OW_GOAL_STRONG, OW_HINDRANCE_MEASURE);
    assert_hindered("a=b b=c c=a", TRUE, OW_GOAL_CYCLIC, OW_HINDRANCE_GOAL);
    assert_hindered("a=b b>c", TRUE, OW_GOAL_STRONG, OW_HINDRANCE_NO_LAYOUT);
}

/* No one-way road may run into any place, which leaves only filters. */
static void
test_conditions(void)
{
    g_autoptr(OwWorkspace) workspace = workspace_with_plans(NULL);
    g_autoptr(OwNetwork) network = ow_document_begin_edit(workspace->document);

    ow_network_add_condition(network, &(OwCondition){.kind = OW_CONDITION_INFLOW, .limit = 0});
    ow_document_commit(workspace->document, network);
    ow_test_settle();
    g_assert_cmpuint(ow_suggester_count_plans(workspace->suggester), ==, 0);

    suggest(workspace);
    g_assert_cmpuint(ow_suggester_count_plans(workspace->suggester), ==, 3);
    for (guint i = 0; i < 2; i++)
        g_assert_cmpint(ow_suggester_get_plan(workspace->suggester, 2)->changes[i]->kind, ==,
                        OW_PLAN_FILTER);
    apply(workspace, 2);
    assert_on_show(workspace, 2);
}

int
main(int argc, char **argv)
{
    ow_test_init_workspaces(&argc, &argv);
    g_test_add_func("/suggester/preview", test_preview);
    g_test_add_func("/suggester/swap-and-undo", test_swap_and_undo);
    g_test_add_func("/suggester/names-and-stars-stay", test_names_and_stars_stay);
    g_test_add_func("/suggester/other-edits-drop-plans", test_other_edits_drop_plans);
    g_test_add_func("/suggester/options", test_options_search_again_from_the_start);
    g_test_add_func("/suggester/area-stays", test_area_stays);
    g_test_add_func("/suggester/conditions", test_conditions);
    g_test_add_func("/suggester/stop", test_stop);
    g_test_add_func("/suggester/refusal", test_refusal);
    g_test_add_func("/suggester/hindrances", test_hindrances);
    return g_test_run();
}
