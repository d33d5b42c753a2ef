/* Entrances and exits, the costs of cut roads, and whether a drawing has a today. */
#include "measure/meaning.h"
#include "model/edit/bridge.h"
#include "model/edit/edit.h"
#include "model/plan/changes.h"
#include "model/plan/loose-ends.h"
#include "model/plan/plan.h"
#include "support/networks.h"
#include "support/oracle.h"

/* A ring of the nodes 0 to 2. A drive of two roads ends at 4, and one of a single road at 5. */
#define SITE "a-b b-c c-a a-d d-e f-b"

enum { LONG_END = 4, SHORT_END = 5 };

static void
set_role(OwNetwork *network, guint node, OwGateRole role)
{
    g_autoptr(OwGraph) graph = ow_network_to_graph(network);

    ow_edit_set_gate_role(network, graph, node, role);
    g_assert_cmpint(ow_find_gate_role(network, graph, node), ==, role);
}

static void
test_every_layout_enters_by_the_entrance(void)
{
    /* By the role of each end; the digits of its drive come last. */
    static const char *const endings[OW_ROLE_NONE][OW_ROLE_NONE] = {
        [OW_ROLE_ENTRANCE] = {NULL, "111", "11"},
        [OW_ROLE_EXIT] = {"000", NULL, "00"},
        [OW_ROLE_BOTH] = {"0", "1", ""},
    };
    g_autoptr(OwNetwork) network = ow_test_network_from_text(SITE);

    for (OwGateRole one = 0; one < OW_ROLE_NONE; one++) {
        for (OwGateRole other = 0; other < OW_ROLE_NONE; other++) {
            set_role(network, LONG_END, one);
            set_role(network, SHORT_END, other);

            g_autoptr(GPtrArray) layouts = ow_oracle_list(network);

            g_assert_cmpint(layouts->len > 0, ==, endings[one][other] != NULL);
            for (guint i = 0; i < layouts->len; i++)
                g_assert_cmpstr((char *)layouts->pdata[i] + 3, ==, endings[one][other]);
        }
    }
    g_assert_true(ow_site_has_outside_trips(network));
}

static void
test_only_a_free_loose_end_takes_a_role(void)
{
    g_autoptr(OwNetwork) network = ow_test_network_from_text("a-b b-c c-a a>d");
    g_autoptr(OwGraph) graph = ow_network_to_graph(network);

    network->roads[3].is_fixed = TRUE;
    for (OwGateRole role = 0; role < OW_ROLE_NONE; role++) {
        g_assert_false(ow_can_take_gate_role(network, graph, 0, role));
        g_assert_cmpint(ow_can_take_gate_role(network, graph, 3, role), ==, role == OW_ROLE_EXIT);
    }
}

/* A road from the west, drawn across two others. */
static OwNetwork *
new_crossed_road(OwWay today, double cost)
{
    OwNetwork *network = ow_network_new();
    g_autoptr(GArray) cuts = g_array_new(FALSE, FALSE, sizeof(OwCut));

    ow_network_add_node(network, NULL, (OwPoint){0, 0});
    ow_network_add_node(network, NULL, (OwPoint){400, 0});
    ow_network_add_road(network, NULL, 0, 1, OW_ROAD_ONE_WAY);
    network->roads[0].cost[OW_BACKWARD] = cost;
    ow_road_set_today(&network->roads[0], today);
    for (int x = 200; x <= 300; x += 100) {
        guint node = ow_network_add_node(network, NULL, (OwPoint){x, 0});

        g_array_append_vals(cuts, &(OwCut){0, node, x}, 1);
        for (int y = -50; y <= 50; y += 100)
            ow_network_add_road(network, NULL, node,
                                ow_network_add_node(network, NULL, (OwPoint){x, y}),
                                OW_ROAD_TWO_WAY);
    }
    ow_edit_cut_roads(network, cuts);
    return network;
}

static void
test_usual_costs_survive_cuts_and_bridges(void)
{
    for (OwWay today = OW_FORWARD; today <= OW_CLOSED; today++) {
        g_autoptr(OwNetwork) network = new_crossed_road(today, 1);

        for (guint round = 0; round < 2; round++) {
            for (const OwRoad *road = network->roads; road < network->roads + network->n_roads;
                 road++) {
                g_assert_false(ow_road_has_own_costs(road));
                if (road->kind != OW_ROAD_ONE_WAY)
                    continue;
                g_assert_cmpfloat(road->cost[OW_FORWARD], ==, today == OW_BACKWARD);
                g_assert_cmpfloat(road->cost[OW_BACKWARD], ==, today == OW_FORWARD);
            }
            if (round == 0)
                g_assert_true(ow_edit_make_bridge(network, 2));
        }
    }
}

/* On the way, a part's share is the usual cost. */
static void
test_own_costs_are_shared_out(void)
{
    g_autoptr(OwNetwork) network = new_crossed_road(OW_FORWARD, 2);

    g_assert_cmpfloat(network->roads[0].cost[OW_BACKWARD], ==, 1);
    g_assert_cmpfloat(network->roads[5].cost[OW_BACKWARD], ==, 0.5);
    g_assert_cmpfloat(network->roads[6].cost[OW_BACKWARD], ==, 0.5);
}

static void
test_a_drawing_has_no_today_until_it_is_stated(void)
{
    g_autoptr(OwNetwork) network = ow_test_network_from_text(SITE);

    g_assert_false(ow_network_has_today(network));
    set_role(network, LONG_END, OW_ROLE_BOTH);
    set_role(network, SHORT_END, OW_ROLE_BOTH);
    g_assert_false(ow_network_has_today(network));
    g_assert_false(ow_measure_has_meaning(OW_MEASURE_COST, network));
    g_assert_true(ow_measure_has_meaning(OW_MEASURE_MEAN_TRIP, network));
    network->roads[0].cost[OW_BACKWARD] = 5;
    g_assert_true(ow_measure_has_meaning(OW_MEASURE_COST, network));
    g_assert_false(ow_measure_has_meaning(OW_MEASURE_REVERSALS, network));

    g_autoptr(OwLayout) as_drawn = ow_layout_from_digits(network, "000", NULL);
    ow_network_adopt_as_today(network, as_drawn);
    g_assert_true(ow_network_has_today(network));
}

static void
test_locked_and_two_way_roads_are_a_today(void)
{
    g_autoptr(OwNetwork) network = ow_test_network_from_text("a=b b>c c>d d>a");

    g_assert_true(ow_network_has_today(network));
    network->roads[2].lock = OW_BACKWARD;
    g_assert_true(ow_network_has_today(network));
    ow_road_propose_kind(&network->roads[1], OW_ROAD_CLOSED);
    g_assert_true(ow_network_has_today(network));
    network->properties.is_plain = TRUE;
    g_assert_false(ow_network_has_today(network));
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/loose-ends/layouts", test_every_layout_enters_by_the_entrance);
    g_test_add_func("/loose-ends/free", test_only_a_free_loose_end_takes_a_role);
    g_test_add_func("/costs/usual", test_usual_costs_survive_cuts_and_bridges);
    g_test_add_func("/costs/own", test_own_costs_are_shared_out);
    g_test_add_func("/today/drawing", test_a_drawing_has_no_today_until_it_is_stated);
    g_test_add_func("/today/town", test_locked_and_two_way_roads_are_a_today);
    return g_test_run();
}
