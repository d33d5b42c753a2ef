/* Opening and saving the document's file. */
#include "model/demand.h"
#include "support/networks.h"
#include "support/workspace.h"

#include <glib/gstdio.h>

static void
add_node(OwWorkspace *workspace)
{
    g_autoptr(OwNetwork) network = ow_document_begin_edit(workspace->document);

    ow_network_add_node(network, NULL, (OwPoint){-500, network->n_nodes});
    ow_document_commit(workspace->document, network);
}

static OwWorkspace *
saved_grid(const char *path)
{
    g_autoptr(OwNetwork) grid = ow_test_grid(2, 2);
    OwWorkspace *workspace = ow_test_workspace_new(grid);

    ow_saver_save(workspace->saver, path);
    ow_test_settle();
    return workspace;
}

static void
test_an_edit_during_a_save_stays_unsaved(void)
{
    g_autofree char *path = ow_test_dup_path("grid.oneway");
    g_autoptr(OwWorkspace) workspace = saved_grid(path), other = ow_test_workspace_new(NULL);

    add_node(workspace);
    ow_saver_save(workspace->saver, path);
    add_node(workspace);
    ow_test_settle();
    g_assert_true(ow_document_is_modified(workspace->document));

    ow_opener_open(other->opener, path);
    ow_test_settle();
    g_assert_cmpuint(ow_document_get_network(other->document)->n_nodes, ==, 5);
    g_assert_cmpstr(ow_document_get_path(other->document), ==, path);
}

static void
test_an_edit_while_trips_are_read_stays(void)
{
    g_autofree char *path = ow_test_dup_path("grid.oneway"), *table = ow_test_dup_path("od.csv");
    g_autoptr(OwWorkspace) workspace = saved_grid(path);
    OwDocument *document = workspace->document;
    const OwNode *nodes = ow_document_get_network(document)->nodes;
    g_autofree char *row = g_strdup_printf("%s,%s,50\n", nodes[0].id, nodes[3].id);

    g_assert_true(g_file_set_contents(table, row, -1, NULL));
    ow_opener_open_trips(workspace->opener, table);
    add_node(workspace);
    ow_test_settle();
    g_assert_true(ow_network_has_trip_table(ow_document_get_network(document)));
    g_assert_cmpuint(ow_document_get_network(document)->n_nodes, ==, 5);

    ow_document_undo(document);
    g_assert_false(ow_network_has_trip_table(ow_document_get_network(document)));
    g_assert_cmpuint(ow_document_get_network(document)->n_nodes, ==, 5);
}

static void
test_another_writer_is_noticed(void)
{
    g_autofree char *path = ow_test_dup_path("grid.oneway");
    g_autoptr(OwWorkspace) workspace = saved_grid(path);

    g_assert_cmpint(ow_saver_check_file(workspace->saver), ==, OW_FILE_AS_LEFT);
    g_assert_true(g_file_set_contents(path, "theirs", -1, NULL));
    g_assert_cmpint(ow_saver_check_file(workspace->saver), ==, OW_FILE_CHANGED);
}

static gboolean
has_draft(void)
{
    g_autofree char *folder = g_build_filename(g_get_user_state_dir(), "oneway", "drafts", NULL);
    g_autoptr(GDir) names = g_dir_open(folder, 0, NULL);

    for (const char *name; names && (name = g_dir_read_name(names));)
        if (g_str_has_suffix(name, ".oneway"))
            return TRUE;
    return FALSE;
}

static void
test_a_document_without_its_file_is_unsaved(void)
{
    g_autofree char *folder = ow_test_dup_path("plans"), *moved = ow_test_dup_path("moved");
    g_autofree char *path = g_build_filename(folder, "grid.oneway", NULL);

    g_assert_cmpint(g_mkdir(folder, 0700), ==, 0);

    g_autoptr(OwWorkspace) workspace = saved_grid(path);
    g_assert_false(ow_document_is_modified(workspace->document));

    g_assert_cmpint(g_rename(folder, moved), ==, 0);
    g_assert_cmpint(ow_saver_check_file(workspace->saver), ==, OW_FILE_GONE);
    g_assert_true(ow_document_is_modified(workspace->document));
    while (!has_draft())
        g_main_context_iteration(NULL, TRUE);

    ow_saver_save(workspace->saver, path);
    ow_test_settle();
    g_assert_true(ow_document_is_modified(workspace->document));

    g_assert_cmpint(g_rename(moved, folder), ==, 0);
    g_assert_cmpint(ow_saver_check_file(workspace->saver), ==, OW_FILE_AS_LEFT);
    g_assert_false(ow_document_is_modified(workspace->document));
    g_assert_false(has_draft());
}

static OwOpener *
offer_room(OwWorkspace *other)
{
    return g_object_ref(other->opener);
}

static void
test_work_done_while_reading_is_not_displaced(void)
{
    g_autofree char *path = g_test_build_filename(G_TEST_DIST, "samples", "village.osm", NULL);
    g_autoptr(OwWorkspace) workspace = ow_test_workspace_new(NULL),
                           other = ow_test_workspace_new(NULL);

    ow_watch(workspace->opener, "room-wanted", offer_room, other);
    ow_opener_open(workspace->opener, path);
    add_node(workspace);
    ow_test_settle();

    g_assert_cmpuint(ow_document_get_network(workspace->document)->n_nodes, ==, 1);
    g_assert_null(ow_opener_get_summary(workspace->opener));
    g_assert_nonnull(ow_opener_get_summary(other->opener));
    g_assert_true(ow_opener_is_source(other->opener, path));
    g_assert_null(ow_document_get_path(other->document));
}

int
main(int argc, char **argv)
{
    ow_test_init_workspaces(&argc, &argv);
    g_test_add_func("/files/edit-during-save", test_an_edit_during_a_save_stays_unsaved);
    g_test_add_func("/files/another-writer", test_another_writer_is_noticed);
    g_test_add_func("/files/gone", test_a_document_without_its_file_is_unsaved);
    g_test_add_func("/files/no-displacing", test_work_done_while_reading_is_not_displaced);
    g_test_add_func("/files/edit-while-trips-are-read", test_an_edit_while_trips_are_read_stays);
    return g_test_run();
}
