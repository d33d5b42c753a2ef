/* Our own GraphML: its arcs are those that can be driven, and it reopens whole. */
#include "formats/read/open.h"
#include "formats/write/writers.h"
#include "support/networks.h"

static guint
count_edges(GBytes *graphml)
{
    g_autofree char *text = g_strndup(g_bytes_get_data(graphml, NULL), g_bytes_get_size(graphml));
    guint n = 0;

    for (const char *tag = text; (tag = strchr(tag, '<')); tag++)
        n += strncmp(tag, "<edge ", 6) == 0;
    return n;
}

static void
check_round_trip(const OwNetwork *network)
{
    g_autoptr(OwLayout) layout = ow_layout_new(network);
    g_autoptr(GBytes) graphml =
        ow_graphml_write(&(OwExport){.network = network, .layout = layout, .title = "Town"});
    g_autoptr(GError) error = NULL;
    g_autoptr(OwNetwork) again = ow_formats_open_bytes("town.graphml", graphml, &error);
    guint n_arcs = 0;

    g_assert_no_error(error);
    for (guint r = 0; r < network->n_roads; r++)
        n_arcs += (network->roads[r].kind != OW_ROAD_CLOSED) +
                  (network->roads[r].kind == OW_ROAD_TWO_WAY);
    g_assert_cmpuint(count_edges(graphml), ==, n_arcs);

    g_autofree char *before = ow_test_network_to_text(network);
    g_autofree char *after = ow_test_network_to_text(again);
    g_assert_cmpstr(after, ==, before);
}

static void
test_random(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);

    for (guint trial = 0; trial < 300; trial++) {
        OwRecipe recipe = {7, 12, .locked = 0.2, .two_way = 0.2, .closed = 0.3, .streets = TRUE};
        g_autoptr(OwNetwork) network = ow_test_random_network(rand, recipe);
        OwRun runs[12];
        OwChosen star = {.name = "A <star>", .runs = runs};

        for (guint r = 0; r < network->n_roads; r++) {
            OwPoint bends[] = {{g_rand_double(rand), r}, {-1.5, trial}};

            ow_network_set_bends(network, r, bends, g_rand_int_range(rand, 0, 3));
            network->roads[r].name = g_rand_boolean(rand) ? " Mill & \"Weir\"\n" : NULL;
            if (star.n_runs < G_N_ELEMENTS(runs))
                runs[star.n_runs++] = (OwRun){network->roads[r].id, g_rand_int_range(rand, 0, 2)};
        }
        if (trial % 2)
            ow_test_add_rules(network, rand, 0.2, 0.2);
        network->properties.chosen = &star;
        network->properties.n_chosen = 1;
        check_round_trip(network);
    }
}

/* The closed roads come to more than the XML reader takes as one text. */
static void
test_long_text(void)
{
    g_autoptr(OwNetwork) network = ow_test_grid(50, 50);
    g_autofree char *name = g_strnfill(4000, 'n');

    for (guint r = 1; r < network->n_roads; r++) {
        network->roads[r].kind = OW_ROAD_CLOSED;
        network->roads[r].name = name;
    }
    check_round_trip(network);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    ow_formats_init();
    g_test_add_func("/graphml-export/random", test_random);
    g_test_add_func("/graphml-export/long-text", test_long_text);
    return g_test_run();
}
