/* The plain style, and where names and arrowheads go in any style. */
#include "formats/read/finish/textbook.h"
#include "formats/read/finish/wireframe.h"
#include "formats/read/open.h"
#include "render/page/sheet.h"
#include "support/networks.h"

#include <glib/gstdio.h>

#define PETERSEN "IheA@GUAo\n"

static OwNetwork *
open_text(const char *text)
{
    g_autofree char *path = NULL;

    g_close(g_file_open_tmp("graph-XXXXXX.g6", &path, NULL), NULL);
    g_assert_true(g_file_set_contents(path, text, -1, NULL));

    OwNetwork *network = ow_formats_open(path, &(OwOpenOptions){0}, NULL, NULL, NULL);

    g_unlink(path);
    g_assert_nonnull(network);
    return network;
}

static void
test_famous_graphs(void)
{
    static const struct {
        const char *graph6;
        guint n_crossings;
    } graphs[] = {{PETERSEN, 5},   {"C~\n", 0},   /* K4 */
                  {"D~{\n", 5},    {"EFz_\n", 9}, /* K5 and K3,3 */
                  {"Gr`HOk\n", 0}, {"E|fG\n", 0}, /* the cube and a wheel */
                  {"C}\n", 0}};                   /* K4 less an edge */

    for (guint i = 0; i < G_N_ELEMENTS(graphs); i++) {
        g_autoptr(OwNetwork) network = open_text(graphs[i].graph6);
        OwWireframe wireframe;

        g_assert_true(network->properties.is_plain);
        g_assert_true(ow_wireframe_init(&wireframe, network));
        for (guint v = 0; v < network->n_nodes; v++)
            wireframe.at[v] = network->nodes[v].at;
        g_assert_true(ow_wireframe_is_clear(&wireframe));
        g_assert_cmpuint(ow_wireframe_count_crossings(&wireframe), ==, graphs[i].n_crossings);
        for (guint r = 0; r < network->n_roads; r++)
            g_assert_cmpfloat(ow_network_road_length(network, r), ==, 1);
    }
}

static void
test_no_vertex_lies_on_an_edge(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(24);

    for (guint trial = 0; trial < 200; trial++) {
        g_autoptr(OwNetwork) network =
            ow_test_random_network(rand, (OwRecipe){.most_nodes = 14, .most_roads = 30});

        if (!ow_place_as_in_textbook(network, 100))
            continue; /* it has only loops */
        for (guint r = 0; r < network->n_roads; r++) {
            const OwRoad *road = &network->roads[r];
            OwPoint line[] = {network->nodes[road->from].at, network->nodes[road->to].at};

            for (guint v = 0; v < network->n_nodes; v++) {
                OwPoint at = network->nodes[v].at;

                if (v != road->from && v != road->to && road->from != road->to)
                    g_assert_cmpfloat(ow_point_distance(at, ow_line_nearest(line, 2, at).at), >,
                                      10);
            }
        }
    }
}

static guint
count_in(GBytes *svg, const char *part)
{
    g_autofree char *text = g_strndup(g_bytes_get_data(svg, NULL), g_bytes_get_size(svg));
    g_auto(GStrv) pieces = g_strsplit(text, part, -1);

    return g_strv_length(pieces) - 1;
}

static void
test_page(void)
{
    for (gboolean is_plain = FALSE; is_plain <= TRUE; is_plain++) {
        g_autoptr(OwNetwork) network = open_text(PETERSEN);

        network->properties.is_plain = is_plain;

        g_autoptr(OwSheet) sheet = ow_sheet_new(network, NULL, "", NULL);
        const OwPage *page = ow_sheet_get_page(sheet);
        g_autoptr(GBytes) svg = ow_page_to_svg(page);

        g_assert_cmpuint(count_in(svg, "data-road="), ==, 15);
        g_assert_cmpuint(count_in(svg, "data-runs="), ==, 15);
        g_assert_cmpint(count_in(svg, "Bridge") > 0, ==, !is_plain);
        g_assert_cmpint(count_in(svg, " m</text>") > 0, ==, !is_plain);
        g_assert_cmpint(count_in(svg, ">9</text>") > 0, ==, is_plain);
        g_assert_cmpint(MAX(page->width, page->height) < 400, ==, is_plain);
    }
}

static void
test_arrows_keep_off_crossings(void)
{
    g_autoptr(OwNetwork) network = ow_test_network_from_text("a>b c>d");
    const OwPoint places[] = {{-100, 0}, {100, 0}, {0, -100}, {0, 100}};
    const OwViewport view = {{0, 0}, 1, 300, 300};
    const OwPoint crossing = {150, 150};

    network->properties.is_plain = TRUE;
    for (guint v = 0; v < G_N_ELEMENTS(places); v++)
        network->nodes[v].at = places[v];

    g_autoptr(OwGeometry) geometry = ow_geometry_new(network);
    g_autoptr(OwScene) scene =
        ow_scene_new(geometry, NULL, ow_palette_for_paper(), OW_DETAIL_PAPER);

    for (guint r = 0; r < network->n_roads; r++) {
        OwPoint arrow;

        g_assert_true(ow_scene_find_arrow(scene, &view, r, crossing, &arrow));
        g_assert_cmpfloat_with_epsilon(ow_point_distance(arrow, crossing), 18, 6);
    }
}

static void
test_arrows_keep_off_corners(void)
{
    for (int degrees = 25; degrees < 180; degrees += 5) {
        double angle = degrees * G_PI / 180;
        OwPoint points[] = {{-60, 0}, {0, 0}, {60 * cos(angle), 60 * sin(angle)}};
        g_autoptr(OwCourse) course = ow_course_new(points, G_N_ELEMENTS(points));
        OwPlace place = ow_course_place_sign(course, 60, 50, 8);

        g_assert_cmpfloat_with_epsilon(ow_point_distance(place.at, points[1]), 15, 7);
    }
}

static void
test_arrows_stay_on_curves(void)
{
    for (guint radius = 20; radius < 400; radius *= 2) {
        OwPoint points[41];

        for (guint i = 0; i < G_N_ELEMENTS(points); i++)
            points[i] = (OwPoint){radius * cos(i * G_PI / 40), radius * sin(i * G_PI / 40)};

        g_autoptr(OwCourse) course = ow_course_new(points, G_N_ELEMENTS(points));
        OwPlace place = ow_course_place_sign(course, ow_course_get_length(course) / 2, 20, 8);

        g_assert_cmpfloat(ow_point_distance(place.at, points[20]), <, 1e-6);
        g_assert_cmpfloat_with_epsilon(place.heading.x, -1, 1e-6);
    }
}

typedef struct {
    OwPage page;
    const OwScene *scene;
} ScenePage;

static void
draw_scene(const OwPage *page, OwPainter *painter)
{
    ow_scene_draw(((const ScenePage *)page)->scene,
                  &(OwViewport){{0, 0}, 1, page->width, page->height}, painter);
}

/* A short stub leads to a node a few pixels from an edge, all round the picture. */
static void
test_names_at_the_edges(void)
{
    for (guint i = 0; i < 16; i++) {
        g_autoptr(OwNetwork) network = ow_test_network_from_text("a>b");
        OwPoint out = {round(cos(i * G_PI / 4)), round(sin(i * G_PI / 4))};

        network->nodes[0].at = (OwPoint){194 * out.x, 194 * out.y};
        network->nodes[1].at = (OwPoint){130 * out.x, 130 * out.y};
        if (i < 8)
            network->nodes[0].name = "Visitors' Entrance";
        else
            network->roads[0].name = "Visitors' Entrance";

        g_autoptr(OwGeometry) geometry = ow_geometry_new(network);
        g_autoptr(OwScene) scene =
            ow_scene_new(geometry, NULL, ow_palette_for_paper(), OW_DETAIL_SCREEN);
        ScenePage page = {{.title = "", .width = 400, .height = 400, .draw = draw_scene}, scene};
        g_autoptr(GBytes) svg = ow_page_to_svg(&page.page);

        g_test_message("case %u", i);
        g_assert_cmpuint(count_in(svg, "Entrance"), >, 0);
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/plain/famous-graphs", test_famous_graphs);
    g_test_add_func("/plain/no-vertex-on-an-edge", test_no_vertex_lies_on_an_edge);
    g_test_add_func("/plain/page", test_page);
    g_test_add_func("/plain/arrows-off-crossings", test_arrows_keep_off_crossings);
    g_test_add_func("/plain/arrows-off-corners", test_arrows_keep_off_corners);
    g_test_add_func("/plain/arrows-on-curves", test_arrows_stay_on_curves);
    g_test_add_func("/plain/names-at-the-edges", test_names_at_the_edges);
    return g_test_run();
}
