/* Stepping, searching, and the life of a workspace. */
#include "app/util/job.h"
#include "support/networks.h"
#include "support/workspace.h"

static void
test_stepping_visits_every_layout_once(void)
{
    g_autoptr(OwNetwork) grid = ow_test_grid(3, 3);
    g_autoptr(OwWorkspace) workspace = ow_test_workspace_new(grid);
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);

    for (;;) {
        const OwLayout *layout = ow_browser_get_layout(workspace->browser);

        g_assert_true(ow_layout_is_feasible(layout, grid));
        g_assert_true(g_hash_table_add(seen, ow_layout_to_digits(layout, grid)));
        g_assert_cmpuint(mpz_get_ui(ow_browser_get_position(workspace->browser)), ==,
                         g_hash_table_size(seen));
        if (!ow_browser_can_step(workspace->browser, OW_NEXT))
            break;
        ow_browser_step(workspace->browser, OW_NEXT);
        ow_test_settle();
    }
    g_assert_cmpuint(g_hash_table_size(seen), ==, 78);
}

static void
test_the_best_goes_on_show_until_a_cost_changes(void)
{
    g_autoptr(OwNetwork) grid = ow_test_grid(3, 3);
    g_autoptr(OwWorkspace) workspace = ow_test_workspace_new(grid);

    ow_browser_order_by(workspace->browser, OW_MEASURE_COST, 1);
    g_assert_true(ow_ordering_is_seeking(workspace->ordering));
    ow_test_settle();

    const OwRankedLayout *best = ow_ordering_get_best(workspace->ordering);
    g_assert_false(ow_ordering_is_seeking(workspace->ordering));
    g_assert_true(best->is_proven);
    g_assert_true(ow_layout_equal(best->layout, ow_browser_get_layout(workspace->browser)));

    g_autoptr(OwNetwork) edited = ow_document_begin_edit(workspace->document);
    edited->roads[0].cost[OW_FORWARD] = 7;
    ow_document_commit(workspace->document, edited);
    g_assert_null(ow_ordering_get_best(workspace->ordering));
    ow_test_settle();
}

static void
test_dropping_it_ends_its_work(void)
{
    g_autoptr(OwNetwork) grid = ow_test_grid(6, 6);
    OwWorkspace *workspace = ow_test_workspace_new(grid);
    OwDocument *document = workspace->document;

    ow_browser_order_by(workspace->browser, OW_MEASURE_MEAN_TRIP, 1e6);
    g_object_add_weak_pointer(G_OBJECT(document), (gpointer *)&document);
    g_object_unref(workspace);
    g_assert_null(document);
    ow_job_wait_for_all();
}

int
main(int argc, char **argv)
{
    ow_test_init_workspaces(&argc, &argv);
    g_test_add_func("/workspace/stepping", test_stepping_visits_every_layout_once);
    g_test_add_func("/workspace/best", test_the_best_goes_on_show_until_a_cost_changes);
    g_test_add_func("/workspace/dropping", test_dropping_it_ends_its_work);
    return g_test_run();
}
