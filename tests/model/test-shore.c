/* Clipping, simplifying and closing outlines, against point-in-polygon tests on the whole ones. */
#include "model/geometry/shore.h"

enum { N_ROUNDS = 300, N_PROBES = 60, MOST_CORNERS = 40 };

static const OwBox map = {{-100, -80}, {100, 80}};

static OwPoint
random_point(GRand *random)
{
    double x = g_rand_double_range(random, map.min.x, map.max.x);

    return (OwPoint){x, g_rand_double_range(random, map.min.y, map.max.y)};
}

/* Adds a jagged ring that runs anticlockwise and does not cross itself. */
static void
add_star(GRand *random, OwPoint centre, double least, double most, OwParts *rings)
{
    guint n = g_rand_int_range(random, 8, MOST_CORNERS);

    for (guint i = 0; i < n; i++) {
        double angle = 2 * G_PI * i / n, radius = g_rand_double_range(random, least, most);

        ow_parts_add_point(rings,
                           ow_point_offset(centre, (OwPoint){cos(angle), sin(angle)}, radius, 0));
    }
    ow_parts_end_ring(rings);
}

/* Makes each side of each ring a line, in any order. An extract lacks those far from its box. */
static OwParts *
scatter(GRand *random, const OwParts *rings, gboolean is_extract, gboolean turns_some)
{
    g_autoptr(GArray) sides = g_array_new(FALSE, FALSE, sizeof(OwPoint[2]));
    OwParts *lines = ow_parts_new();

    for (guint ring = 0; ring < ow_parts_count(rings); ring++) {
        guint n;
        const OwPoint *corners = ow_parts_get(rings, ring, &n);

        for (guint i = 0; i < n; i++) {
            OwPoint side[] = {corners[i], corners[(i + 1) % n]};
            OwBox box = ow_box_around(side[0], 0);

            ow_box_include(&box, side[1]);
            if (turns_some && g_rand_boolean(random))
                OW_SWAP(OwPoint, side[0], side[1]);
            if (!is_extract || ow_box_overlaps(box, map))
                g_array_insert_vals(sides, g_rand_int_range(random, 0, (int)sides->len + 1), side,
                                    1);
        }
    }
    for (guint i = 0; i < 2 * sides->len; i += 2) {
        ow_parts_add_point(lines, g_array_index(sides, OwPoint, i));
        ow_parts_add_point(lines, g_array_index(sides, OwPoint, i + 1));
        ow_parts_end_line(lines);
    }
    return lines;
}

static void
assert_same_area(GRand *random, const OwParts *made, const OwParts *whole, gboolean is_inverse)
{
    for (guint i = 0; i < made->points->len; i++)
        g_assert_true(ow_box_contains(ow_box_grow(map, OW_SAME_PLACE),
                                      g_array_index(made->points, OwPoint, i)));
    for (guint i = 0; i < N_PROBES; i++) {
        OwPoint probe = random_point(random);

        g_assert_cmpint(ow_parts_contain(made, probe), ==,
                        ow_parts_contain(whole, probe) != is_inverse);
    }
}

static void
test_whole_areas(void)
{
    for (guint seed = 0; seed < N_ROUNDS; seed++) {
        g_autoptr(GRand) random = g_rand_new_with_seed(seed);
        g_autoptr(OwParts) whole = ow_parts_new(), made = ow_parts_new();
        OwPoint centre = random_point(random);

        add_star(random, centre, 40, 250, whole);
        add_star(random, centre, 5, 30, whole);

        g_autoptr(OwParts) lines = scatter(random, whole, FALSE, TRUE);
        g_assert_true(ow_shore_close_area(&(OwLand){.box = map}, lines, made));
        assert_same_area(random, made, whole, FALSE);
    }
}

static void
test_cut_areas(void)
{
    for (guint seed = 0; seed < N_ROUNDS; seed++) {
        g_autoptr(GRand) random = g_rand_new_with_seed(seed);
        g_autoptr(OwParts) whole = ow_parts_new(), made = ow_parts_new();
        OwPoint town;

        add_star(random, random_point(random), 20, 170, whole);
        do
            town = random_point(random);
        while (ow_parts_contain(whole, town));

        g_autoptr(OwParts) lines = scatter(random, whole, TRUE, TRUE);
        g_assert_true(ow_shore_close_area(&(OwLand){map, &town, 1}, lines, made));
        assert_same_area(random, made, whole, FALSE);
    }
}

/* The land's capes leave by every side and corner of the map, and there are islands between them.
 */
static void
test_coasts(void)
{
    for (guint seed = 0; seed < N_ROUNDS; seed++) {
        g_autoptr(GRand) random = g_rand_new_with_seed(seed);
        g_autoptr(OwParts) land = ow_parts_new(), sea = ow_parts_new();
        OwPoint centre = random_point(random), island = random_point(random);
        double reach = g_rand_double_range(random, 30, 200);

        add_star(random, centre, 10, reach, land);
        if (ow_point_distance(centre, island) > reach + 20)
            add_star(random, island, 5, 20, land);

        g_autoptr(OwParts) lines = scatter(random, land, TRUE, FALSE);
        g_assert_true(ow_shore_close_sea(&(OwLand){map, &centre, 1}, lines, sea));
        assert_same_area(random, sea, land, TRUE);
    }
}

static void
test_coast_that_stops_short(void)
{
    g_autoptr(OwParts) coast = ow_parts_new(), sea = ow_parts_new();
    const OwPoint north = {0, 50}, south = {0, -50};

    for (guint i = 0; i < 4; i++) {
        ow_parts_add_point(coast, (OwPoint){(double[]){-90, -5, 5, 90}[i], 0});
        if (i % 2)
            ow_parts_end_line(coast);
    }
    g_assert_false(ow_shore_close_sea(&(OwLand){map, &south, 1}, coast, sea));
    g_assert_cmpuint(ow_parts_count(sea), ==, 0);
    g_assert_true(ow_shore_close_sea(&(OwLand){map, &north, 1}, coast, sea));
    g_assert_cmpuint(ow_parts_count(sea), ==, 1);
    g_assert_cmpfloat_with_epsilon(fabs(ow_parts_get_area(sea, 0)), 200 * 80, 1e-6);
    g_assert_true(ow_parts_contain(sea, south));
}

static void
test_simplifying(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    g_autoptr(OwParts) line = ow_parts_new(), simple = ow_parts_new();
    OwPoint at = {0, 0};
    guint n;

    for (guint i = 0; i < 3000; i++) {
        at = ow_point_add(at, ow_point_mix((OwPoint){0, 0}, random_point(random), 0.01));
        ow_parts_add_point(line, at);
    }
    ow_parts_end_line(line);
    ow_parts_simplify(line, FALSE, 2, simple);

    const OwPoint *kept = ow_parts_get(simple, 0, &n);
    g_assert_cmpuint(n, <, 1000);
    g_assert_true(ow_point_equal(kept[n - 1], at));
    for (guint i = 0; i < line->points->len; i++) {
        OwPoint point = g_array_index(line->points, OwPoint, i);

        g_assert_cmpfloat(ow_point_distance(ow_line_nearest(kept, n, point).at, point), <=, 2);
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/shore/whole-areas", test_whole_areas);
    g_test_add_func("/shore/cut-areas", test_cut_areas);
    g_test_add_func("/shore/coasts", test_coasts);
    g_test_add_func("/shore/coast-that-stops-short", test_coast_that_stops_short);
    g_test_add_func("/shore/simplifying", test_simplifying);
    return g_test_run();
}
