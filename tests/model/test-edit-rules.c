/* What edits do to bans, gates, classes, speeds and filters. */
#include "model/bans.h"
#include "model/edit/bridge.h"
#include "model/edit/crossings.h"
#include "model/edit/edit.h"
#include "model/edit/history.h"
#include "model/plan/changes.h"
#include "support/networks.h"
#include "support/oracle.h"

static OwPoint
random_point(GRand *rand)
{
    double x = g_rand_double_range(rand, 0, 300);

    return (OwPoint){x, g_rand_double_range(rand, 0, 300)};
}

static void
edit_at_random(OwNetwork *network, GRand *rand)
{
    g_autoptr(OwSelection) selection = ow_selection_new(network);
    g_autoptr(OwNetwork) before = ow_network_copy(network);
    g_autoptr(GArray) crossings = ow_crossings_find(network, NULL, 0);
    guint node = g_rand_int_range(rand, 0, network->n_nodes);
    guint other = (node + g_rand_int_range(rand, 1, network->n_nodes)) % network->n_nodes;
    guint road = g_rand_int_range(rand, 0, network->n_roads);

    for (guint r = 0; r < network->n_roads; r++)
        selection->roads[r] = g_rand_double(rand) < 0.2;
    switch (g_rand_int_range(rand, 0, 6)) {
    case 0:
        ow_edit_split_road(network, road, random_point(rand));
        break;
    case 1:
        ow_edit_merge_nodes(network, node, other);
        break;
    case 2:
        ow_edit_delete(network, selection);
        break;
    case 3:
        ow_edit_append(network, before, selection, random_point(rand));
        break;
    case 4:
        ow_crossings_join(network, crossings, NULL);
        g_assert_true(crossings->len > 0 || network->properties.bans == before->properties.bans);
        break;
    default:
        ow_edit_make_bridge(network, node);
    }
}

static void
test_no_ban_dangles(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);

    for (guint trial = 0; trial < 100; trial++) {
        g_autoptr(OwNetwork) start = ow_test_grid(4, 4);
        ow_test_add_rules(start, rand, 0.15, 0.2);
        g_autoptr(OwHistory) history = ow_history_new(start);

        for (guint step = 0; step < 10; step++) {
            g_autoptr(OwNetwork) edited = ow_network_copy(ow_history_get_network(history));

            if (MIN(edited->n_nodes, edited->n_roads) < 2)
                break;
            edit_at_random(edited, rand);

            g_autoptr(GArray) bans = ow_network_list_bans(edited);
            g_assert_cmpuint(bans->len, ==, edited->properties.n_bans);
            ow_history_commit(history, edited);
        }
        while (ow_history_can_undo(history))
            ow_history_undo(history);

        g_autofree char *before = ow_test_network_to_text(start);
        g_autofree char *after = ow_test_network_to_text(ow_history_get_network(history));
        g_assert_cmpstr(after, ==, before);
    }
}

static guint
count_layouts(const OwNetwork *network)
{
    g_autoptr(GPtrArray) layouts = ow_oracle_list(network);

    return layouts->len;
}

static void
test_split_keeps_the_layouts(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(2);
    guint n_feasible = 0;

    for (guint trial = 0; trial < 1500; trial++) {
        OwRecipe recipe = {4, 6, .locked = 0.2, .two_way = 0.55};
        g_autoptr(OwNetwork) network = ow_test_random_network(rand, recipe);

        if (network->n_roads == 0)
            continue;
        ow_test_add_rules(network, rand, 0.3, 0.1);

        guint before = count_layouts(network);
        ow_edit_split_road(network, g_rand_int_range(rand, 0, network->n_roads),
                           random_point(rand));
        g_assert_cmpuint(count_layouts(network), ==, before);
        n_feasible += before > 0;
    }
    g_assert_cmpuint(n_feasible, >, 100);
}

static void
test_merge_and_paste(void)
{
    g_autoptr(OwNetwork) network = ow_test_network_from_text("a=b b=c b=d e=a");
    g_autoptr(OwNetwork) part = ow_network_new();

    ow_network_set_banned(network, (OwTurn){0, 1, 1}, TRUE);
    ow_network_set_banned(network, (OwTurn){0, 1, 2}, TRUE);
    network->nodes[1].is_gate = TRUE;
    ow_edit_merge_nodes(network, 1, 4);
    g_assert_true(network->nodes[3].is_gate);
    g_assert_true(ow_network_is_banned(network, (OwTurn){0, 3, 1}));

    g_autoptr(OwSelection) selection = ow_selection_new(network);
    selection->roads[0] = selection->roads[2] = TRUE;
    ow_edit_append(part, network, selection, (OwPoint){0, 0});
    g_assert_cmpuint(part->properties.n_bans, ==, 1);
    g_assert_true(ow_network_is_banned(part, (OwTurn){0, 2, 1}));
    g_assert_true(part->nodes[2].is_gate);
}

static void
test_bridge(void)
{
    static const OwPoint places[] = {{0, 0}, {90, 0}, {0, 90}, {-90, 0}, {0, -90}};
    g_autoptr(OwNetwork) network = ow_test_network_from_text("o=a o=b o=c o=d c=d");

    for (guint v = 0; v < 5; v++)
        network->nodes[v].at = places[v];
    ow_network_set_banned(network, (OwTurn){0, 0, 1}, TRUE); /* between the pairs */
    ow_network_set_banned(network, (OwTurn){1, 0, 3}, TRUE); /* straight on */
    ow_network_set_banned(network, (OwTurn){2, 3, 4}, TRUE); /* at a far end */
    g_assert_true(ow_edit_make_bridge(network, 0));
    g_assert_cmpuint(network->n_roads, ==, 4);
    g_assert_cmpuint(network->properties.n_bans, ==, 2);
    g_assert_true(ow_network_is_banned(network, (OwTurn){1, 0, 2}));
    g_assert_true(ow_network_is_banned(network, (OwTurn){0, 3, 3}));
}

static void
test_filter(void)
{
    g_autoptr(OwNetwork) network = ow_test_grid(2, 2);

    ow_road_propose_kind(&network->roads[0], OW_ROAD_CLOSED);
    network->roads[0].is_filter = network->roads[0].is_main = TRUE;
    network->roads[0].speed = 40;
    ow_edit_split_road(network, 0, (OwPoint){25, 0});

    OwRoad *shorter = &network->roads[0], *longer = &network->roads[4];
    g_assert_cmpint(ow_road_get_change(shorter, OW_CLOSED), ==, OW_CHANGE_CLOSED);
    g_assert_cmpint(ow_road_get_change(longer, OW_CLOSED), ==, OW_CHANGE_FILTERED);
    g_assert_true(longer->kind == OW_ROAD_CLOSED && longer->is_main && longer->speed == 40);
    ow_road_set_kind(longer, OW_ROAD_TWO_WAY);
    g_assert_false(longer->is_filter);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/edit-rules/no-ban-dangles", test_no_ban_dangles);
    g_test_add_func("/edit-rules/split", test_split_keeps_the_layouts);
    g_test_add_func("/edit-rules/merge-and-paste", test_merge_and_paste);
    g_test_add_func("/edit-rules/bridge", test_bridge);
    g_test_add_func("/edit-rules/filter", test_filter);
    return g_test_run();
}
