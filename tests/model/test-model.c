/* Edits, and the history that takes them back. */
#include "formats/read/open.h"
#include "model/edit/edit.h"
#include "model/edit/history.h"
#include "model/edit/street-edit.h"
#include "solve/reduce/problem.h"
#include "support/networks.h"

static void
edit_at_random(OwNetwork *network, GRand *rand)
{
    g_autoptr(OwSelection) selection = ow_selection_new(network);
    g_autoptr(OwNetwork) before = ow_network_copy(network);
    OwPoint point = {g_rand_double_range(rand, 0, 500), g_rand_double_range(rand, 0, 500)};
    guint node = g_rand_int_range(rand, 0, network->n_nodes),
          road = g_rand_int_range(rand, 0, network->n_roads);
    guint other = (node + g_rand_int_range(rand, 1, network->n_nodes)) % network->n_nodes;

    selection->nodes[node] = g_rand_boolean(rand);
    selection->roads[road] = TRUE;
    switch (g_rand_int_range(rand, 0, 8)) {
    case 0:
        ow_edit_move(network, selection, point);
        break;
    case 1:
        ow_edit_insert_bend(network, road, 0, point);
        break;
    case 2:
        ow_edit_split_road(network, road, point);
        break;
    case 3:
        ow_edit_merge_nodes(network, node, other);
        break;
    case 4:
        ow_edit_delete(network, selection);
        break;
    case 5:
        ow_edit_append(network, before, selection, point);
        break;
    case 6:
        ow_network_add_road(network, NULL, node, other, OW_ROAD_ONE_WAY);
        break;
    default: {
        g_autoptr(OwLayout) layout = ow_layout_new(network);
        ow_network_add_chosen(network, "Starred", layout);
    }
    }
}

static void
assert_state(const OwHistory *history, const char *wanted)
{
    g_autofree char *text = ow_test_network_to_text(ow_history_get_network(history));

    g_assert_cmpstr(text, ==, wanted);
}

/* The reader checks ids, ends and streets, so a file that opens is a valid network. */
static void
assert_valid(const char *text)
{
    g_autoptr(GBytes) bytes = g_bytes_new_static(text, strlen(text));
    g_autoptr(GError) error = NULL;
    g_autoptr(OwNetwork) network = ow_formats_open_bytes("edited", bytes, &error);

    g_assert_no_error(error);
    g_assert_nonnull(network);
}

static void
test_undo_and_redo(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(2);

    for (guint trial = 0; trial < 40; trial++) {
        g_autoptr(OwNetwork) start = ow_test_grid(4, 4);
        ow_test_cut_into_streets(start, rand, 0.8);
        g_autoptr(OwHistory) history = ow_history_new(start);
        g_autoptr(GPtrArray) states = g_ptr_array_new_with_free_func(g_free);

        g_ptr_array_add(states, ow_test_network_to_text(start));
        while (states->len < 30 && MIN(ow_history_get_network(history)->n_roads,
                                       ow_history_get_network(history)->n_nodes) > 2) {
            g_autoptr(OwNetwork) edited = ow_network_copy(ow_history_get_network(history));

            g_assert_false(ow_history_commit(history, edited));
            edit_at_random(edited, rand);
            g_assert_true(ow_history_commit(history, edited));
            g_ptr_array_add(states, ow_test_network_to_text(edited));
            assert_valid(states->pdata[states->len - 1]);
            if (g_rand_double(rand) < 0.2) {
                ow_history_undo(history);
                g_ptr_array_set_size(states, states->len - 1);
            }
        }
        for (guint i = states->len - 1; i-- > 0;) {
            ow_history_undo(history);
            assert_state(history, states->pdata[i]);
        }
        g_assert_false(ow_history_can_undo(history));
        g_assert_cmpuint(ow_history_get_state(history), ==, 0);
        for (guint i = 1; i < states->len; i++) {
            ow_history_redo(history);
            assert_state(history, states->pdata[i]);
        }
    }
}

static void
test_split(void)
{
    g_autoptr(OwNetwork) network = ow_test_grid(2, 2);
    g_autoptr(OwLayout) layout = ow_layout_from_digits(network, "0101", NULL);

    network->roads[0].length = 200;
    network->roads[0].cost[OW_BACKWARD] = 8;
    ow_network_add_chosen(network, "Ring", layout);
    ow_edit_split_road(network, 0, (OwPoint){25, 0});
    g_assert_cmpfloat(network->roads[0].length, ==, 50);
    g_assert_cmpfloat(network->roads[4].length, ==, 150);
    g_assert_cmpfloat(network->roads[4].cost[OW_BACKWARD], ==, 6);

    g_autoptr(OwLayout) chosen = ow_network_dup_chosen(network, 0);
    g_assert_true(ow_layout_is_feasible(chosen, network));
    network->roads[4].lock = OW_BACKWARD;
    g_assert_false(ow_layout_is_feasible(chosen, network));
}

static void
test_merge_and_delete(void)
{
    g_autoptr(OwNetwork) network = ow_test_network_from_text("a-b b-c c-a c-d");

    ow_edit_merge_nodes(network, 0, 1);
    g_assert_cmpuint(network->n_roads, ==, 3);
    g_assert_cmpstr(network->nodes[network->roads[1].to].id, ==, "b");

    g_autoptr(OwSelection) selection = ow_selection_new(network);
    selection->roads[2] = TRUE;
    ow_edit_delete(network, selection);
    g_assert_cmpuint(network->n_nodes, ==, 2);
    g_assert_cmpuint(network->n_roads, ==, 2);
}

static guint
count_streets(const OwNetwork *network)
{
    g_autofree char *text = ow_test_network_to_text(network);
    g_auto(OwStreetList) list;

    assert_valid(text);
    ow_street_list_init(&list, network);
    return list.n_streets;
}

static void
test_streets(void)
{
    g_autoptr(OwNetwork) network = ow_test_grid(4, 5);
    g_autoptr(OwSelection) selection = ow_selection_new(network);

    g_assert_cmpuint(ow_streets_detect(network, NULL, NULL), ==, 9);
    g_assert_cmpuint(count_streets(network), ==, 9);

    selection->roads[0] = TRUE;
    ow_streets_select(network, selection);
    g_assert_cmpuint(ow_selection_count_roads(selection), ==, 4);
    ow_streets_split(network, selection);
    g_assert_cmpuint(count_streets(network), ==, 8);
    g_assert_true(ow_streets_join(network, selection));
    g_assert_cmpuint(count_streets(network), ==, 9);

    selection->roads[3] = TRUE; /* a branch */
    g_assert_false(ow_streets_join(network, selection));

    ow_selection_set_all(selection, FALSE);
    selection->nodes[6] = TRUE;
    ow_streets_split(network, selection);
    g_assert_cmpuint(count_streets(network), ==, 11);
    ow_edit_split_road(network, 2, (OwPoint){150, 0});
    g_assert_true(network->roads[network->n_roads - 1].street == network->roads[0].street);
    g_assert_cmpuint(count_streets(network), ==, 11);
}

static void
test_detection_heeds_names_and_locks(void)
{
    g_autoptr(OwNetwork) network = ow_test_grid(1, 7);

    for (guint r = 0; r < 6; r++)
        network->roads[r].name = r < 2 ? "West Street" : "East Street";
    network->roads[2].lock = OW_FORWARD;
    network->roads[4].lock = OW_BACKWARD;
    g_assert_cmpuint(ow_streets_detect(network, NULL, NULL), ==, 3);
    g_assert_true(network->roads[3].street != network->roads[4].street);
}

static void
test_stretching_keeps_the_shape(void)
{
    g_autoptr(OwNetwork) network = ow_test_grid(1, 2);

    ow_edit_insert_bend(network, 0, 0, (OwPoint){50, 120});
    g_assert_true(ow_edit_stretch_road(network, 0, 26));
    g_assert_cmpfloat_with_epsilon(ow_network_drawn_length(network, 0), 26, 1e-9);
    g_assert_cmpfloat_with_epsilon(network->roads[0].bends[0].y, 12, 1e-9);
    g_assert_false(ow_edit_stretch_road(network, 0, 0));
    g_assert_false(ow_edit_stretch_road(network, 0, 2 * OW_MAX_COORDINATE));
}

static void
test_default_costs_follow_today(void)
{
    g_autoptr(OwNetwork) network = ow_test_grid(1, 3);
    OwRoad *plain = &network->roads[0], *priced = &network->roads[1];

    priced->cost[OW_BACKWARD] = 7;
    for (OwWay today = OW_BOTH + 1; today-- > 0;) {
        ow_road_set_today(plain, today);
        ow_road_set_today(priced, today);
        g_assert_cmpfloat(plain->cost[OW_FORWARD], ==, today == OW_BACKWARD);
        g_assert_cmpfloat(plain->cost[OW_BACKWARD], ==, today == OW_FORWARD);
        g_assert_cmpfloat(priced->cost[OW_BACKWARD], ==, 7);
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    ow_formats_init();
    g_test_add_func("/model/undo-and-redo", test_undo_and_redo);
    g_test_add_func("/model/streets", test_streets);
    g_test_add_func("/model/street-detection", test_detection_heeds_names_and_locks);
    g_test_add_func("/model/split", test_split);
    g_test_add_func("/model/merge-and-delete", test_merge_and_delete);
    g_test_add_func("/model/stretch", test_stretching_keeps_the_shape);
    g_test_add_func("/model/today", test_default_costs_follow_today);
    return g_test_run();
}
