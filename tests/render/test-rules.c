/* Turns to click; main roads, filters, bans and gates on the map; and routes through gates. */
#include "render/map/route.h"
#include "render/map/turns.h"
#include "render/page/sheet.h"
#include "support/networks.h"
#include "words/score-words.h"

static OwScene *
scene_new(const OwNetwork *network, OwDetail detail)
{
    g_autoptr(OwGeometry) geometry = ow_geometry_new(network);

    return ow_scene_new(geometry, NULL, ow_palette_for_paper(), detail);
}

static gboolean
can_end_at(const OwScene *scene, guint road, guint node, gboolean arrives)
{
    for (guint arc = 2 * road; arc < 2 * road + 2; arc++)
        if (ow_arc_is_usable(scene->layout->way, arc) &&
            scene->geometry->graph->tail[ow_arc_reverse_if(arc, arrives)] == node)
            return TRUE;
    return FALSE;
}

static void
check_turns(const OwScene *scene, guint node)
{
    const OwNetwork *network = scene->geometry->network;
    g_autoptr(GArray) all = ow_lay_out_turns(scene, &(OwViewport){{0, 0}, 1, 800, 600}, node);
    const OwTurnArrow *arrows = (const OwTurnArrow *)all->data;

    for (guint from = 0; from < network->n_roads; from++) {
        for (guint to = 0; to < network->n_roads; to++) {
            gboolean is_banned = ow_network_is_banned(network, (OwTurn){from, node, to});
            gboolean is_possible =
                can_end_at(scene, from, node, TRUE) && can_end_at(scene, to, node, FALSE);
            guint n_found = 0;

            for (guint i = 0; i < all->len; i++)
                n_found += arrows[i].turn.from == from && arrows[i].turn.to == to &&
                           arrows[i].is_banned == is_banned && arrows[i].is_possible == is_possible;
            g_assert_cmpuint(n_found, ==, is_banned || is_possible);
        }
    }
    for (guint i = 0; i < all->len; i++) {
        g_assert_cmpuint(ow_pick_turn(all, arrows[i].at), ==, i);
        g_assert_cmpuint(ow_pick_turn(all, arrows[i].junction), ==, OW_NONE);
        for (guint other = 0; other < i; other++)
            g_assert_cmpfloat(ow_point_distance(arrows[i].at, arrows[other].at), >,
                              2 * OW_TURN_ARROW_RADIUS);
    }
}

static void
test_each_turn_can_be_picked(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(15);

    for (guint trial = 0; trial < 200; trial++) {
        g_autoptr(OwNetwork) network = ow_test_random_network(rand, OW_SMALL_RECIPE);

        ow_test_add_rules(network, rand, 0.2, 0);

        g_autoptr(OwScene) scene = scene_new(network, OW_DETAIL_SCREEN);

        for (guint v = 0; v < network->n_nodes; v++)
            check_turns(scene, v);
    }
}

static guint
count_in_svg(const OwNetwork *network, const char *text)
{
    g_autoptr(OwSheet) sheet = ow_sheet_new(network, NULL, "", NULL);
    g_autoptr(GBytes) bytes = ow_page_to_svg(ow_sheet_get_page(sheet));
    g_autofree char *svg = g_strndup(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
    g_auto(GStrv) pieces = g_strsplit(svg, text, -1);

    return g_strv_length(pieces) - 1;
}

static void
test_legend_has_what_is_used(void)
{
    const char *const labels[] = {">Main road<", ">Filter<", ">Banned turn<", ">Gate to the"};
    g_autoptr(OwNetwork) network = ow_test_network_from_text("a=b b=c c|a");

    for (guint n_used = 0; n_used <= G_N_ELEMENTS(labels); n_used++) {
        network->roads[0].is_main = n_used > 0;
        network->roads[2].is_filter = n_used > 1;
        ow_network_set_banned(network, (OwTurn){0, 1, 1}, n_used > 2);
        network->nodes[0].is_gate = n_used > 3;
        for (guint i = 0; i < G_N_ELEMENTS(labels); i++)
            g_assert_cmpuint(count_in_svg(network, labels[i]), ==, i < n_used);
        g_assert_cmpuint(count_in_svg(network, ">Closed<"), ==, n_used <= 1);
        g_assert_cmpuint(count_in_svg(network, "data-road="), ==, 3);
        g_assert_cmpuint(count_in_svg(network, "data-runs=\"closed\""), ==, 1);
    }
}

static guint
count_pixels(const OwScene *scene, double scale, OwColor color)
{
    enum { SIDE = 200 };
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, SIDE, SIDE);
    cairo_t *cr = cairo_create(surface);
    OwPainter *painter = ow_cairo_painter_new(cr);
    guint n = 0;

    ow_scene_draw(scene, &(OwViewport){scene->geometry->network->nodes[1].at, scale, SIDE, SIDE},
                  painter);
    ow_cairo_painter_finish(painter);
    for (guint i = 0; i < SIDE * SIDE; i++)
        n += (((const guint32 *)cairo_image_surface_get_data(surface))[i] & 0xffffff) == color >> 8;
    cairo_destroy(cr);
    cairo_surface_destroy(surface);
    return n;
}

static void
test_only_culprits_show_from_afar(void)
{
    g_autoptr(OwNetwork) network = ow_test_grid(1, 3);

    ow_network_set_banned(network, (OwTurn){0, 1, 1}, TRUE);

    g_autoptr(OwScene) scene = scene_new(network, OW_DETAIL_SCREEN);

    g_assert_cmpuint(count_pixels(scene, 1, scene->palette->ban), >, 0);
    g_assert_cmpuint(count_pixels(scene, 0.25, scene->palette->ban), ==, 0);
    scene->culprit_bans = ow_network_list_bans(network);
    g_assert_cmpuint(count_pixels(scene, 0.25, scene->palette->ban), >, 0);
}

static void
test_main_roads_are_wider(void)
{
    g_autoptr(OwNetwork) local = ow_test_grid(1, 2);
    g_autoptr(OwNetwork) through = ow_test_grid(1, 2);

    local->roads[0].lock = through->roads[0].lock = OW_FORWARD;
    through->roads[0].is_main = TRUE;

    g_autoptr(OwScene) narrow = scene_new(local, OW_DETAIL_SCREEN);
    g_autoptr(OwScene) wide = scene_new(through, OW_DETAIL_SCREEN);

    g_assert_cmpuint(count_pixels(wide, 1, wide->palette->locked), >,
                     count_pixels(narrow, 1, narrow->palette->locked) * 3 / 2);
}

static void
test_route_through_gates(void)
{
    g_autoptr(OwNetwork) network = ow_test_network_from_text("a=b c=d");
    g_autoptr(GArray) roads = g_array_new(FALSE, FALSE, sizeof(guint));
    const guint wanted[] = {ow_edge_arc(0, OW_FORWARD), OW_NONE, ow_edge_arc(1, OW_BACKWARD)};
    OwRoute route = {.start = 0, .end = 2, .length = 1000};

    network->nodes[1].is_gate = network->nodes[3].is_gate = TRUE;
    network->roads[0].length = network->roads[1].length = 100;
    network->roads[1].speed = 60;
    g_array_append_vals(roads, (guint[]){0, 1}, 2);
    ow_route_follow(&route, network, roads);
    g_assert_cmpmem(route.arcs->data, route.arcs->len * sizeof(guint), wanted, sizeof wanted);
    g_assert_true(route.goes_outside);
    g_assert_cmpfloat_with_epsilon(route.time, 12 + 6, 1e-9);
    g_array_unref(route.arcs);

    route.end = 1;
    ow_route_follow(&route, network, g_array_set_size(roads, 1));
    g_assert_false(route.goes_outside);
    g_array_unref(route.arcs);
}

static void
test_route_round_a_ban_at_a_gate(void)
{
    g_autoptr(OwNetwork) network = ow_test_network_from_text("a=b b=c");
    g_autoptr(GArray) roads = g_array_new(FALSE, FALSE, sizeof(guint));
    OwRoute route = {.start = 0, .end = 2, .length = 1000};

    network->nodes[1].is_gate = TRUE;
    g_array_append_vals(roads, (guint[]){0, 1}, 2);
    for (gboolean is_banned = FALSE; is_banned <= TRUE; is_banned++) {
        ow_network_set_banned(network, (OwTurn){0, 1, 1}, is_banned);
        ow_route_follow(&route, network, roads);
        g_assert_cmpint(route.goes_outside, ==, is_banned);
        g_array_unref(route.arcs);
    }
}

static void
test_times(void)
{
    const double seconds[] = {0, 59.4, 59.6, 200, 3599.7, 7190};
    const char *const wanted[] = {"0 s",        "59 s",      "1 min 0 s",
                                  "3 min 20 s", "1 h 0 min", "2 h 0 min"};

    for (guint i = 0; i < G_N_ELEMENTS(seconds); i++) {
        g_autofree char *text = ow_format_time(seconds[i]);

        g_assert_cmpstr(text, ==, wanted[i]);
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/rules/turns", test_each_turn_can_be_picked);
    g_test_add_func("/rules/legend", test_legend_has_what_is_used);
    g_test_add_func("/rules/bans", test_only_culprits_show_from_afar);
    g_test_add_func("/rules/main-roads", test_main_roads_are_wider);
    g_test_add_func("/rules/route", test_route_through_gates);
    g_test_add_func("/rules/route-round-a-ban", test_route_round_a_ban_at_a_gate);
    g_test_add_func("/rules/times", test_times);
    return g_test_run();
}
