/* Conditions follow edits. */
#include "model/edit/bridge.h"
#include "model/edit/edit.h"
#include "model/edit/history.h"
#include "support/conditions.h"
#include "support/networks.h"
#include "support/oracle.h"
#include "words/condition-text.h"
#include "words/lookup.h"

/* A cross at x, inside the ring n, e, s, w. Each road's id is its two ends. */
static OwNetwork *
make_wheel(const char *conditions)
{
    static const OwPoint places[] = {{0, 0}, {0, 100}, {100, 0}, {0, -100}, {-100, 0}};
    static const char nodes[] = "xnesw";
    static const char *const roads[] = {"nx", "ex", "sx", "xw", "ne", "es", "sw", "wn"};
    OwNetwork *network = ow_network_new();
    g_auto(GStrv) texts = g_strsplit(conditions, "; ", -1);

    for (guint v = 0; v < G_N_ELEMENTS(places); v++)
        ow_network_add_node(network, (char[]){nodes[v], 0}, places[v]);
    for (guint r = 0; r < G_N_ELEMENTS(roads); r++)
        ow_network_add_road(network, roads[r], strchr(nodes, roads[r][0]) - nodes,
                            strchr(nodes, roads[r][1]) - nodes, OW_ROAD_ONE_WAY);
    for (char **text = texts; *text; text++)
        g_assert_cmpuint(ow_network_parse_condition(network, *text, NULL), !=, OW_NONE);
    return network;
}

static char *
spell(const OwNetwork *network)
{
    GString *list = g_string_new(NULL);

    for (guint i = 0; i < network->properties.n_conditions; i++) {
        const OwCondition *condition = &network->properties.conditions[i];
        g_autofree char *text = ow_condition_to_text(condition, network);

        g_string_append_printf(list, "%s%s%s", i ? "; " : "", text,
                               condition->is_off ? " (off)" : "");
    }
    return g_string_free(list, FALSE);
}

static void
assert_conditions(const OwNetwork *network, const char *wanted)
{
    g_autofree char *found = spell(network);

    g_assert_cmpstr(found, ==, wanted);
}

static void
test_list(void)
{
    g_autoptr(OwNetwork) network = make_wheel("cost <= 1; inflow <= 2; cost <= 1; trip n s");
    g_autoptr(OwNetwork) copy = ow_network_copy(network);

    ow_network_switch_condition(copy, 1, FALSE);
    ow_network_remove_condition(copy, 0);
    ow_network_replace_condition(copy, 1, &(OwCondition){.measure = "radius", .limit = 5});
    assert_conditions(copy, "inflow <= 2 (off); radius <= 5");
    g_assert_cmpuint(ow_network_parse_condition(copy, "inflow <= 2", NULL), ==, 0);
    assert_conditions(copy, "inflow <= 2; radius <= 5");
    assert_conditions(network, "cost <= 1; inflow <= 2; trip n s");
}

static void
test_delete(void)
{
    g_autoptr(OwNetwork) network = make_wheel(
        "together nx forward es forward; together ne forward wn backward; "
        "either ex forward sw backward; either sx forward; inflow x <= 1; inflow w <= 1; "
        "inflow <= 2; trip n x; trip n s <= 400 avoiding x w");
    g_autoptr(OwSelection) doomed = ow_selection_new(network);

    doomed->nodes[0] = TRUE;
    ow_edit_delete(network, doomed);
    assert_conditions(network,
                      "together ne forward wn backward; either sw backward; inflow w <= 1; "
                      "inflow <= 2; trip n s <= 400 avoiding w");
}

static void
test_merge(void)
{
    g_autoptr(OwNetwork) network = make_wheel(
        "either nx forward sw forward; inflow x <= 1; trip x s avoiding w; trip e w avoiding x");

    ow_edit_merge_nodes(network, 0, 1);
    assert_conditions(network,
                      "either sw forward; inflow n <= 1; trip n s avoiding w; trip e w avoiding n");
}

static void
test_bridge(void)
{
    g_autoptr(OwNetwork) network = make_wheel(
        "together sx forward ne forward; either xw backward wn forward; trip n s avoiding x");

    /* Only roads that run alike today are fused, and sx is drawn against nx. */
    network->roads[ow_look_up_road(network, "sx", NULL)].today = OW_BACKWARD;
    g_assert_true(ow_edit_make_bridge(network, 0));
    assert_conditions(network,
                      "together nx backward ne forward; either ex backward wn forward; trip n s");
}

static guint
count_sifted(const OwNetwork *network)
{
    g_autoptr(GPtrArray) all = ow_oracle_list(network);
    g_autoptr(GPtrArray) kept = ow_oracle_sift(network, all);

    return kept->len;
}

static void
test_split(void)
{
    g_autoptr(OwNetwork) network =
        make_wheel("together nx forward es backward; inflow x <= 2; trip n s <= 290 avoiding e");
    guint before = count_sifted(network);

    ow_edit_split_road(network, ow_look_up_road(network, "nx", NULL), (OwPoint){0, 50});
    g_assert_cmpuint(before, >, 0);
    g_assert_cmpuint(count_sifted(network), ==, before);
}

static void
edit_at_random(OwNetwork *network, GRand *rand)
{
    guint node = g_rand_int_range(rand, 0, network->n_nodes);
    g_autoptr(OwSelection) doomed = ow_selection_new(network);

    switch (g_rand_int_range(rand, 0, 4)) {
    case 0:
        doomed->roads[g_rand_int_range(rand, 0, network->n_roads)] = TRUE;
        ow_edit_delete(network, doomed);
        break;
    case 1:
        ow_edit_merge_nodes(network, node, (node + 1) % network->n_nodes);
        break;
    case 2:
        ow_edit_make_bridge(network, node);
        break;
    default:
        ow_network_switch_condition(network, 0, network->properties.conditions[0].is_off);
    }
}

static void
test_undo(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(5);
    g_autoptr(OwNetwork) wheel = make_wheel("cost <= 9");
    g_autoptr(GPtrArray) layouts = ow_oracle_list(wheel);

    for (guint round = 0; round < 200; round++) {
        g_autoptr(OwNetwork) network = make_wheel("cost <= 9");

        for (guint i = 0; i < 5; i++)
            ow_test_add_condition(network, rand, layouts);

        g_autoptr(OwHistory) history = ow_history_new(network);
        g_autoptr(OwNetwork) edited = ow_network_copy(network);
        g_autofree char *before = spell(network);

        edit_at_random(edited, rand);

        g_autofree char *after = spell(edited);

        if (!ow_history_commit(history, edited)) {
            g_assert_cmpstr(before, ==, after);
            continue;
        }
        ow_history_undo(history);
        assert_conditions(ow_history_get_network(history), before);
        ow_history_redo(history);
        assert_conditions(ow_history_get_network(history), after);
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/conditions/list", test_list);
    g_test_add_func("/conditions/delete", test_delete);
    g_test_add_func("/conditions/merge", test_merge);
    g_test_add_func("/conditions/bridge", test_bridge);
    g_test_add_func("/conditions/split", test_split);
    g_test_add_func("/conditions/undo", test_undo);
    return g_test_run();
}
