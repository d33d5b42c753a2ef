/* Roads, nodes and changes in words. */
#include "model/plan/changes.h"
#include "support/networks.h"
#include "words/instructions.h"

#define assert_words(call, wanted)                                                                 \
    G_STMT_START                                                                                   \
    {                                                                                              \
        g_autofree char *words = (call);                                                           \
        g_assert_cmpstr(words, ==, wanted);                                                        \
    }                                                                                              \
    G_STMT_END

enum { A, B, C, D };

static OwNetwork *
town_new(void)
{
    static const char *const names[] = {"Mill Lane",  "Mill Lane", "Mill Lane", "High Street",
                                        "Quay Close", NULL,        "Mill Lane", NULL,
                                        "Far Road",   "Far Road"};
    OwNetwork *network = ow_test_network_from_text("a-b b-c c-d a=e c=f e=f a-a x-y p-q q-r");

    for (guint r = 0; r < network->n_roads; r++)
        network->roads[r].name = names[r];
    return network;
}

static void
test_roads(void)
{
    g_autoptr(OwNetwork) network = town_new();
    g_autoptr(OwDescriber) terminal = ow_describer_new(network, OW_WITHOUT_MAP);
    g_autofree char *by_id = g_strconcat("road ", network->roads[7].id, NULL);

    assert_words(ow_describe_road(network, 0), "Mill Lane next to High Street");
    assert_words(ow_describe_road(network, 2), "Mill Lane between Quay Close and the dead end");
    assert_words(ow_describe_road(network, 3), "High Street");
    assert_words(ow_describe_road(network, 5),
                 "the marked road between High Street and Quay Close");
    assert_words(ow_describe_road(network, 6), "Mill Lane on its loop from High Street");
    assert_words(ow_describe_road(network, 7), "the marked road");
    assert_words(ow_describe_road(network, 8), "the marked part of Far Road");
    assert_words(ow_describer_name_road(terminal, 7), by_id);
}

static void
test_nodes(void)
{
    g_autoptr(OwNetwork) network = town_new();

    assert_words(ow_describe_node(network, B), "the marked intersection on Mill Lane");
    assert_words(ow_describe_node(network, C), "the corner of Mill Lane and Quay Close");
    assert_words(ow_describe_node(network, D), "the dead end of Mill Lane");
    assert_words(ow_describe_node(network, network->roads[7].from), "the marked intersection");
}

static void
test_lists(void)
{
    g_autoptr(OwNetwork) network = town_new();
    g_autoptr(OwDescriber) describer = ow_describer_new(network, OW_BESIDE_MAP);
    g_autoptr(GArray) roads = g_array_new(FALSE, FALSE, sizeof(guint));

    g_array_append_vals(roads, ((guint[]){7, 5}), 2);
    assert_words(ow_describer_list_roads(describer, roads), "the marked roads");
    g_array_append_vals(roads, ((guint[]){1, 0, 8, 9}), 4);
    assert_words(ow_describer_list_roads(describer, roads),
                 "Far Road, Mill Lane between High Street and Quay Close and 2 more roads");
}

static void
test_change_list(void)
{
    static const char *const wanted[] = {
        "Put a filter in High Street",
        "Reverse Mill Lane to run towards High Street, from Quay Close",
        "Make Mill Lane between Quay Close and the dead end two-way",
        "Make an unnamed road between High Street and Quay Close one-way towards Quay Close",
    };
    g_autoptr(OwNetwork) network = town_new();
    g_autoptr(OwDescriber) describer = ow_describer_new(network, OW_IN_LIST);
    g_autoptr(OwLayout) layout = ow_layout_new_today(network);
    g_auto(OwStretchList) list;

    layout->way[0] = layout->way[1] = OW_BACKWARD;
    layout->way[2] = OW_BOTH;
    layout->way[3] = OW_CLOSED;
    layout->way[5] = OW_FORWARD;
    ow_list_changes(&list, describer->network, describer->graph, layout);
    g_assert_cmpuint(list.n_items, ==, G_N_ELEMENTS(wanted));
    for (guint i = 0; i < list.n_items; i++)
        assert_words(ow_describe_instruction(describer, NULL, layout, &list.items[i]), wanted[i]);
}

static void
test_each_filter_is_a_change(void)
{
    g_autoptr(OwNetwork) network = town_new();
    g_autoptr(OwDescriber) describer = ow_describer_new(network, OW_IN_LIST);
    g_autoptr(OwLayout) layout = ow_layout_new_today(network);
    g_auto(OwStretchList) list;

    layout->way[1] = layout->way[2] = OW_CLOSED;
    ow_list_changes(&list, describer->network, describer->graph, layout);
    g_assert_cmpuint(list.n_items, ==, 2);
    assert_words(ow_describe_instruction(describer, NULL, layout, &list.items[1]),
                 "Put a filter in Mill Lane between Quay Close and the dead end");
}

static void
test_new_kind_is_a_change(void)
{
    static const OwChange wanted[3][3] = {
        [OW_ROAD_TWO_WAY] = {OW_CHANGE_NONE, OW_CHANGE_ONE_WAY, OW_CHANGE_CLOSED},
        [OW_ROAD_ONE_WAY] = {OW_CHANGE_TWO_WAY, OW_CHANGE_NONE, OW_CHANGE_CLOSED},
        [OW_ROAD_CLOSED] = {OW_CHANGE_OPENED, OW_CHANGE_OPENED, OW_CHANGE_NONE},
    };
    static const OwWay way_of_kind[] = {OW_BOTH, OW_FORWARD, OW_CLOSED};

    for (OwRoadKind before = 0; before < 3; before++) {
        for (OwRoadKind after = 0; after < 3; after++) {
            OwRoad road = {.kind = before, .today = OW_OPEN, .lock = OW_OPEN};

            ow_road_propose_kind(&road, after);
            g_assert_cmpint(ow_road_get_change(&road, way_of_kind[after]), ==,
                            wanted[before][after]);
        }
    }
}

/* Every changed road is in just one stretch, which can be driven from its start to its end. */
static void
test_random_stretches(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);

    for (guint round = 0; round < 500; round++) {
        g_autoptr(OwNetwork) network = ow_test_random_network(rand, OW_SMALL_RECIPE);
        g_autoptr(OwLayout) layout = ow_layout_new(network);

        for (guint r = 0; r < network->n_roads; r++) {
            network->roads[r].name = g_rand_int_range(rand, 0, 3) ? "Mill Lane" : NULL;
            layout->way[r] = g_rand_int_range(rand, OW_FORWARD, OW_OPEN);
        }

        g_autoptr(OwDescriber) describer = ow_describer_new(network, OW_AS_TITLE);
        g_autofree guint8 *n_listed = ow_bytes_new(network->n_roads, 0);
        g_auto(OwStretchList) list;

        ow_list_changes(&list, describer->network, describer->graph, layout);
        for (const OwStretch *stretch = list.items; stretch != list.items + list.n_items;
             stretch++) {
            guint at = stretch->start;

            for (guint i = 0; i < stretch->n_roads; i++) {
                const OwRoad *road = &network->roads[stretch->roads[i]];
                OwWay way = layout->way[stretch->roads[i]];

                n_listed[stretch->roads[i]]++;
                g_assert_true((at == road->from && way != OW_BACKWARD) ||
                              (at == road->to && way != OW_FORWARD));
                at = at == road->from ? road->to : road->from;
            }
            g_assert_cmpuint(at, ==, stretch->end);
        }
        for (guint r = 0; r < network->n_roads; r++)
            g_assert_cmpuint(n_listed[r], ==,
                             layout->way[r] != ow_road_get_today(&network->roads[r]));
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/describe/roads", test_roads);
    g_test_add_func("/describe/nodes", test_nodes);
    g_test_add_func("/describe/lists", test_lists);
    g_test_add_func("/changes/list", test_change_list);
    g_test_add_func("/changes/each-filter", test_each_filter_is_a_change);
    g_test_add_func("/changes/new-kind", test_new_kind_is_a_change);
    g_test_add_func("/changes/random-stretches", test_random_stretches);
    return g_test_run();
}
