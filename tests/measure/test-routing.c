/* Trips under bans and gates, against the oracle. */
#include "graph/distances.h"
#include "measure/large-trips.h"
#include "measure/round-trips.h"
#include "measure/routes.h"
#include "model/bans.h"
#include "support/networks.h"
#include "support/oracle.h"

#define CLOSE 1e-6

static void
assert_same_length(double found, double wanted)
{
    if (isinf(wanted))
        g_assert_true(isinf(found));
    else
        g_assert_cmpfloat_with_epsilon(found, wanted, CLOSE);
}

static void
check_routes(const OwScorer *scorer, const OwLayout *layout, const double *far)
{
    const OwNetwork *network = scorer->network;

    for (guint trip = 0; trip < network->n_nodes * network->n_nodes; trip++) {
        g_autoptr(GArray) roads = g_array_new(FALSE, FALSE, sizeof(guint));
        double length = ow_scorer_find_route(scorer, layout, trip / network->n_nodes,
                                             trip % network->n_nodes, roads);
        double on_roads = 0;

        assert_same_length(length, far[trip]);
        for (guint i = 0; i < roads->len; i++)
            on_roads += ow_network_road_length(network, g_array_index(roads, guint, i));
        if (isfinite(length) && !ow_network_has_gates(network))
            assert_same_length(on_roads, length);
    }
}

static void
check_measures(const OwScorer *scorer, const OwLayout *layout, const double *far)
{
    g_autoptr(OwLayout) open = ow_layout_new(scorer->network);
    guint n = scorer->network->n_nodes, n_places = scorer->n_places;
    OwScore score = ow_scorer_score(scorer, layout, NULL);
    double total = 0, longest = 0, radius = n_places > 0 ? INFINITY : 0;

    for (const guint *u = scorer->places; u < scorer->places + n_places; u++) {
        double reach = 0;

        for (const guint *v = scorer->places; v < scorer->places + n_places; v++) {
            total += far[*u * n + *v];
            reach = fmax(reach, fmax(far[*u * n + *v], far[*v * n + *u]));
        }
        longest = fmax(longest, reach);
        radius = fmin(radius, reach);
    }
    assert_same_length(score.values[OW_MEASURE_MEAN_TRIP],
                       total / MAX(n_places * (n_places - 1), 1));
    assert_same_length(score.values[OW_MEASURE_LONGEST_TRIP], longest);
    assert_same_length(score.values[OW_MEASURE_RADIUS], radius);

    for (OwMeasure measure = OW_MEASURE_MEAN_TRIP; measure <= OW_MEASURE_RADIUS; measure++) {
        double value = score.values[measure];

        g_assert_cmpfloat(ow_bound_by_round_trips(scorer, open, measure, NULL), <=, value + CLOSE);
        for (guint n_starts = 1; measure != OW_MEASURE_MEAN_TRIP && n_starts <= n_places;
             n_starts++) {
            OwBracket bracket = ow_bracket_extreme_trip(scorer, layout, measure, n_starts);

            g_assert_cmpfloat(bracket.low, <=, value + CLOSE);
            g_assert_cmpfloat(bracket.high, >=, value - CLOSE);
            if (n_starts == n_places)
                assert_same_length(bracket.low, bracket.high);
        }
    }
}

static void
test_against_oracle(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    guint n_feasible = 0;

    for (guint i = 0; i < 1500; i++) {
        g_autoptr(OwNetwork) network = ow_test_random_network(rand, OW_SMALL_RECIPE);

        ow_test_add_rules(network, rand, i % 3 * 0.08, i % 2 * 0.3);

        g_autoptr(OwScorer) scorer = ow_scorer_new(network, TRUE);
        g_autoptr(OwLayout) layout = ow_layout_new(network);

        for (guint r = 0; r < network->n_roads; r++)
            if (layout->way[r] == OW_OPEN)
                layout->way[r] = g_rand_boolean(rand);

        g_autofree double *far = ow_oracle_distances(network, layout);
        g_autofree guint8 *ways = ow_routing_dup_ways(scorer->routing, layout);

        check_routes(scorer, layout, far);
        if (ow_oracle_is_feasible(network, layout)) {
            g_assert_true(ow_routing_is_drivable(scorer->routing, ways));
            check_measures(scorer, layout, far);
            n_feasible++;
        }
    }
    g_assert_cmpuint(n_feasible, >, 100);
}

/* Closes or opens a @turn among @ways, and really bans or allows it in @network. */
static void
set_turn(const OwRouting *routing, guint8 *ways, OwNetwork *network, OwTurn turn,
         gboolean is_closed)
{
    g_autoptr(OwGraph) roads = ow_network_to_graph(network);

    OW_FOR_ARCS (roads, turn.at, back) {
        OW_FOR_ARCS (roads, turn.at, onward) {
            if (ow_arc_edge(back) != turn.from || ow_arc_edge(onward) != turn.to)
                continue;

            guint edge = ow_routing_find_turn(routing, ow_arc_reverse(back), onward);
            if (edge == OW_NONE) {
                g_assert_true(ow_network_is_banned(network, turn));
                return;
            }
            ways[edge] = is_closed ? OW_CLOSED : OW_FORWARD;
        }
    }
    ow_network_set_banned(network, turn, is_closed);
}

/* Returns whether the layout is drivable. */
static gboolean
check_ways(const OwRouting *routing, const guint8 *ways, const OwNetwork *network,
           const OwLayout *layout)
{
    g_autofree double *far = ow_oracle_distances(network, layout);
    g_autoptr(OwRouting) banned = ow_routing_new(network);
    g_autofree guint8 *banned_ways = ow_routing_dup_ways(banned, layout);
    gboolean is_drivable = ow_routing_is_drivable(routing, ways);
    OwDistances search;

    ow_distances_init(&search, routing->graph, routing->length);
    for (guint u = 0; u < network->n_nodes; u++) {
        ow_distances_find(&search, ways, u, FALSE);
        for (guint v = 0; v < network->n_nodes; v++)
            assert_same_length(search.distance[routing->arrival[v]], far[u * network->n_nodes + v]);
    }
    ow_distances_clear(&search);
    g_assert_cmpint(is_drivable, ==, ow_routing_is_drivable(banned, banned_ways));
    return is_drivable;
}

static void
test_closed_turns(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(2);
    guint n_drivable = 0, n_turns = 0;

    for (guint i = 0; i < 500; i++) {
        g_autoptr(OwNetwork) network = ow_test_random_network(rand, OW_SMALL_RECIPE);
        g_autofree guint8 *is_closable = ow_bytes_new(network->n_nodes, FALSE);

        ow_test_add_rules(network, rand, i % 3 * 0.05, i % 2 * 0.3);
        for (guint v = 0; v < network->n_nodes; v++)
            is_closable[v] = g_rand_boolean(rand);

        g_autoptr(OwRouting) routing = ow_routing_new_closable(network, is_closable);
        g_autoptr(OwGraph) roads = ow_network_to_graph(network);
        g_autoptr(OwLayout) layout = ow_layout_new(network);
        g_autofree guint8 *ways = ow_routing_dup_ways(routing, layout);

        for (guint r = 0; r < network->n_roads; r++)
            if (layout->way[r] == OW_OPEN)
                ow_routing_set_way(routing, ways, r, layout->way[r] = OW_BOTH);
        for (guint step = 0; step < 2 * network->n_roads; step++) {
            guint back = g_rand_int_range(rand, 0, 2 * (gint)network->n_roads);
            guint road = ow_arc_edge(back), at = roads->tail[back];

            OW_FOR_ARCS (roads, at, onward) {
                if (is_closable[at] && g_rand_boolean(rand)) {
                    set_turn(routing, ways, network, (OwTurn){road, at, ow_arc_edge(onward)},
                             g_rand_boolean(rand));
                    n_turns++;
                }
            }
            if (layout->way[road] != OW_CLOSED)
                ow_routing_set_way(routing, ways, road,
                                   layout->way[road] = g_rand_int_range(rand, 0, OW_BOTH + 1));
            n_drivable += check_ways(routing, ways, network, layout);
        }
    }
    g_assert_cmpuint(n_turns, >, 2000);
    g_assert_cmpuint(n_drivable, >, 200);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/routing/against-oracle", test_against_oracle);
    g_test_add_func("/routing/closed-turns", test_closed_turns);
    return g_test_run();
}
