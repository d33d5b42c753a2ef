/* Edits keep supply and demand right. */
#include "model/differences.h"
#include "model/edit/edit.h"
#include "model/edit/zones.h"
#include "model/supply.h"
#include "support/networks.h"
#include "traffic/equilibrium.h"

static OwTrafficTotals
find_totals(const OwNetwork *network)
{
    g_autoptr(OwLayout) today = ow_layout_new_today(network);
    g_autoptr(OwFlows) flows = ow_find_flows(network, today, 1e-10, NULL, NULL);

    return flows->totals;
}

static void
test_splitting_keeps_the_equilibrium(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(18);

    for (guint i = 0; i < 200; i++) {
        g_autoptr(OwNetwork) network = ow_test_random_network(
            rand, (OwRecipe){.most_nodes = 7, .most_roads = 11, .two_way = 0.7});

        ow_test_add_demand(network, rand);
        network->properties.toll_factor = network->properties.distance_factor = 0.5;
        if (network->n_roads == 0 || !ow_network_has_demand(network))
            continue;

        double before = find_totals(network).objective;
        guint road = g_rand_int_range(rand, 0, (gint32)network->n_roads);

        ow_edit_split_road(network, road,
                           ow_point_mix(ow_network_road_point(network, road, 0),
                                        ow_network_road_point(network, road, 1), 0.3));
        g_assert_cmpfloat_with_epsilon(find_totals(network).objective, before,
                                       1e-8 * before + 1e-9);
    }
}

static void
test_zones_follow_a_merge(void)
{
    g_autoptr(OwNetwork) network = ow_test_network_from_text("a=b b=c c=d");
    const OwNode *nodes = network->nodes;
    const OwSupply free_way = {1000, 0, 0, 0, 0, 0};
    OwZone zones[] = {{"1", nodes[0].id}, {"2", nodes[1].id}, {"3", NULL}};
    OwConnector connectors[] = {{OW_NONE, 2, nodes[3].id, free_way}};
    OwTrips trips[] = {{0, 1, 50}, {0, 2, 100}};

    ow_network_set_demand(network, &(OwDemand){zones, connectors, trips, 3, 1, 2});

    g_autoptr(OwNetwork) merged = ow_network_copy(network);
    ow_edit_merge_nodes(merged, 3, 2);
    ow_edit_merge_nodes(merged, 0, 1);

    g_autoptr(GArray) at_b = ow_network_list_zones_at(merged, 0);
    g_autoptr(GArray) at_c = ow_network_list_zones_at(merged, 1);
    g_autoptr(OwLayout) today = ow_layout_new_today(merged);
    g_autoptr(OwFlows) flows = ow_find_flows(merged, today, 1e-10, NULL, NULL);

    g_assert_cmpuint(at_b->len, ==, 2);
    g_assert_cmpuint(at_c->len, ==, 1);
    g_assert_cmpuint(flows->n_stranded, ==, 0);
    g_assert_cmpfloat(ow_flows_get_road_flow(flows, 0), ==, 100);
    g_assert_cmpstr(network->properties.demand->zones[0].node, ==, "a");
}

static OwNetwork *
paste_into(OwNetwork *network, gboolean has_own_time_unit)
{
    g_autoptr(OwNetwork) source = ow_test_network_from_text("a=b");
    g_autoptr(OwSelection) all = ow_selection_new(source);

    all->roads[0] = TRUE;
    source->properties.has_own_time_unit = has_own_time_unit;
    ow_network_set_supply(source, 0, (OwSupply[2]){{700, 3, 1, 2, 5, 6}});
    ow_edit_append(network, source, all, (OwPoint){0, 0});
    return network;
}

static void
test_pasting_outlives_the_source(void)
{
    g_autoptr(OwNetwork) clipboard = paste_into(ow_network_new(), TRUE);
    g_autoptr(OwNetwork) same_unit = paste_into(ow_test_network_from_text("a=b"), FALSE);
    g_autoptr(OwNetwork) other_unit = paste_into(ow_test_network_from_text("a=b"), TRUE);

    g_assert_true(clipboard->properties.has_own_time_unit);
    g_assert_cmpfloat(clipboard->roads[0].supply->free_time, ==, 3);
    g_assert_true(ow_supply_equal(same_unit->roads[1].supply, &(OwSupply){700, 3, 1, 2, 5, 6}));
    g_assert_true(ow_supply_equal(other_unit->roads[1].supply, &(OwSupply){700, NAN, 1, 2, 5, 6}));
    g_assert_cmpfloat(ow_road_get_one_way_capacity(&other_unit->roads[1]), ==, 700);
}

static void
test_setting_trips(void)
{
    g_autoptr(OwNetwork) network = ow_test_network_from_text("a=b");

    ow_network_set_demand(network, &(OwDemand){.zones = &(OwZone){"b", NULL}, .n_zones = 1});

    guint a = ow_network_add_zone(network, 0), b = ow_network_add_zone(network, 1);
    g_assert_cmpstr(network->properties.demand->zones[a].id, ==, "a");
    g_assert_cmpstr(network->properties.demand->zones[b].id, ==, "b~2");
    ow_network_set_trips(network, a, b, 10);
    ow_network_set_trips(network, b, a, 20);

    g_autoptr(OwNetwork) edited = ow_network_copy(network);
    ow_network_set_trips(edited, a, b, 10);
    ow_network_set_trips(edited, a, a, 0);
    g_assert_false(ow_networks_differ(network, edited, OW_ASPECTS_OF_TRAFFIC));
    ow_network_set_trips(edited, b, a, 30);
    ow_network_set_trips(edited, a, b, 0);
    g_assert_cmpuint(edited->properties.demand->n_trips, ==, 1);
    g_assert_cmpfloat(edited->properties.demand->trips[0].count, ==, 30);
    g_assert_cmpfloat(network->properties.demand->trips[1].count, ==, 20);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/edit-traffic/splitting", test_splitting_keeps_the_equilibrium);
    g_test_add_func("/edit-traffic/merging", test_zones_follow_a_merge);
    g_test_add_func("/edit-traffic/pasting", test_pasting_outlives_the_source);
    g_test_add_func("/edit-traffic/setting-trips", test_setting_trips);
    return g_test_run();
}
