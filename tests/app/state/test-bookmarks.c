/* Reopening a file brings back its layout and view. */
#include "support/networks.h"
#include "support/workspace.h"

#include <unistd.h>

#define TOWN "a-b b-c c-a c-d d-a d-b"

static const OwViewport close_up = {{30, 40}, 2.5, 800, 600};

static void
write_network(const char *path, const OwNetwork *network)
{
    g_autofree char *text = ow_test_network_to_text(network);

    g_assert_true(g_file_set_contents(path, text, -1, NULL));
}

static char *
write_town(const char *name)
{
    g_autoptr(OwNetwork) town = ow_test_network_from_text(TOWN);
    char *path = ow_test_dup_path(name);

    write_network(path, town);
    return path;
}

static OwWorkspace *
open_file(const char *path)
{
    OwWorkspace *workspace = ow_test_workspace_new(NULL);

    ow_opener_open(workspace->opener, path);
    ow_test_settle();
    g_assert_true(ow_browser_has_layout(workspace->browser));
    return workspace;
}

/* Moves to the last layout and zooms in. Gives that layout. */
static OwLayout *
look_around(OwWorkspace *workspace)
{
    g_autoptr(OwLayout) first = ow_layout_ref(ow_browser_get_layout(workspace->browser));

    ow_browser_start(workspace->browser, OW_PREVIOUS);
    ow_bookmarker_set_view(workspace->bookmarker, &close_up);
    ow_test_settle();
    g_assert_false(ow_layout_equal(first, ow_browser_get_layout(workspace->browser)));
    return ow_layout_ref(ow_browser_get_layout(workspace->browser));
}

static OwLayout *
visit(const char *path)
{
    g_autoptr(OwWorkspace) workspace = open_file(path);
    OwLayout *layout = look_around(workspace);

    g_assert_false(ow_document_is_modified(workspace->document));
    ow_workspace_close(workspace);
    ow_test_settle();
    return layout;
}

static void
assert_resumed(OwWorkspace *workspace, const OwLayout *layout)
{
    const OwViewport *view = ow_bookmarker_get_view(workspace->bookmarker);

    g_assert_true(ow_layout_equal(ow_browser_get_layout(workspace->browser), layout));
    g_assert_cmpmem(view, view ? sizeof *view : 0, &close_up, sizeof close_up);
    g_assert_false(ow_document_is_modified(workspace->document));
}

static void
test_reopening_through_a_link(void)
{
    g_autofree char *path = write_town("town.oneway");
    g_autofree char *link = ow_test_dup_path("link.oneway");
    g_autoptr(OwLayout) layout = visit(path);

    g_assert_cmpint(symlink(path, link), ==, 0);

    g_autoptr(OwWorkspace) workspace = open_file(link);
    assert_resumed(workspace, layout);
}

static void
test_reloading(void)
{
    g_autofree char *path = write_town("town.oneway");
    g_autoptr(OwWorkspace) workspace = open_file(path);
    g_autoptr(OwLayout) layout = look_around(workspace);

    ow_opener_open(workspace->opener, path);
    ow_test_settle();
    assert_resumed(workspace, layout);
}

static void
test_saving(void)
{
    g_autofree char *path = ow_test_dup_path("new.oneway");
    g_autoptr(OwNetwork) town = ow_test_network_from_text(TOWN);
    g_autoptr(OwWorkspace) workspace = ow_test_workspace_new(town);
    g_autoptr(OwLayout) layout = look_around(workspace);

    ow_saver_save(workspace->saver, path);
    ow_test_settle();

    g_autoptr(OwWorkspace) other = open_file(path);
    assert_resumed(other, layout);
}

static void
test_import(void)
{
    g_autofree char *path = ow_test_dup_path("town.txt");

    g_assert_true(g_file_set_contents(path, "a b\nb c\nc a\nc d\nd a\nd b\n", -1, NULL));

    g_autoptr(OwLayout) layout = visit(path);
    g_autoptr(OwWorkspace) workspace = open_file(path);

    g_assert_nonnull(ow_opener_get_summary(workspace->opener));
    assert_resumed(workspace, layout);
}

static void
test_discarded_edits(void)
{
    g_autofree char *path = write_town("town.oneway");
    g_autoptr(OwWorkspace) workspace = open_file(path);
    g_autoptr(OwLayout) layout = look_around(workspace);
    g_autoptr(OwNetwork) edited = ow_document_begin_edit(workspace->document);

    edited->roads[0].lock = ow_direction_reverse(layout->way[0]);
    ow_document_commit(workspace->document, edited);
    ow_test_settle();
    ow_opener_open(workspace->opener, path);
    ow_test_settle();
    assert_resumed(workspace, layout);
}

/* Another program turns a road round in the file, adds one, and moves the town far away. */
static void
test_outside_change(void)
{
    g_autofree char *path = write_town("town.oneway");
    g_autoptr(OwLayout) layout = visit(path);
    g_autoptr(OwNetwork) changed = ow_test_network_from_text(TOWN " a-b");

    changed->roads[0].from = 1;
    changed->roads[0].to = 0;
    for (guint v = 0; v < changed->n_nodes; v++)
        changed->nodes[v].at.x += 1e5;
    write_network(path, changed);

    g_autoptr(OwWorkspace) workspace = open_file(path);

    for (guint r = 0; r < layout->n_roads; r++)
        g_assert_cmpint(ow_browser_get_layout(workspace->browser)->way[r] == layout->way[r], ==,
                        r != 0);
    g_assert_null(ow_bookmarker_get_view(workspace->bookmarker));
}

static GPtrArray *
list_records(void)
{
    g_autofree char *folder = g_build_filename(g_get_user_state_dir(), "oneway", "bookmarks", NULL);
    g_autoptr(GDir) dir = g_dir_open(folder, 0, NULL);
    GPtrArray *paths = g_ptr_array_new_with_free_func(g_free);

    for (const char *name; (name = g_dir_read_name(dir));)
        g_ptr_array_add(paths, g_build_filename(folder, name, NULL));
    return paths;
}

static void
test_damaged_record(void)
{
    g_autofree char *path = write_town("town.oneway");

    ow_layout_unref(visit(path));

    g_autoptr(GPtrArray) records = list_records();
    g_autofree char *record = NULL;
    gsize size;

    g_assert_true(g_file_get_contents(records->pdata[0], &record, &size, NULL));
    for (gsize i = 0; i < size; i += 3) {
        for (int is_cut = 0; is_cut < 2; is_cut++) {
            record[i] ^= 0x7f;
            g_assert_true(g_file_set_contents_full(records->pdata[0], record,
                                                   (gssize)(is_cut ? i : size), 0, 0600, NULL));
            record[i] ^= 0x7f;

            g_autoptr(OwWorkspace) workspace = open_file(path);
            const OwViewport *view = ow_bookmarker_get_view(workspace->bookmarker);
            g_assert_true(!view || ow_viewport_is_valid(view));
        }
    }
}

static void
test_store_is_bounded(void)
{
    g_autoptr(OwNetwork) town = ow_test_network_from_text(TOWN);

    for (guint i = 0; i < OW_MOST_BOOKMARKS + 5; i++) {
        g_autofree char *name = g_strdup_printf("%u.oneway", i);
        g_autofree char *path = ow_test_dup_path(name);

        ow_bookmark_store(&(OwBookmark){0}, town, path);
    }
    ow_test_settle();

    g_autoptr(GPtrArray) records = list_records();
    g_assert_cmpuint(records->len, ==, OW_MOST_BOOKMARKS);
}

int
main(int argc, char **argv)
{
    ow_test_init_workspaces(&argc, &argv);
    g_test_add_func("/bookmarks/reopening", test_reopening_through_a_link);
    g_test_add_func("/bookmarks/reloading", test_reloading);
    g_test_add_func("/bookmarks/saving", test_saving);
    g_test_add_func("/bookmarks/import", test_import);
    g_test_add_func("/bookmarks/discarded-edits", test_discarded_edits);
    g_test_add_func("/bookmarks/outside-change", test_outside_change);
    g_test_add_func("/bookmarks/damaged", test_damaged_record);
    g_test_add_func("/bookmarks/bounded", test_store_is_bounded);
    return g_test_run();
}
