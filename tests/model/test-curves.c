/* Curves and roundabouts, on seeded random shapes. */
#include "model/edit/curves.h"
#include "model/edit/decide.h"
#include "model/edit/edit.h"
#include "model/edit/roundabout.h"
#include "support/networks.h"

enum { N_TRIALS = 300 };

static OwPoint
random_point(GRand *rand, double low, double high)
{
    double x = g_rand_double_range(rand, low, high);

    return (OwPoint){x, g_rand_double_range(rand, low, high)};
}

static double
distance_to(const GArray *line, OwPoint point)
{
    return ow_point_distance(ow_line_nearest((OwPoint *)line->data, line->len, point).at, point);
}

static void
assert_smooth(const GArray *line, OwPoint start, OwPoint end)
{
    const OwPoint *p = (OwPoint *)line->data;

    g_assert_true(ow_point_equal(p[0], start) && ow_point_equal(p[line->len - 1], end));
    for (guint i = 1; i + 1 < line->len; i++)
        g_assert_cmpfloat(
            ow_turn_between(ow_point_sub(p[i], p[i - 1]), ow_point_sub(p[i + 1], p[i])), <=,
            OW_GENTLE_TURN);
}

static void
test_three_knots_make_an_arc(void)
{
    static const OwPoint knots[] = {{100, 0}, {60, 80}, {-80, 60}};
    g_autoptr(GArray) arc = ow_curve_through(knots, 3, NULL);

    for (guint i = 0; i < arc->len; i++)
        g_assert_cmpfloat_with_epsilon(
            ow_point_distance(g_array_index(arc, OwPoint, i), (OwPoint){0, 0}), 100, 0.05);
}

static void
test_curves_are_smooth(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);

    for (guint trial = 0; trial < N_TRIALS; trial++) {
        OwPoint knots[6];
        guint n = 3 + trial % 4;

        for (guint i = 0; i < n; i++)
            knots[i] = ow_point_add((OwPoint){100.0 * i, 0}, random_point(rand, -40, 40));

        g_autoptr(GArray) through = ow_curve_through(knots, n, NULL);
        g_autoptr(GArray) rounded = ow_curve_round_off(knots, n);
        OwPoint to = ow_point_add(knots[1], random_point(rand, -15, 15));
        g_autoptr(GArray) pulled =
            ow_curve_pull((OwPoint *)through->data, through->len, knots[1], to);

        assert_smooth(through, knots[0], knots[n - 1]);
        assert_smooth(rounded, knots[0], knots[n - 1]);
        assert_smooth(pulled, knots[0], knots[n - 1]);
        for (guint i = 0; i < n; i++)
            g_assert_cmpfloat(distance_to(through, knots[i]), <, OW_SAME_PLACE);
        g_assert_cmpfloat(ow_line_length((OwPoint *)rounded->data, rounded->len), <,
                          ow_line_length(knots, n) + OW_SAME_PLACE);
        g_assert_cmpfloat(distance_to(pulled, to), <, 1);
    }
}

/* On a small grid, knots repeat, line up and double back. */
static void
test_awkward_knots(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(2);

    for (guint trial = 0; trial < N_TRIALS; trial++) {
        OwPoint knots[4];

        for (guint i = 0; i < 4; i++) {
            OwPoint point = random_point(rand, 0, 3);

            knots[i] = (OwPoint){floor(point.x), floor(point.y)};
        }

        g_autoptr(GArray) through = ow_curve_through(knots, 4, NULL);
        g_autoptr(GArray) rounded = ow_curve_round_off(knots, 4);

        g_assert_cmpuint(MIN(through->len, rounded->len), >=, 2);
        g_assert_cmpuint(MAX(through->len, rounded->len), <, 300);
        g_assert_cmpfloat(ow_line_length((OwPoint *)through->data, through->len), <, 30);
        g_assert_cmpfloat(ow_line_length((OwPoint *)rounded->data, rounded->len), <, 9);
    }
}

static void
test_a_curve_follows_its_end(void)
{
    g_autoptr(OwNetwork) network = ow_test_grid(2, 2);
    g_autoptr(OwSelection) selection = ow_selection_new(network);
    const OwRoad *road = &network->roads[0];

    ow_edit_insert_bend(network, 0, 0, (OwPoint){50, -50});
    g_assert_false(ow_network_is_curve(network, 0));
    g_assert_true(ow_edit_smooth_road(network, 0));
    g_assert_false(ow_edit_smooth_road(network, 0));

    selection->nodes[road->to] = TRUE;
    ow_edit_move(network, selection, (OwPoint){-40, 60});

    g_autoptr(GArray) line = ow_network_trace_road(network, 0);
    g_assert_true(ow_network_is_curve(network, 0));
    assert_smooth(line, network->nodes[road->from].at, network->nodes[road->to].at);
}

/* Adds up the angles that the fixed roads cover, which must be locked and on the circle. */
static double
count_turns(const OwNetwork *network, OwPoint centre, double radius)
{
    double angle = 0;

    for (guint r = 0; r < network->n_roads; r++) {
        for (guint i = 0; network->roads[r].is_fixed && i <= network->roads[r].n_bends; i++) {
            OwPoint a = ow_point_sub(ow_network_road_point(network, r, i), centre);
            OwPoint b = ow_point_sub(ow_network_road_point(network, r, i + 1), centre);

            g_assert_cmpint(network->roads[r].lock, ==, OW_FORWARD);
            g_assert_cmpfloat_with_epsilon(hypot(a.x, a.y), radius, radius / 100);
            angle += atan2(a.x * b.y - a.y * b.x, a.x * b.x + a.y * b.y);
        }
    }
    return angle / (2 * G_PI);
}

static double
length_outside(const OwNetwork *network, OwPoint centre, double radius)
{
    double length = 0;

    for (guint r = 0; r < network->n_roads; r++) {
        OwPoint a = ow_network_road_point(network, r, 0), b = ow_network_road_point(network, r, 1);

        for (guint i = 0; i < 200 && !network->roads[r].is_fixed; i++)
            if (ow_point_distance(ow_point_mix(a, b, (i + 0.5) / 200), centre) > radius)
                length += ow_point_distance(a, b) / 200;
    }
    return length;
}

static void
test_roundabouts(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(3);

    for (guint trial = 0; trial < N_TRIALS; trial++) {
        g_autoptr(OwNetwork) network = ow_test_grid(4, 4);
        OwPoint centre = random_point(rand, -50, 350);
        double radius = g_rand_double_range(rand, 5, 130);
        gboolean is_left = g_rand_boolean(rand);

        /* Every other circle goes through nodes, or just touches roads. */
        if (trial % 2 == 0) {
            centre = (OwPoint){50 * round(centre.x / 50), 50 * round(centre.y / 50)};
            radius = 50 * ceil(radius / 50);
        }
        network->properties.drives_on_left = is_left;

        double outside = length_outside(network, centre, radius);
        guint n = ow_edit_add_roundabout(network, centre, radius);

        g_assert_cmpuint(n, >=, 2);
        g_assert_cmpfloat_with_epsilon(length_outside(network, centre, 0), outside, 5 + radius / 2);
        for (guint v = 0; v < network->n_nodes; v++)
            g_assert_cmpfloat(ow_point_distance(network->nodes[v].at, centre), >, 0.999 * radius);
        g_assert_cmpfloat_with_epsilon(count_turns(network, centre, radius), is_left ? -1 : 1,
                                       1e-6);

        guint last = network->n_roads - 1;
        ow_edit_split_road(network, last, ow_network_road_point(network, last, 1));
        ow_network_decide(network, NULL, OW_DECIDE_ALL);
        g_assert_cmpuint(ow_edit_set_driving_side(network, is_left), ==, 0);
        g_assert_cmpuint(ow_edit_set_driving_side(network, !is_left), ==, 1);
        g_assert_cmpfloat_with_epsilon(count_turns(network, centre, radius), is_left ? 1 : -1,
                                       1e-6);
    }
}

static void
test_a_roundabout_keeps_its_intersections_name(void)
{
    g_autoptr(OwNetwork) network = ow_test_grid(3, 3);
    guint n_named = 0;

    network->nodes[4].name = ow_network_keep_text(network, "Circus");
    g_assert_cmpfloat(ow_network_fit_roundabout(network, 4, 80), <, 50);
    for (guint again = 0; again < 2; again++) {
        g_assert_cmpuint(ow_edit_add_roundabout(network, (OwPoint){100, 100}, 20), ==, 4);
        g_assert_cmpuint(network->n_nodes, ==, 12);
        g_assert_cmpuint(network->n_roads, ==, 16);
    }
    for (guint v = 0; v < network->n_nodes; v++)
        n_named += g_strcmp0(network->nodes[v].name, "Circus") == 0;
    g_assert_cmpuint(n_named, ==, 1);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/curves/arc", test_three_knots_make_an_arc);
    g_test_add_func("/curves/smooth", test_curves_are_smooth);
    g_test_add_func("/curves/awkward", test_awkward_knots);
    g_test_add_func("/curves/follow", test_a_curve_follows_its_end);
    g_test_add_func("/roundabouts/random", test_roundabouts);
    g_test_add_func("/roundabouts/name", test_a_roundabout_keeps_its_intersections_name);
    return g_test_run();
}
