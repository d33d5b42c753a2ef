/* Finding the places where roads cross without meeting, and drawing them. */
#include "render/map/bridges.h"
#include "render/page/sheet.h"
#include "support/networks.h"

static const OwBox everywhere = {{-600, -600}, {600, 600}};

static void
add_road(OwNetwork *network, OwPoint from, OwPoint to)
{
    guint start = ow_network_add_node(network, NULL, from);
    guint end = ow_network_add_node(network, NULL, to);
    guint road = ow_network_add_road(network, NULL, start, end, OW_ROAD_ONE_WAY);

    network->roads[road].lock = OW_FORWARD;
}

/* Road 0 runs east through the origin, and road 1 north through @x, 0. */
static OwNetwork *
make_cross(double x)
{
    OwNetwork *network = ow_network_new();

    add_road(network, (OwPoint){-50, 0}, (OwPoint){50, 0});
    add_road(network, (OwPoint){x, -50}, (OwPoint){x, 50});
    return network;
}

static gboolean
separates(const OwPoint *line, const OwPoint *ends)
{
    OwPoint along = ow_point_sub(line[1], line[0]);
    OwPoint a = ow_point_sub(ends[0], line[0]), b = ow_point_sub(ends[1], line[0]);

    return (along.x * a.y > along.y * a.x) != (along.x * b.y > along.y * b.x);
}

static void
test_against_all_pairs(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(5);

    for (guint trial = 0; trial < 100; trial++) {
        g_autoptr(OwNetwork) network = ow_network_new();
        OwPoint ends[12][2];

        for (guint r = 0; r < G_N_ELEMENTS(ends); r++) {
            for (guint i = 0; i < 2; i++) {
                ends[r][i].x = g_rand_double_range(rand, -500, 500);
                ends[r][i].y = g_rand_double_range(rand, -500, 500);
            }
            add_road(network, ends[r][0], ends[r][1]);
        }

        g_autoptr(OwGeometry) geometry = ow_geometry_new(network);
        g_autoptr(GArray) passages = ow_find_passages(geometry, everywhere, 3);

        for (guint r = 0; r < network->n_roads; r++) {
            guint n_own, n_wanted = 0;
            const OwPassage *own = ow_passages_of_road(passages, r, &n_own);

            for (guint other = 0; other < network->n_roads; other++) {
                if (other == r || !separates(ends[r], ends[other]) ||
                    !separates(ends[other], ends[r]))
                    continue;
                g_assert_cmpuint(n_wanted, <, n_own);
                g_assert_cmpuint(own[n_wanted].other, ==, other);
                g_assert_cmpint(own[n_wanted++].is_over, ==, r > other);
            }
            g_assert_cmpuint(n_own, ==, n_wanted);
        }
    }
}

static guint
count_bridges(const OwNetwork *network)
{
    g_autoptr(OwGeometry) geometry = ow_geometry_new(network);
    g_autoptr(GArray) passages = ow_find_passages(geometry, everywhere, 1);

    return passages->len / 2;
}

static void
test_bends_and_nodes(void)
{
    g_autoptr(OwNetwork) grid = ow_test_grid(5, 5);
    g_autoptr(OwNetwork) bent = make_cross(0);
    g_autoptr(OwNetwork) touching = make_cross(50);

    ow_network_set_bends(bent, 0, &(OwPoint){0, 0}, 1);
    ow_network_set_bends(bent, 1, &(OwPoint){0, 0}, 1);
    g_assert_cmpuint(count_bridges(grid), ==, 0);
    g_assert_cmpuint(count_bridges(bent), ==, 1);
    g_assert_cmpuint(count_bridges(touching), ==, 1);
}

static void
test_dense_graph(void)
{
    enum { N = 40 };
    g_autoptr(OwNetwork) network = ow_network_new();

    for (guint v = 0; v < N; v++) {
        ow_network_add_node(network, NULL,
                            (OwPoint){500 * cos(2 * G_PI * v / N), 500 * sin(2 * G_PI * v / N)});
        for (guint w = 0; w < v; w++)
            ow_network_add_road(network, NULL, v, w, OW_ROAD_ONE_WAY);
    }
    /* Of 91,390, only the few near the rim have room. */
    g_assert_cmpuint(count_bridges(network), >, 0);
    g_assert_cmpuint(count_bridges(network), <, 2000);
}

static gboolean
is_inked(cairo_surface_t *surface, OwPoint pixel)
{
    const guint32 *pixels = (const guint32 *)cairo_image_surface_get_data(surface);

    return pixels[(int)pixel.y * cairo_image_surface_get_width(surface) + (int)pixel.x] >> 24 > 128;
}

static void
test_picture(void)
{
    g_autoptr(OwNetwork) network = make_cross(0);
    g_autoptr(OwGeometry) geometry = ow_geometry_new(network);
    g_autoptr(OwScene) scene =
        ow_scene_new(geometry, NULL, ow_palette_for_paper(), OW_DETAIL_SCREEN);
    OwViewport view = {{0, 0}, 1.5, 200, 200};
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, 200, 200);
    cairo_t *cr = cairo_create(surface);
    OwPainter *painter = ow_cairo_painter_new(cr);
    OwPoint middle = {100, 100}, arrow;

    g_assert_true(ow_scene_draw(scene, &view, painter));
    g_assert_true(is_inked(surface, middle));
    g_assert_false(is_inked(surface, (OwPoint){102, 100})); /* the gap */
    g_assert_true(is_inked(surface, (OwPoint){105, 103}));  /* a parapet */
    g_assert_true(is_inked(surface, (OwPoint){112, 100}));

    /* The arrows have moved off the bridge, and a click finds them where they are. */
    for (guint road = 0; road < 2; road++) {
        g_assert_true(ow_scene_find_arrow(scene, &view, road, middle, &arrow));
        g_assert_cmpfloat(ow_point_distance(arrow, middle), >, 15);
        g_assert_true(
            is_inked(surface, ow_point_offset(arrow, ow_point_heading(middle, arrow), -3, 3)));
    }

    view.scale = 0.05;
    g_assert_false(ow_scene_draw(scene, &view, painter));
    ow_cairo_painter_finish(painter);
    cairo_destroy(cr);
    cairo_surface_destroy(surface);
}

static guint
count_in_svg(const OwNetwork *network, const char *text)
{
    g_autoptr(OwSheet) sheet = ow_sheet_new(network, NULL, "", NULL);
    g_autoptr(GBytes) bytes = ow_page_to_svg(ow_sheet_get_page(sheet));
    g_autofree char *svg = g_strndup(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
    g_auto(GStrv) parts = g_strsplit(svg, text, -1);

    return g_strv_length(parts) - 1;
}

static void
test_export(void)
{
    g_autoptr(OwNetwork) crossing = make_cross(0);
    g_autoptr(OwNetwork) apart = make_cross(80);

    g_assert_cmpuint(count_in_svg(crossing, "data-road="), ==, 2);
    g_assert_cmpuint(count_in_svg(crossing, "Bridge"), ==, 1);
    g_assert_cmpuint(count_in_svg(apart, "Bridge"), ==, 0);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/bridges/all-pairs", test_against_all_pairs);
    g_test_add_func("/bridges/bends-and-nodes", test_bends_and_nodes);
    g_test_add_func("/bridges/dense", test_dense_graph);
    g_test_add_func("/bridges/picture", test_picture);
    g_test_add_func("/bridges/export", test_export);
    return g_test_run();
}
