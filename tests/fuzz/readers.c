/* Feeds any bytes to the readers. Whatever opens must save as a file that opens again.
 *
 * build-aux/fuzz links this with libFuzzer. As a test, it replays the samples and past findings. */
#include "formats/read/open.h"
#include "formats/text/zip.h"
#include "formats/write/oneway.h"

int LLVMFuzzerTestOneInput(const guint8 *data, size_t size);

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

    g_autoptr(OwNetwork) network = ow_formats_open_bytes("input", bytes, &error);
    g_assert_true((network == NULL) == (error != NULL));
    if (network) {
        g_autoptr(GBytes) saved = ow_oneway_write(network);
        g_autoptr(OwNetwork) again = ow_formats_open_bytes("saved", saved, &error);

        g_assert_no_error(error);
        g_assert_cmpuint(again->n_roads, ==, network->n_roads);
    }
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

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_data_func("/readers/samples", "samples", replay);
    g_test_add_data_func("/readers/findings", "fuzz/findings", replay);
    return g_test_run();
}
#endif
