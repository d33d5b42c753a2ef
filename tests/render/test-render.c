/* Geometry, picking, the viewport and what reaches a painter. */
#include "render/page/sheet.h"
#include "support/networks.h"

static void
test_parallel_roads_and_loops_can_be_picked(void)
{
    g_autoptr(OwNetwork) network = ow_test_network_from_text("a-b b-a a=b a-a a-a b-c");
    g_autoptr(OwGeometry) geometry = ow_geometry_new(network);

    for (guint r = 0; r < network->n_roads; r++) {
        guint n_points;
        const OwPoint *line = ow_geometry_get_line(geometry, r, &n_points);
        OwPoint middle = ow_line_walk(line, n_points, ow_line_length(line, n_points) / 2).at;
        OwPlace place;

        for (int side = -1; side <= 1; side += 2)
            g_assert_cmpuint(ow_geometry_pick_road(
                                 geometry, (OwPoint){middle.x, middle.y + side * 4}, 5, &place),
                             ==, r);
    }
}

static void
test_index_misses_nothing(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(3);

    for (guint trial = 0; trial < 50; trial++) {
        g_autoptr(OwNetwork) network =
            ow_test_random_network(rand, (OwRecipe){.most_nodes = 300, .most_roads = 900});
        g_autoptr(OwGeometry) geometry = ow_geometry_new(network);
        OwPoint at = {g_rand_double_range(rand, 0, 500), g_rand_double_range(rand, 0, 500)};
        OwBox box = ow_box_grow((OwBox){at, at}, 20);
        g_autoptr(GArray) found = ow_geometry_find_roads(geometry, box);
        guint n_wanted = 0;

        for (guint r = 0; r < network->n_roads; r++)
            n_wanted += ow_box_overlaps(geometry->boxes[r], box);
        g_assert_cmpuint(found->len, ==, n_wanted);
    }
}

static void
test_zoom_keeps_the_anchor(void)
{
    OwViewport view = {{50, -20}, 2, 800, 600};
    OwPoint anchor = {130, 470}, place = ow_viewport_to_world(&view, anchor);

    ow_viewport_zoom(&view, 3, anchor);
    g_assert_cmpfloat(view.scale, ==, 6);
    g_assert_cmpfloat(ow_point_distance(ow_viewport_to_screen(&view, place), anchor), <, 1e-9);
}

/* The red of the pixel in the middle of the view: 255 for paper. */
static guint
paint_and_sample(const OwScene *scene, const OwViewport *view)
{
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, 100, 100);
    cairo_t *cr = cairo_create(surface);
    OwPainter *painter = ow_cairo_painter_new(cr);

    ow_paint_box(painter, (OwBox){{0, 0}, {100, 100}}, 0xffffffff);
    ow_scene_draw(scene, view, painter);
    ow_cairo_painter_finish(painter);
    g_assert_cmpint(cairo_status(cr), ==, CAIRO_STATUS_SUCCESS);

    guint red = ((const guint32 *)cairo_image_surface_get_data(surface))[50 * 100 + 50] >> 16 & 255;
    cairo_destroy(cr);
    cairo_surface_destroy(surface);
    return red;
}

static void
test_deep_zoom(void)
{
    g_autoptr(OwNetwork) network = ow_test_network_from_text("a>b");

    network->nodes[1].at = (OwPoint){4e6, 2e6};

    g_autoptr(OwGeometry) geometry = ow_geometry_new(network);
    g_autoptr(OwScene) scene =
        ow_scene_new(geometry, NULL, ow_palette_for_paper(), OW_DETAIL_SCREEN);

    g_assert_cmpuint(paint_and_sample(scene, &(OwViewport){{2e6, 1e6}, 1000, 100, 100}), <, 100);
    g_assert_cmpuint(paint_and_sample(scene, &(OwViewport){{2e6, 1e6 + 1}, 1000, 100, 100}), ==,
                     255);
}

static void
test_traffic_ends(void)
{
    /* Only d is an end: c has a way out, e may get one, and g is never reached. */
    g_autoptr(OwNetwork) network = ow_test_network_from_text("a>b b>c c>d b>d d-d a>e e-f d|g");

    network->properties.goal.kind = OW_GOAL_ACYCLIC;
    for (guint has_start = 0; has_start < 2; has_start++) {
        network->nodes[0].terminal = has_start;

        g_autoptr(OwGeometry) geometry = ow_geometry_new(network);
        g_autoptr(OwScene) scene =
            ow_scene_new(geometry, NULL, ow_palette_for_paper(), OW_DETAIL_PAPER);
        g_autoptr(OwSheet) sheet = ow_sheet_new(network, NULL, "", NULL);
        g_autoptr(GBytes) svg = ow_page_to_svg(ow_sheet_get_page(sheet));

        for (guint v = 0; v < network->n_nodes; v++)
            g_assert_cmpint(ow_scene_traffic_ends_at(scene, v), ==, v == network->roads[2].to);
        g_assert_cmpint(g_strstr_len(g_bytes_get_data(svg, NULL), (gssize)g_bytes_get_size(svg),
                                     "Traffic ends here") != NULL,
                        ==, has_start);
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/render/parallel-roads-and-loops",
                    test_parallel_roads_and_loops_can_be_picked);
    g_test_add_func("/render/index", test_index_misses_nothing);
    g_test_add_func("/render/zoom", test_zoom_keeps_the_anchor);
    g_test_add_func("/render/deep-zoom", test_deep_zoom);
    g_test_add_func("/render/traffic-ends", test_traffic_ends);
    return g_test_run();
}
