/* The options of drawings: their defaults, what is remembered, and who obeys them. */
#include "support/networks.h"
#include "support/workspace.h"

/* A grid too large for a page, whose roads are locked as they run today. */
static OwWorkspace *
town_new(void)
{
    g_autoptr(OwNetwork) grid = ow_test_grid(36, 36);

    for (guint r = 0; r < grid->n_roads; r++) {
        grid->roads[r].kind = OW_ROAD_TWO_WAY;
        grid->roads[r].today = OW_BOTH;
    }
    return ow_test_workspace_new(grid);
}

static void
make_one_road_one_way(OwWorkspace *workspace)
{
    g_autoptr(OwNetwork) edited = ow_document_begin_edit(workspace->document);

    edited->roads[edited->n_roads / 2].kind = OW_ROAD_ONE_WAY;
    ow_document_commit(workspace->document, edited);
    ow_test_settle();
}

static void
test_extent_follows_the_layout_until_chosen(void)
{
    g_autoptr(OwWorkspace) workspace = town_new();
    OwExporter *exporter = workspace->exporter;
    OwSheetOptions options = ow_exporter_get_options(exporter);

    g_assert_cmpint(options.extent, ==, OW_EXTENT_EVERYTHING);
    g_assert_cmpint(options.show, ==, OW_SHOW_CHANGES);
    g_assert_false(ow_exporter_has_extent(exporter, OW_EXTENT_CHANGES));
    options.paper = OW_PAPER_A3;
    ow_exporter_set_options(exporter, &options);

    make_one_road_one_way(workspace);
    options = ow_exporter_get_options(exporter);
    g_assert_cmpint(options.extent, ==, OW_EXTENT_CHANGES);
    g_assert_cmpint(options.paper, ==, OW_PAPER_A3);

    options.extent = OW_EXTENT_VIEW;
    options.show = 0;
    ow_exporter_set_options(exporter, &options);
    ow_document_undo(workspace->document);
    ow_test_settle();
    g_assert_cmpint(ow_exporter_get_options(exporter).extent, ==, OW_EXTENT_VIEW);
    g_assert_cmpint(ow_exporter_get_options(exporter).show, ==, 0);
}

static void
test_title_belongs_to_its_document(void)
{
    g_autoptr(OwWorkspace) workspace = town_new();
    g_autofree char *path = ow_test_dup_path("titled.svg");
    g_autofree char *svg = NULL;

    ow_exporter_set_title(workspace->exporter, "Roadworks");
    ow_exporter_write_current(workspace->exporter, ow_formats_find_writer(path, NULL), path);
    ow_test_settle();
    g_assert_true(g_file_get_contents(path, &svg, NULL, NULL));
    g_assert_nonnull(strstr(svg, ">Roadworks</text>"));

    g_autoptr(OwNetwork) edited = ow_document_begin_edit(workspace->document);

    edited->properties.name = "Elsewhere";
    ow_document_commit(workspace->document, edited);
    ow_test_settle();
    g_assert_cmpstr(ow_exporter_get_title(workspace->exporter), ==, "Elsewhere");
}

static void
note_preview(OwExporter *exporter, cairo_surface_t *image, GString *log)
{
    g_string_append_printf(log, "%dx%d ", cairo_image_surface_get_width(image),
                           cairo_image_surface_get_height(image));
}

static void
test_only_the_latest_preview_arrives(void)
{
    g_autoptr(OwWorkspace) workspace = town_new();
    g_autoptr(GString) log = g_string_new(NULL);
    OwSheetOptions options = {.extent = OW_EXTENT_VIEW, .paper = OW_PAPER_A4};

    g_signal_connect(workspace->exporter, "previewed", G_CALLBACK(note_preview), log);
    ow_exporter_set_options(workspace->exporter, &options);
    ow_exporter_set_view(workspace->exporter, (OwBox){{0, 0}, {900, 300}});
    ow_exporter_preview(workspace->exporter, 297);
    g_assert_false(ow_worker_is_busy(workspace->exporter));
    ow_exporter_set_view(workspace->exporter, (OwBox){{0, 0}, {300, 900}});
    ow_exporter_preview(workspace->exporter, 297);
    ow_test_settle();
    g_assert_cmpstr(log->str, ==, "210x297 ");
}

static void
test_contact_sheet_can_be_cancelled(void)
{
    g_autoptr(OwNetwork) grid = ow_test_grid(4, 4);
    g_autoptr(OwWorkspace) workspace = ow_test_workspace_new(grid);
    g_autofree char *path = ow_test_dup_path("contacts.svg");
    const OwWriter *writer = ow_formats_find_writer(path, NULL);
    g_autofree char *svg = NULL;

    ow_exporter_get_choices(workspace->exporter)->n_contacts = 500;
    ow_exporter_write_contacts(workspace->exporter, writer, path);
    g_assert_true(ow_worker_is_busy(workspace->exporter));
    ow_worker_stop(workspace->exporter);
    ow_test_settle();
    g_assert_false(g_file_test(path, G_FILE_TEST_EXISTS));

    ow_exporter_get_choices(workspace->exporter)->n_contacts = 3;
    ow_browser_order_by(workspace->browser, OW_MEASURE_REVERSALS, 1);
    ow_test_settle();
    ow_exporter_write_contacts(workspace->exporter, writer, path);
    ow_test_settle();
    g_assert_true(g_file_get_contents(path, &svg, NULL, NULL));

    g_autofree char *digits = ow_layout_to_digits(ow_browser_get_layout(workspace->browser), grid);
    g_autofree char *first = g_strdup_printf("data-number=\"1\" data-digits=\"%s\"", digits);

    g_assert_nonnull(strstr(svg, first));
    g_assert_nonnull(strstr(svg, "ordered by"));
}

static void
test_cancelled_drawing_is_not_written(void)
{
    g_autoptr(OwNetwork) grid = ow_test_grid(3, 3);
    g_autoptr(OwLayout) layout = ow_layout_new_today(grid);
    g_autofree char *path = ow_test_dup_path("cancelled.svg");
    OwProgress stopped = ow_progress_within(NULL, 0);
    OwExport export = {.network = grid,
                       .layout = layout,
                       .title = "",
                       .drawing = &(OwSheetOptions){.progress = &stopped}};
    g_autoptr(GError) error = NULL;

    g_assert_false(ow_formats_find_writer(path, NULL)->write(path, &export, &error));
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
    g_assert_false(g_file_test(path, G_FILE_TEST_EXISTS));
}

int
main(int argc, char **argv)
{
    ow_test_init_workspaces(&argc, &argv);
    g_test_add_func("/exporter/extent", test_extent_follows_the_layout_until_chosen);
    g_test_add_func("/exporter/title", test_title_belongs_to_its_document);
    g_test_add_func("/exporter/preview", test_only_the_latest_preview_arrives);
    g_test_add_func("/exporter/contact-sheet", test_contact_sheet_can_be_cancelled);
    g_test_add_func("/exporter/cancelled", test_cancelled_drawing_is_not_written);
    return g_test_run();
}
