/* What the display marks. */
#include "model/plan/changes.h"
#include "support/networks.h"
#include "support/workspace.h"

/* A digit for each road: whether it has the @mark. */
static void
assert_marked(OwWorkspace *workspace, OwMark mark, const char *wanted)
{
    const OwScene *scene = ow_display_get_scene(workspace->display);
    g_autoptr(GString) digits = g_string_new(NULL);

    for (guint r = 0; r < scene->layout->n_roads; r++)
        g_string_append_c(digits, scene->road_marks[r] & mark ? '1' : '0');
    g_assert_cmpstr(digits->str, ==, wanted);
}

static OwWorkspace *
workspace_new(const char *roads)
{
    g_autoptr(OwNetwork) network = ow_test_network_from_text(roads);

    return ow_test_workspace_new(network);
}

static void
step(OwWorkspace *workspace)
{
    ow_browser_step(workspace->browser,
                    ow_browser_can_step(workspace->browser, OW_NEXT) ? OW_NEXT : OW_PREVIOUS);
    ow_test_settle();
}

static void
test_fix_shows_what_it_did(void)
{
    g_autoptr(OwWorkspace) workspace = workspace_new("a-b b-c c-a c-d");
    const OwFix *fix = ow_analysis_get_fix(workspace->analysis);

    ow_display_point_at(workspace->display, ow_fix_get_roads(fix), NULL);
    assert_marked(workspace, OW_MARK_SELECTED, "0001");
    ow_display_apply_fix(workspace->display, fix);
    ow_test_settle();
    assert_marked(workspace, OW_MARK_SELECTED, "0000");
    assert_marked(workspace, OW_MARK_RECENT, "0001");
    g_assert_cmpuint(ow_display_count_recent(workspace->display), ==, 1);
    g_assert_cmpint(
        ow_road_get_change(&ow_document_get_network(workspace->document)->roads[3], OW_BOTH), ==,
        OW_CHANGE_TWO_WAY);
    step(workspace);
    assert_marked(workspace, OW_MARK_RECENT, "1110");
}

static void
test_marks_against_today(void)
{
    g_autoptr(OwWorkspace) workspace = workspace_new("a>b b>c c>a a=b b=c c>a");
    g_autoptr(OwNetwork) network = ow_document_begin_edit(workspace->document);

    g_object_set(workspace->display, "marks-changes", TRUE, NULL);
    assert_marked(workspace, OW_MARK_CHANGED, "000000");
    ow_road_propose_kind(&network->roads[3], OW_ROAD_CLOSED);
    ow_road_propose_kind(&network->roads[4], OW_ROAD_ONE_WAY);
    ow_road_propose_kind(&network->roads[5], OW_ROAD_TWO_WAY);
    ow_document_commit(workspace->document, network);
    ow_test_settle();
    assert_marked(workspace, OW_MARK_CHANGED, "000111");
    step(workspace);
    assert_marked(workspace, OW_MARK_CHANGED, "000111");
}

static void
test_step_is_not_marked_like_today(void)
{
    g_autoptr(OwWorkspace) workspace = workspace_new("a-b b-c c-a");
    g_autoptr(OwNetwork) network = ow_document_begin_edit(workspace->document);

    ow_network_adopt_as_today(network, ow_browser_get_layout(workspace->browser));
    ow_document_commit(workspace->document, network);
    ow_test_settle();
    step(workspace);
    assert_marked(workspace, OW_MARK_RECENT, "111");
    assert_marked(workspace, OW_MARK_CHANGED, "000");
    g_assert_cmpuint(ow_display_count_recent(workspace->display), ==, 3);

    g_object_set(workspace->display, "marks-changes", TRUE, NULL);
    assert_marked(workspace, OW_MARK_RECENT, "000");
    assert_marked(workspace, OW_MARK_CHANGED, "111");
    g_assert_cmpuint(ow_display_count_recent(workspace->display), ==, 0);
}

static void
test_no_today_to_mark_against(void)
{
    g_autoptr(OwWorkspace) workspace = workspace_new("a-b b-c a-c");

    ow_display_mark_against_today(workspace->display);
    assert_marked(workspace, OW_MARK_CHANGED, "000");
}

static void
test_faulty_layout(void)
{
    g_autoptr(OwWorkspace) workspace = workspace_new("a-b b-c c-a");
    g_autoptr(OwLayout) faulty =
        ow_layout_from_digits(ow_document_get_network(workspace->document), "010", NULL);
    g_autoptr(GArray) roads = g_array_new(FALSE, FALSE, sizeof(guint));

    g_array_append_vals(roads, &(guint){1}, 1);
    ow_display_show_faulty(workspace->display, faulty, roads, NULL, "Broken");
    g_assert_cmpstr(ow_display_get_banner(workspace->display), ==, "Broken");
    g_assert_true(ow_layout_equal(ow_display_get_scene(workspace->display)->layout, faulty));
    assert_marked(workspace, OW_MARK_CULPRIT, "010");
    g_assert_true(ow_display_is_faulty(workspace->display));
    step(workspace);
    g_assert_false(ow_display_is_faulty(workspace->display));
    g_assert_null(ow_display_get_banner(workspace->display));
    assert_marked(workspace, OW_MARK_CULPRIT, "000");
}

int
main(int argc, char **argv)
{
    ow_test_init_workspaces(&argc, &argv);
    g_test_add_func("/display/fix-shows-what-it-did", test_fix_shows_what_it_did);
    g_test_add_func("/display/marks-against-today", test_marks_against_today);
    g_test_add_func("/display/step-is-not-marked-like-today", test_step_is_not_marked_like_today);
    g_test_add_func("/display/no-today-to-mark-against", test_no_today_to_mark_against);
    g_test_add_func("/display/faulty-layout", test_faulty_layout);
    return g_test_run();
}
