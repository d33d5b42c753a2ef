/* The window's command for a report. */
#include "support/networks.h"
#include "support/workspace.h"

static void
keep_message(char **kept, const char *message)
{
    *kept = g_strdup(message);
}

static OwWorkspace *
grid_workspace_new(void)
{
    g_autoptr(OwNetwork) grid = ow_test_grid(3, 3);

    for (guint r = 0; r < grid->n_roads; r++)
        grid->roads[r].today = OW_FORWARD;
    return ow_test_workspace_new(grid);
}

static char *
write_and_read(OwWorkspace *workspace, const char *path)
{
    const char *command[] = {"pdftotext", path, "-", NULL};
    char *text = NULL;

    ow_reporter_write(workspace->reporter, path, "Grid", OW_PAPER_A4, 0);
    g_assert_true(ow_worker_is_busy(workspace->reporter));
    ow_test_settle();
    g_assert_false(ow_worker_is_busy(workspace->reporter));
    g_assert_true(g_spawn_sync(NULL, (char **)command, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, &text,
                               NULL, NULL, NULL));
    return text;
}

static void
test_the_stars_or_else_the_layout_on_show(void)
{
    g_autoptr(OwWorkspace) workspace = grid_workspace_new();
    g_autofree char *path = ow_test_dup_path("report.pdf"), *written = NULL;
    g_autofree char *unstarred = write_and_read(workspace, path);

    g_assert_nonnull(strstr(unstarred, "Against today: Proposal"));
    ow_chosen_layouts_toggle_current(workspace->chosen_layouts);
    ow_test_settle();
    g_signal_connect_swapped(workspace->reporter, "written", G_CALLBACK(keep_message), &written);

    g_autofree char *starred = write_and_read(workspace, path);

    g_assert_nonnull(strstr(starred, "Against today: Layout A"));
    g_assert_null(strstr(starred, "Against today: Proposal"));
    g_assert_cmpstr(written, ==, path);
}

static void
test_stopping_leaves_the_file(void)
{
    g_autoptr(OwNetwork) grid = ow_test_grid(6, 6);
    g_autoptr(OwWorkspace) workspace = ow_test_workspace_new(grid);
    g_autofree char *path = ow_test_dup_path("report.pdf"), *text = NULL;

    g_assert_true(g_file_set_contents(path, "old", -1, NULL));
    ow_reporter_write(workspace->reporter, path, "Grid", OW_PAPER_A4, 3600);
    ow_worker_stop(workspace->reporter);
    g_assert_false(ow_worker_is_busy(workspace->reporter));
    ow_test_settle();
    g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
    g_assert_cmpstr(text, ==, "old");
}

static void
test_failure(void)
{
    g_autoptr(OwWorkspace) empty = ow_test_workspace_new(NULL);
    g_autoptr(OwWorkspace) workspace = grid_workspace_new();
    g_autofree char *path = ow_test_dup_path("missing/report.pdf"), *why = NULL;

    g_assert_false(ow_reporter_can_write(empty->reporter));
    g_signal_connect_swapped(workspace->reporter, "failed", G_CALLBACK(keep_message), &why);
    ow_reporter_write(workspace->reporter, path, "Grid", OW_PAPER_A4, 0);
    ow_test_settle();
    g_assert_nonnull(why);
    g_assert_nonnull(strstr(why, "report.pdf"));
}

int
main(int argc, char **argv)
{
    ow_test_init_workspaces(&argc, &argv);
    g_test_add_func("/reporter/subject", test_the_stars_or_else_the_layout_on_show);
    g_test_add_func("/reporter/stop", test_stopping_leaves_the_file);
    g_test_add_func("/reporter/failure", test_failure);
    return g_test_run();
}
