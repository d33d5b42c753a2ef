#include "support/networks.h"

#include "formats/write/oneway.h"
#include "model/bans.h"
#include "model/demand.h"
#include "model/street.h"
#include "model/supply.h"

OwNetwork *
ow_test_random_network(GRand *rand, OwRecipe recipe)
{
    OwNetwork *network = ow_network_new();
    guint n = g_rand_int_range(rand, 1, recipe.most_nodes + 1);
    guint m = g_rand_int_range(rand, n, recipe.most_roads + 1);

    for (guint v = 0; v < n; v++)
        ow_network_add_node(
            network, NULL,
            (OwPoint){g_rand_int_range(rand, 0, 500), g_rand_int_range(rand, 0, 500)});
    for (guint i = 0; i < m; i++) {
        guint from = i < n ? i : (guint)g_rand_int_range(rand, 0, n);
        guint to =
            i < n && g_rand_double(rand) < 0.85 ? (i + 1) % n : (guint)g_rand_int_range(rand, 0, n);
        double chance = g_rand_double(rand);

        if (g_rand_boolean(rand))
            OW_SWAP(guint, from, to);
        ow_network_add_road(network, NULL, from, to,
                            chance < recipe.two_way                   ? OW_ROAD_TWO_WAY
                            : chance < recipe.two_way + recipe.closed ? OW_ROAD_CLOSED
                                                                      : OW_ROAD_ONE_WAY);

        OwRoad *road = &network->roads[i];
        road->length = g_rand_int_range(rand, 1, 10);
        road->cost[OW_FORWARD] = g_rand_int_range(rand, -30, 90) / 10.0;
        road->cost[OW_BACKWARD] = g_rand_int_range(rand, -30, 90) / 10.0;
        if (road->kind == OW_ROAD_ONE_WAY && g_rand_double(rand) < recipe.locked)
            road->lock = g_rand_boolean(rand);

        guint other = g_rand_int_range(rand, 0, i + 1);
        OW_SWAP(OwRoad, network->roads[other], *road);
    }
    if (recipe.streets)
        ow_test_cut_into_streets(network, rand, 0.7);
    return network;
}

OwNetwork *
ow_test_grid(guint rows, guint columns)
{
    OwNetwork *network = ow_network_new();

    for (guint row = 0; row < rows; row++)
        for (guint column = 0; column < columns; column++)
            ow_network_add_node(network, NULL, (OwPoint){100.0 * column, 100.0 * row});
    for (guint v = 0; v < rows * columns; v++) {
        if ((v + 1) % columns != 0)
            ow_network_add_road(network, NULL, v, v + 1, OW_ROAD_ONE_WAY);
        if (v + columns < rows * columns)
            ow_network_add_road(network, NULL, v, v + columns, OW_ROAD_ONE_WAY);
    }
    return network;
}

OwNetwork *
ow_test_ring(guint n)
{
    OwNetwork *network = ow_test_grid(1, n);

    ow_network_add_road(network, NULL, n - 1, 0, OW_ROAD_ONE_WAY);
    return network;
}

static guint
pick_loose_arc(const OwNetwork *network, const OwGraph *graph, guint node, GRand *rand)
{
    guint picked = OW_NONE, n_seen = 0;

    OW_FOR_ARCS (graph, node, arc)
        if (!network->roads[ow_arc_edge(arc)].street && g_rand_int_range(rand, 0, ++n_seen) == 0)
            picked = arc;
    return picked;
}

void
ow_test_cut_into_streets(OwNetwork *network, GRand *rand, double onward)
{
    g_autoptr(OwGraph) graph = ow_network_to_graph(network);

    for (guint r = 0; r < network->n_roads; r++) {
        if (network->roads[r].street)
            continue;

        const OwStreet *street = ow_network_new_street(network, NULL);
        for (guint arc = ow_edge_arc(r, g_rand_boolean(rand) ? OW_BACKWARD : OW_FORWARD), leg = 0;
             arc != OW_NONE; leg++) {
            ow_road_set_street(&network->roads[ow_arc_edge(arc)], street, leg,
                               ow_arc_direction(arc));
            arc = g_rand_double(rand) < onward
                      ? pick_loose_arc(network, graph, ow_graph_head(graph, arc), rand)
                      : OW_NONE;
        }
    }
}

static guint
node_named(OwNetwork *network, char letter)
{
    guint v = 0;

    while (v < network->n_nodes && *network->nodes[v].id != letter)
        v++;
    if (v == network->n_nodes)
        ow_network_add_node(network, (char[]){letter, '\0'},
                            (OwPoint){100.0 * v, 50.0 * (v * v % 5)});
    return v;
}

OwNetwork *
ow_test_network_from_text(const char *text)
{
    OwNetwork *network = ow_network_new();
    g_auto(GStrv) roads = g_strsplit(text, " ", -1);

    for (guint r = 0; roads[r]; r++) {
        guint from = node_named(network, roads[r][0]), to = node_named(network, roads[r][2]);
        char sign = roads[r][1];

        ow_network_add_road(network, NULL, from, to,
                            sign == '='   ? OW_ROAD_TWO_WAY
                            : sign == '|' ? OW_ROAD_CLOSED
                                          : OW_ROAD_ONE_WAY);
        network->roads[r].lock = sign == '>' ? OW_FORWARD : OW_OPEN;
    }
    return network;
}

char *
ow_test_network_to_text(const OwNetwork *network)
{
    g_autoptr(GBytes) bytes = ow_oneway_write(network);

    return g_strndup(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
}

void
ow_test_add_rules(OwNetwork *network, GRand *rand, double banned, double gated)
{
    g_autoptr(OwGraph) graph = ow_network_to_graph(network);
    g_autoptr(GArray) turns = g_array_new(FALSE, FALSE, sizeof(OwTurn));

    for (guint v = 0; v < network->n_nodes; v++) {
        network->nodes[v].is_gate = g_rand_double(rand) < gated;
        OW_FOR_ARCS (graph, v, in)
            OW_FOR_ARCS (graph, v, out)
                if (g_rand_double(rand) < banned)
                    g_array_append_vals(turns, &(OwTurn){ow_arc_edge(in), v, ow_arc_edge(out)}, 1);
    }
    ow_network_set_bans(network, turns);
}

static OwSupply
random_supply(GRand *rand)
{
    static const double bs[] = {0.15, 0.15, 1, 1, 0}, powers[] = {4, 4, 1, 2.5, 0.5, 0, 8};
    OwSupply supply = {.capacity = 100 * g_rand_int_range(rand, 2, 10)};

    supply.free_time = g_rand_int_range(rand, 0, 10);
    supply.b = bs[g_rand_int_range(rand, 0, G_N_ELEMENTS(bs))];
    supply.power = powers[g_rand_int_range(rand, 0, G_N_ELEMENTS(powers))];
    supply.toll = g_rand_double_range(rand, 0, 3);
    supply.distance = g_rand_double_range(rand, 0, 3);
    return supply;
}

static const char *
pick_node(const OwNetwork *network, GRand *rand)
{
    return network->nodes[g_rand_int_range(rand, 0, network->n_nodes)].id;
}

void
ow_test_add_demand(OwNetwork *network, GRand *rand)
{
    enum { MOST_ZONES = 5 };
    OwZone zones[MOST_ZONES];
    OwConnector connectors[4 * MOST_ZONES];
    OwTrips trips[MOST_ZONES * MOST_ZONES];
    OwDemand demand = {zones, connectors, trips,
                       .n_zones = g_rand_int_range(rand, 2, MOST_ZONES + 1)};

    for (guint r = 0; r < network->n_roads; r++) {
        OwSupply supply[2] = {0};

        for (guint n = g_rand_int_range(rand, 0, 5); n > 0; n--) {
            guint direction = g_rand_boolean(rand);

            supply[direction] = random_supply(rand);
            ow_network_set_supply(network, r, supply);
        }
    }
    for (guint z = 0; z < demand.n_zones; z++) {
        g_autofree char *id = g_strdup_printf("zone %u", z);
        gboolean hangs = g_rand_int_range(rand, 0, 3) == 0;

        zones[z] =
            (OwZone){ow_network_keep_text(network, id), hangs ? NULL : pick_node(network, rand)};
        for (guint i = 0; hangs && i < 4; i++) {
            const char *node = pick_node(network, rand);

            connectors[demand.n_connectors++] =
                (OwConnector){i % 2 ? z : OW_NONE, i % 2 ? OW_NONE : z, node, random_supply(rand)};
        }
        for (guint to = 0; to < demand.n_zones; to++)
            if (to == 0 || g_rand_int_range(rand, 0, 4) > 0)
                trips[demand.n_trips++] = (OwTrips){z, to, 50 * g_rand_int_range(rand, 1, 10)};
    }
    ow_network_set_demand(network, &demand);
}
