/* Deciding local roads: what is left alone, and that a layout remains. */
#include "model/bans.h"
#include "model/edit/carriageways.h"
#include "model/edit/decide.h"
#include "model/street.h"
#include "support/networks.h"
#include "support/oracle.h"

static gboolean
has_layout(const OwNetwork *network)
{
    g_autoptr(GPtrArray) layouts = ow_oracle_list(network);

    return layouts->len > 0;
}

static void
test_a_layout_remains(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    OwRecipe recipe = {
        .most_nodes = 6, .most_roads = 8, .two_way = 0.7, .closed = 0.05, .streets = TRUE};
    guint n_open = 0, n_for_bans = 0;

    for (guint i = 0; i < 3000; i++) {
        g_autoptr(OwNetwork) network = ow_test_random_network(rand, recipe);
        OwDecision decision = i % 3 ? OW_DECIDE_LOCAL : OW_DECIDE_ALL;
        guint n_usable = 0;

        network->properties.goal.kind = i % 5 ? OW_GOAL_STRONG : OW_GOAL_CYCLIC;
        ow_test_add_rules(network, rand, i % 4 * 0.08, i % 7 < 3 ? 0.3 : 0);
        for (OwRoad *road = network->roads; road < network->roads + network->n_roads; road++) {
            road->is_main = g_rand_double(rand) < 0.2;
            road->is_fixed = g_rand_double(rand) < 0.05;
            if (road->kind == OW_ROAD_ONE_WAY)
                road->lock = g_rand_boolean(rand);
            n_usable += road->kind != OW_ROAD_CLOSED;
        }
        if (!has_layout(network) || (decision == OW_DECIDE_ALL && !ow_network_has_bans(network)))
            continue;

        g_autoptr(OwNetwork) after = ow_network_copy(network);
        OwDecided said = ow_network_decide_and_report(after, NULL, decision);

        g_assert_true(has_layout(after));
        g_assert_cmpuint(said.n_open, ==, ow_network_count_open(after));
        g_assert_cmpuint(said.n_open + said.n_fixed + said.n_main + said.n_dual + said.n_dead_ends +
                             said.n_for_bans,
                         ==, n_usable);
        for (guint r = 0; r < network->n_roads; r++) {
            const OwRoad *road = &network->roads[r];

            if (road->is_fixed || (road->is_main && decision == OW_DECIDE_LOCAL))
                g_assert_true(after->roads[r].kind == road->kind &&
                              after->roads[r].lock == road->lock);
        }
        n_open += said.n_open;
        n_for_bans += said.n_for_bans;
    }
    g_assert_cmpuint(n_for_bans, >, 0);
    g_assert_cmpuint(n_open, >, 5 * n_for_bans);
}

static void
test_a_road_between_gates_is_no_dead_end(void)
{
    g_autoptr(OwNetwork) network = ow_test_network_from_text("a=b b=c b=d");

    network->nodes[0].is_gate = network->nodes[2].is_gate = TRUE;

    OwDecided said = ow_network_decide_and_report(network, NULL, OW_DECIDE_LOCAL);
    g_assert_cmpuint(said.n_open, ==, 2);
    g_assert_cmpuint(said.n_dead_ends, ==, 1);
    g_assert_cmpuint(network->roads[2].kind, ==, OW_ROAD_TWO_WAY);
}

static void
test_a_main_road_does_not_decide_its_street(void)
{
    g_autoptr(OwNetwork) network = ow_test_network_from_text("a>b b>c c=a b=a");
    const OwStreet *street = ow_network_new_street(network, "High Street");

    for (guint r = 0; r < 2; r++)
        ow_road_set_street(&network->roads[r], street, r, OW_FORWARD);
    network->roads[0].is_main = TRUE;
    g_assert_cmpuint(ow_network_decide(network, NULL, OW_DECIDE_LOCAL), ==, 3);
    g_assert_true(network->roads[0].street != network->roads[1].street);
}

/* The only layout with no further two-way road turns the one-way road round. */
static void
test_a_ban_keeps_no_road_two_way_needlessly(void)
{
    g_autoptr(OwNetwork) network = ow_test_network_from_text("a=b b=c c=d d>a a=c");

    network->roads[0].is_main = TRUE;
    ow_network_set_banned(network, (OwTurn){0, 1, 1}, TRUE);
    ow_network_set_banned(network, (OwTurn){4, 2, 1}, TRUE);
    ow_network_set_banned(network, (OwTurn){4, 2, 4}, TRUE);
    g_assert_cmpuint(ow_network_decide(network, NULL, OW_DECIDE_LOCAL), ==, 4);
    g_assert_true(has_layout(network));
}

static void
test_carriageways(void)
{
    static const struct {
        const char *names[2];
        double gap;
        OwWay second;
        gboolean is_dual;
    } cases[] = {
        {{"Avenue", "Avenue"}, 30, OW_BACKWARD, TRUE},
        {{NULL, NULL}, 12, OW_BACKWARD, TRUE},
        {{"Avenue", NULL}, 12, OW_BACKWARD, TRUE},
        {{NULL, NULL}, 30, OW_BACKWARD, FALSE},
        {{"Avenue", "Avenue"}, 80, OW_BACKWARD, FALSE},
        {{"Avenue", "Lane"}, 12, OW_BACKWARD, FALSE},
        {{"Avenue", "Avenue"}, 12, OW_FORWARD, FALSE},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(OwNetwork) network = ow_network_new();

        for (guint r = 0; r < 2; r++) {
            guint from = ow_network_add_node(network, NULL, (OwPoint){-70, r * cases[i].gap - 5});
            guint to =
                ow_network_add_node(network, NULL, (OwPoint){70 + r * 7, r * cases[i].gap - 5});

            ow_network_add_road(network, NULL, from, to, OW_ROAD_ONE_WAY);
            network->roads[r].name = cases[i].names[r];
            network->roads[r].lock = r == 0 ? OW_FORWARD : cases[i].second;
        }

        g_autofree guint8 *is_dual = ow_network_find_carriageways(network);
        g_assert_cmpint(is_dual[0], ==, cases[i].is_dual);
        g_assert_cmpint(is_dual[1], ==, cases[i].is_dual);
        g_assert_cmpuint(ow_network_decide_and_report(network, NULL, OW_DECIDE_LOCAL).n_dual, ==,
                         2 * cases[i].is_dual);
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/decide/a-layout-remains", test_a_layout_remains);
    g_test_add_func("/decide/gates", test_a_road_between_gates_is_no_dead_end);
    g_test_add_func("/decide/streets", test_a_main_road_does_not_decide_its_street);
    g_test_add_func("/decide/bans", test_a_ban_keeps_no_road_two_way_needlessly);
    g_test_add_func("/decide/carriageways", test_carriageways);
    return g_test_run();
}
