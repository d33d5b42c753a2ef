/* Feeds any bytes to the readers. Whatever opens must save as a file that opens again.
 *
 * The bytes are opened once as they are, and once from a folder with bans, gates and trips on. They
 * may hold several files as `tail -v` prints them, each after a line "==> NAME <==". The first is
 * opened, and one called "table" is given as its trip table.
 *
 * build-aux/fuzz links this with libFuzzer. As a test, it replays the samples and past findings. */
#define _GNU_SOURCE /* for memmem() */

#include "formats/read/open.h"
#include "formats/text/zip.h"
#include "formats/write/oneway.h"
#include "model/demand.h"

#include <glib/gstdio.h>

enum { LONGEST_NAME = 40 };

int LLVMFuzzerTestOneInput(const guint8 *data, size_t size);

/* Moves @text past a heading if it starts with one. The name has no slash and no leading dot. */
static char *
take_name(const char **text, const char *end)
{
    g_autofree char *head = g_strndup(*text, MIN(end - *text, LONGEST_NAME));
    char *close = g_str_has_prefix(head, "==> ") ? strstr(head + 4, " <==\n") : NULL;

    if (!close || !g_ascii_isalpha(head[4]))
        return g_strdup("input");
    *text += close + 5 - head;
    *close = '\0';
    return g_strdup(g_strcanon(head + 4, G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS ".", '_'));
}

static OwNetwork *
open_from_folder(const char *text, gsize size, GError **error)
{
    g_autofree char *folder = g_dir_make_tmp("oneway-fuzz-XXXXXX", NULL);
    g_autoptr(GPtrArray) paths = g_ptr_array_new_with_free_func(g_free);
    OwOpenOptions options = {.skip_placing = TRUE,
                             .turn_bans = TRUE,
                             .open_edges = TRUE,
                             .service_roads = TRUE,
                             .finds_trips = TRUE};

    for (const char *end = text + size, *next = text; next; text = next ? next + 1 : end) {
        g_autofree char *name = take_name(&text, end);
        char *path = g_build_filename(folder, name, NULL);

        next = memmem(text, end - text, "\n==> ", 5);
        g_assert_true(
            g_file_set_contents_full(path, text, (next ? next : end) - text, 0, 0600, NULL));
        g_ptr_array_add(paths, path);
        if (strcmp(name, "table") == 0)
            options.trips = path;
    }

    g_autoptr(OwSummary) summary = NULL;
    OwNetwork *network = ow_formats_open(paths->pdata[0], &options, &summary, NULL, error);

    for (guint i = 0; i < paths->len; i++)
        g_remove(paths->pdata[i]);
    g_rmdir(folder);
    return network;
}

static void
check_outcome(const OwNetwork *network, GError **error)
{
    g_assert_true((network == NULL) == (*error != NULL));
    g_clear_error(error);
    if (network) {
        g_autoptr(GBytes) saved = ow_oneway_write(network);
        g_autoptr(OwNetwork) again = ow_formats_open_bytes("saved", saved, error);

        g_assert_no_error(*error);
        g_assert_cmpuint(again->n_roads, ==, network->n_roads);
    }
}

int
LLVMFuzzerTestOneInput(const guint8 *data, size_t size)
{
    g_autoptr(GBytes) bytes = g_bytes_new_static(data, size);
    g_autoptr(GError) error = NULL;

    g_log_set_always_fatal(G_LOG_LEVEL_CRITICAL | G_LOG_LEVEL_WARNING);
    ow_formats_init();

    /* Of an archive, only the table is read by our own code. */
    guint64 unpacked_size;
    g_strfreev(ow_zip_list(bytes, &unpacked_size));

    g_autoptr(OwNetwork) plain = ow_formats_open_bytes("input", bytes, &error);
    check_outcome(plain, &error);

    g_autoptr(OwNetwork) full = open_from_folder((const char *)data, size, &error);
    check_outcome(full, &error);
    return 0;
}

#ifndef OW_WITH_LIBFUZZER
static void
replay(gconstpointer folder)
{
    const char *path = g_test_get_filename(G_TEST_DIST, folder, NULL);
    g_autoptr(GDir) files = g_dir_open(path, 0, NULL);

    g_assert_nonnull(files);
    for (const char *name; (name = g_dir_read_name(files));) {
        g_autofree char *file = g_build_filename(path, name, NULL), *content = NULL;
        gsize size;

        g_assert_true(g_file_get_contents(file, &content, &size, NULL));
        LLVMFuzzerTestOneInput((const guint8 *)content, size);
    }
}

static void
test_files_beside(void)
{
    static const char files[] = "==> link.csv <==\nlink_id,from_node_id,to_node_id,directed\n"
                                "1,1,2,false\n"
                                "\n==> node.csv <==\nnode_id,x_coord,y_coord,zone_id\n"
                                "1,0,0,1\n2,500,0,2\n"
                                "\n==> demand.csv <==\no_zone_id,d_zone_id,volume\n1,2,30\n";
    g_autoptr(GError) error = NULL;
    g_autoptr(OwNetwork) network = open_from_folder(files, strlen(files), &error);

    g_assert_no_error(error);
    g_assert_true(ow_network_has_trip_table(network));
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_data_func("/readers/samples", "samples", replay);
    g_test_add_data_func("/readers/findings", "fuzz/findings", replay);
    g_test_add_func("/readers/files-beside", test_files_beside);
    return g_test_run();
}
#endif
