/* A file that stops half-way is called that, wherever it stops. */
#include "formats/read/open.h"

#include <glib/gstdio.h>

static void
test_every_cut(gconstpointer name)
{
    g_autofree char *path = g_test_build_filename(G_TEST_DIST, "samples", name, NULL), *text = NULL;
    g_autofree char *folder = g_dir_make_tmp(NULL, NULL),
                    *cut = g_build_filename(folder, name, NULL);
    gsize length;

    g_assert_true(g_file_get_contents(path, &text, &length, NULL));

    length = strlen(g_strchomp(text));
    for (gsize n = 2; n < length; n++) {
        g_autoptr(GError) error = NULL;

        g_assert_true(g_file_set_contents_full(cut, text, n, G_FILE_SET_CONTENTS_NONE, 0600, NULL));
        g_assert_null(ow_formats_open(cut, NULL, NULL, NULL, &error));
        if (!strstr(error->message, "cut short"))
            g_test_fail_printf("after %zu bytes: %s", n, error->message);
        if (g_test_failed())
            break;
    }
    g_unlink(cut);
    g_rmdir(folder);
}

static void
test_other_faults_keep_their_names(void)
{
    static const char *const texts[] = {
        "<network version=\"1\"><node id=a/></network>",
        "<network version=\"1\"><node id=\"a\" x=\"0\" y=\"0\"></network>",
        "<network version=\"1\"></network> and more",
    };

    for (guint i = 0; i < G_N_ELEMENTS(texts); i++) {
        g_autoptr(GBytes) bytes = g_bytes_new_static(texts[i], strlen(texts[i]));
        g_autoptr(GError) error = NULL;

        g_assert_null(ow_formats_open_bytes("faulty", bytes, &error));
        g_assert_nonnull(strstr(error->message, "not well-formed"));
    }
}

int
main(int argc, char **argv)
{
    static const char *const samples[] = {"version-1.oneway", "village.osm", "block-osmnx.graphml",
                                          "block.net.xml", "block.geojson"};

    g_test_init(&argc, &argv, NULL);
    ow_formats_init();
    for (guint i = 0; i < G_N_ELEMENTS(samples); i++) {
        g_autofree char *path = g_strconcat("/truncation/", samples[i], NULL);

        g_test_add_data_func(path, samples[i], test_every_cut);
    }
    g_test_add_func("/truncation/other-faults", test_other_faults_keep_their_names);
    return g_test_run();
}
