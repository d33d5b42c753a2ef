/* Made-up trips have routes, ignore plans, and fill the roads as a rush hour would. */
#include "model/differences.h"
#include "model/plan/changes.h"
#include "support/networks.h"
#include "traffic/equilibrium.h"
#include "traffic/made-up-demand.h"

/* Every fourth street is main, and carries on beyond the town. */
static OwNetwork *
make_town(guint side)
{
    OwNetwork *network = ow_test_grid(side, side);

    for (OwRoad *road = network->roads; road < network->roads + network->n_roads; road++) {
        guint from = road->from, to = road->to;

        road->kind = OW_ROAD_TWO_WAY;
        road->is_main = (from / side == to / side ? from / side : from % side) % 4 == 2;
    }
    for (guint i = 2; i < side; i += 4)
        network->nodes[i].is_gate = network->nodes[side * (side - 1) + i].is_gate =
            network->nodes[side * i].is_gate = network->nodes[side * i + side - 1].is_gate = TRUE;
    network->properties.demand_scale = 1;
    return network;
}

static OwFlows *
find_todays_flows(const OwNetwork *network)
{
    g_autoptr(OwLayout) today = ow_layout_new_today(network);

    return ow_find_flows(network, today, 1e-4, NULL, NULL);
}

static void
assert_same_trips(const OwNetwork *one, const OwNetwork *other, double ratio)
{
    g_autofree OwDemand *a = ow_demand_make_up(one);
    g_autofree OwDemand *b = ow_demand_make_up(other);

    g_assert_cmpuint(a->n_trips, ==, b->n_trips);
    for (guint i = 0; i < a->n_trips; i++) {
        g_assert_true(a->zones[a->trips[i].from].node == b->zones[b->trips[i].from].node);
        g_assert_true(a->zones[a->trips[i].to].node == b->zones[b->trips[i].to].node);
        g_assert_cmpfloat(a->trips[i].count * ratio, ==, b->trips[i].count);
    }
}

static void
test_rush_hour(void)
{
    for (guint side = 5; side <= 45; side += 20) {
        g_autoptr(OwNetwork) network = make_town(side);
        g_autofree OwDemand *demand = ow_demand_make_up(network);
        g_autoptr(OwFlows) flows = find_todays_flows(network);
        double most_load = 0;

        for (guint r = 0; r < network->n_roads; r++)
            if (network->roads[r].is_main)
                most_load = fmax(most_load, ow_flows_get_road_load(flows, r));
        g_assert_cmpuint(demand->n_zones, ==, MIN(side * side, 60));
        g_assert_cmpuint(flows->n_stranded, ==, 0);
        g_assert_cmpfloat_with_epsilon(most_load, 1, 0.35);
    }
}

static void
test_plans_change_nothing(void)
{
    g_autoptr(OwNetwork) network = make_town(9);
    g_autoptr(OwNetwork) planned = ow_network_copy(network);

    for (guint r = 0; r < planned->n_roads; r += 5) {
        ow_road_propose_kind(&planned->roads[r], r % 2 ? OW_ROAD_CLOSED : OW_ROAD_ONE_WAY);
        planned->roads[r].lock = r % 2 ? OW_OPEN : OW_BACKWARD;
    }
    g_assert_false(ow_networks_differ(network, planned, OW_ASPECTS_OF_TRAFFIC));
    assert_same_trips(network, planned, 1);

    planned->properties.demand_scale = 2;
    assert_same_trips(network, planned, 2);

    planned->properties.demand_scale = 1;
    planned->roads[0].today = OW_CLOSED;
    g_assert_true(ow_networks_differ(network, planned, OW_ASPECTS_OF_TRAFFIC));
}

/* Each one-way road leads to or from a gate, so the network works only through the outside. */
static void
test_one_way_gates(void)
{
    g_autoptr(OwNetwork) network = ow_test_network_from_text("a>b b=c c>d e>f c|f");

    for (guint v = 0; v < network->n_nodes; v++)
        network->nodes[v].is_gate = !strchr("bc", *network->nodes[v].id);
    network->properties.demand_scale = 1;

    g_autofree OwDemand *demand = ow_demand_make_up(network);
    g_autoptr(GString) pairs = g_string_new(NULL);

    for (const OwTrips *trips = demand->trips; trips < demand->trips + demand->n_trips; trips++)
        g_string_append_printf(pairs, "%s%s ", demand->zones[trips->from].id,
                               demand->zones[trips->to].id);
    g_assert_cmpstr(pairs->str, ==, "ab ac ad bc bd cb cd ef ");
}

/* With a gate at both ends of every one-way road, today's directions all count. */
static void
test_none_stranded(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(18);
    guint n_with_trips = 0;

    for (guint i = 0; i < 500; i++) {
        g_autoptr(OwNetwork) network = ow_test_random_network(
            rand, (OwRecipe){.most_nodes = 9, .most_roads = 14, .two_way = 0.7, .closed = 0.1});

        ow_test_add_rules(network, rand, 0.15, 0.1);
        for (const OwRoad *road = network->roads; road < network->roads + network->n_roads; road++)
            if (road->kind == OW_ROAD_ONE_WAY)
                network->nodes[road->from].is_gate = network->nodes[road->to].is_gate = TRUE;
        network->properties.demand_scale = 1;

        g_autoptr(OwFlows) flows = find_todays_flows(network);
        g_assert_cmpuint(flows->n_stranded, ==, 0);
        g_assert_true(isfinite(flows->totals.total_time));
        n_with_trips += flows->n_trips > 0;
    }
    g_assert_cmpuint(n_with_trips, >, 400);
}

/* The directions in which open roads happen to be drawn may reach nowhere. */
static void
test_drawings(void)
{
    g_autoptr(OwNetwork) grid = ow_test_grid(3, 3);
    g_autoptr(OwNetwork) empty = ow_network_new();

    grid->properties.demand_scale = empty->properties.demand_scale = 1;

    g_autofree OwDemand *all = ow_demand_make_up(grid);
    g_autofree OwDemand *none = ow_demand_make_up(empty);
    g_assert_cmpuint(all->n_trips, ==, 9 * 8);
    g_assert_cmpuint(none->n_trips, ==, 0);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/made-up/rush-hour", test_rush_hour);
    g_test_add_func("/made-up/plans-change-nothing", test_plans_change_nothing);
    g_test_add_func("/made-up/one-way-gates", test_one_way_gates);
    g_test_add_func("/made-up/none-stranded", test_none_stranded);
    g_test_add_func("/made-up/drawings", test_drawings);
    return g_test_run();
}
