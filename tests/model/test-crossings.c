/* Finding and joining crossings, making bridges, and what cutting a road must keep. */
#include "support/networks.h"

#include "measure/sums.h"
#include "model/edit/bridge.h"
#include "model/edit/crossings.h"
#include "model/edit/edit.h"
#include "model/street.h"

static guint
add_line(OwNetwork *network, OwPoint from, OwPoint to)
{
    guint start = ow_network_add_node(network, NULL, from);

    return ow_network_add_road(network, NULL, start, ow_network_add_node(network, NULL, to),
                               OW_ROAD_ONE_WAY);
}

static OwNetwork *
new_cross(void)
{
    OwNetwork *network = ow_network_new();

    add_line(network, (OwPoint){-100, 0}, (OwPoint){100, 0});
    add_line(network, (OwPoint){0, -100}, (OwPoint){0, 100});
    return network;
}

static guint
count_crossings(const OwNetwork *network)
{
    g_autoptr(GArray) crossings = ow_crossings_find(network, NULL, 0);

    return crossings->len;
}

static guint
join_all(OwNetwork *network)
{
    g_autoptr(GArray) crossings = ow_crossings_find(network, NULL, 0);

    return ow_crossings_join(network, crossings, NULL);
}

static guint
join_new(OwNetwork *network, const OwNetwork *before, OwSelection **selection)
{
    g_autoptr(GArray) crossings = ow_crossings_find_new(network, before, 0);

    return ow_crossings_join(network, crossings, selection);
}

static OwPoint
random_point(GRand *rand, gboolean on_lattice)
{
    OwPoint point = {g_rand_double_range(rand, 0, 6), g_rand_double_range(rand, 0, 6)};

    return on_lattice ? (OwPoint){100 * floor(point.x), 100 * floor(point.y)}
                      : (OwPoint){1e4 * point.x, 1e4 * point.y};
}

/* A lattice is full of touches, overlaps and threefold crossings. Elsewhere there are none. */
static OwNetwork *
new_tangle(GRand *rand, gboolean on_lattice)
{
    OwNetwork *network = ow_test_random_network(rand, OW_SMALL_RECIPE);

    for (guint v = 0; v < network->n_nodes; v++)
        network->nodes[v].at =
            on_lattice ? (OwPoint){v % 3 * 200, floor(v / 3.0) * 200} : random_point(rand, FALSE);
    for (guint r = 0; r < network->n_roads; r++) {
        OwPoint bends[] = {random_point(rand, on_lattice), random_point(rand, on_lattice)};

        ow_network_set_bends(network, r, bends, g_rand_int_range(rand, 0, 3));
        network->roads[r].length = g_rand_boolean(rand) ? NAN : 500;
        network->roads[r].cost[OW_FORWARD] = g_rand_double_range(rand, -9, 9);
    }
    ow_test_cut_into_streets(network, rand, 0.7);
    return network;
}

static double
side(OwPoint a, OwPoint b, OwPoint point)
{
    return (b.x - a.x) * (point.y - a.y) - (b.y - a.y) * (point.x - a.x);
}

static guint
count_between(const OwNetwork *network, guint r, guint s)
{
    guint n = 0;

    for (guint i = 0; i <= network->roads[r].n_bends; i++) {
        for (guint j = r == s ? i + 1 : 0; j <= network->roads[s].n_bends; j++) {
            OwPoint a = ow_network_road_point(network, r, i),
                    b = ow_network_road_point(network, r, i + 1);
            OwPoint c = ow_network_road_point(network, s, j),
                    d = ow_network_road_point(network, s, j + 1);

            n += side(a, b, c) * side(a, b, d) < -1 && side(c, d, a) * side(c, d, b) < -1;
        }
    }
    return n;
}

static void
test_finds_what_brute_force_does(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);

    for (guint round = 0; round < 300; round++) {
        g_autoptr(OwNetwork) network = new_tangle(rand, FALSE);
        g_autoptr(OwSelection) among = ow_selection_new(network);
        guint wanted = 0;

        for (guint r = 0; r < network->n_roads; r++) {
            among->roads[r] = g_rand_boolean(rand);
            for (guint s = 0; s <= r; s++)
                if (among->roads[r] || among->roads[s])
                    wanted += count_between(network, s, r);
        }

        g_autoptr(GArray) found = ow_crossings_find(network, among, 0);
        g_assert_cmpuint(found->len, ==, wanted);
    }
}

typedef struct {
    double length, cost;
    guint n_streets;
} Totals;

static Totals
add_up(OwNetwork *network)
{
    g_autoptr(OwLayout) chosen = ow_network_dup_chosen(network, 0);
    g_auto(OwStreetList) streets;
    Totals totals = {.cost = ow_layout_add_up(chosen, network, ow_cost_of_direction)};

    ow_network_mend_streets(network);
    ow_street_list_init(&streets, network);
    totals.n_streets = streets.n_streets;
    for (guint r = 0; r < network->n_roads; r++) {
        g_assert_cmpint(chosen->way[r], !=, OW_OPEN);
        totals.length += ow_network_road_length(network, r);
    }
    return totals;
}

static void
test_cutting_keeps_lengths_costs_streets_and_stars(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(2);

    for (guint round = 0; round < 600; round++) {
        g_autoptr(OwNetwork) network = new_tangle(rand, round % 2);
        g_autoptr(OwLayout) layout = ow_layout_new(network);

        for (guint r = 0; r < network->n_roads; r++)
            if (layout->way[r] == OW_OPEN)
                layout->way[r] = g_rand_boolean(rand) ? OW_FORWARD : OW_BACKWARD;
        ow_network_add_chosen(network, "Starred", layout);

        Totals before = add_up(network);
        join_all(network);
        if (round % 2 == 0)
            g_assert_cmpuint(count_crossings(network), ==, 0);
        if (network->n_roads > 0)
            ow_edit_split_road(network, 0,
                               ow_point_mix(ow_network_road_point(network, 0, 0),
                                            ow_network_road_point(network, 0, 1), 0.3));

        Totals after = add_up(network);
        g_assert_cmpfloat_with_epsilon(after.length, before.length, 1e-6);
        g_assert_cmpfloat_with_epsilon(after.cost, before.cost, 1e-9);
        g_assert_cmpuint(after.n_streets, ==, before.n_streets);
    }
}

static void
test_a_share_of_a_reversal_follows_today(void)
{
    g_autoptr(OwNetwork) network = new_cross();

    network->roads[0].cost[OW_BACKWARD] = 0.25;
    ow_road_set_today(&network->roads[0], OW_BACKWARD);
    g_assert_cmpfloat(network->roads[0].cost[OW_FORWARD], ==, 0.25);
    g_assert_cmpfloat(network->roads[0].cost[OW_BACKWARD], ==, 0);
}

static void
test_three_roads_share_one_node(void)
{
    g_autoptr(OwNetwork) network = new_cross();

    add_line(network, (OwPoint){-70, -30}, (OwPoint){70, 30});
    g_assert_cmpuint(join_all(network), ==, 1);
    g_assert_cmpuint(network->n_nodes, ==, 7);
    g_assert_cmpuint(network->n_roads, ==, 6);
}

static void
test_a_shifted_bridge_stays(void)
{
    g_autoptr(OwNetwork) before = new_cross();

    add_line(before, (OwPoint){105, -50}, (OwPoint){105, 50});

    g_autoptr(OwNetwork) network = ow_network_copy(before);
    network->nodes[1].at = (OwPoint){110, 10};
    g_assert_cmpuint(join_new(network, before, NULL), ==, 1);
    g_assert_cmpfloat(network->nodes[6].at.x, ==, 105);
    g_assert_cmpuint(count_crossings(network), ==, 1);
}

static void
test_a_pasted_part_joins_but_keeps_its_bridge(void)
{
    g_autoptr(OwNetwork) before = ow_network_new(), part = new_cross();
    g_autoptr(OwSelection) all = ow_selection_new(part);

    add_line(before, (OwPoint){50, -50}, (OwPoint){50, 50});
    add_line(before, (OwPoint){0, 100}, (OwPoint){0, 200});

    g_autoptr(OwNetwork) network = ow_network_copy(before);
    ow_selection_set_all(all, TRUE);
    ow_edit_append(network, part, all, (OwPoint){0, 0});

    g_autoptr(OwSelection) pasted = ow_selection_new(network);
    pasted->roads[2] = pasted->roads[3] = TRUE;
    g_assert_cmpuint(join_new(network, before, &pasted), ==, 2);
    g_assert_cmpuint(network->n_nodes, ==, 8);
    g_assert_cmpuint(count_crossings(network), ==, 1);
    g_assert_true(ow_selection_fits(pasted, network));
    g_assert_cmpuint(ow_selection_count_roads(pasted), ==, 3);
}

static void
test_a_bridge_undoes_a_join(void)
{
    g_autoptr(OwNetwork) network = new_cross();

    network->roads[0].length = 300;
    network->roads[1].lock = OW_BACKWARD;
    ow_network_set_bends(network, 1, (OwPoint[]){{10, -60}, {10, -20}, {10, 30}, {20, 60}}, 4);
    ow_network_ensure_street(network, 0);
    ow_network_ensure_street(network, 1);

    g_autofree char *wanted = ow_test_network_to_text(network);
    join_all(network);
    g_assert_false(ow_edit_make_bridge(network, 0));
    g_assert_true(ow_edit_make_bridge(network, 4));

    g_autofree char *text = ow_test_network_to_text(network);
    g_assert_cmpstr(text, ==, wanted);
}

static void
test_a_bridge_keeps_unlike_roads_apart(void)
{
    for (guint unlike = 0; unlike < 8; unlike++) {
        g_autoptr(OwNetwork) network = new_cross();
        guint n_kept = MAX((unlike & 1) + (unlike >> 1 & 1), unlike >> 2);

        join_all(network);
        network->roads[0].name = unlike & 1 ? "Mill Lane" : NULL;
        network->roads[1].lock = unlike & 2 ? OW_FORWARD : OW_OPEN;
        network->nodes[4].terminal = unlike >> 2;
        g_assert_true(ow_edit_make_bridge(network, 4));
        g_assert_cmpuint(network->n_roads, ==, 2 + n_kept);
        g_assert_cmpuint(network->n_nodes, ==, 4 + n_kept);
        g_assert_cmpuint(count_crossings(network), ==, 1);
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/crossings/brute-force", test_finds_what_brute_force_does);
    g_test_add_func("/crossings/totals", test_cutting_keeps_lengths_costs_streets_and_stars);
    g_test_add_func("/crossings/today", test_a_share_of_a_reversal_follows_today);
    g_test_add_func("/crossings/threefold", test_three_roads_share_one_node);
    g_test_add_func("/crossings/shifted", test_a_shifted_bridge_stays);
    g_test_add_func("/crossings/pasted", test_a_pasted_part_joins_but_keeps_its_bridge);
    g_test_add_func("/crossings/bridge", test_a_bridge_undoes_a_join);
    g_test_add_func("/crossings/bridge-unlike", test_a_bridge_keeps_unlike_roads_apart);
    return g_test_run();
}
