/* The linear-time orientation of streets and the routines under it, against brute force. */
#include "graph/components.h"
#include "graph/connectivity.h"
#include "graph/sets.h"
#include "graph/trails.h"
#include "model/street.h"
#include "solve/reduce/partial-layout.h"
#include "solve/reduce/problem-private.h"
#include "solve/reduce/witness.h"
#include "support/networks.h"
#include "support/oracle.h"

static OwGraph *
random_graph(GRand *rand, guint most_nodes)
{
    guint n = g_rand_int_range(rand, 1, most_nodes + 1), m = g_rand_int_range(rand, 0, 2 * n + 4);
    guint *ends = ow_indices_new(2 * m, 0);
    gboolean has_ring = g_rand_boolean(rand);

    for (guint i = 0; i < 2 * m; i++)
        ends[i] = has_ring && i < 2 * n ? (i + 1) / 2 % n : (guint)g_rand_int_range(rand, 0, n);
    return ow_graph_new(n, m, ends);
}

static guint
count_pieces(const OwGraph *graph, const guint8 *way)
{
    g_autofree guint *piece = ow_indices_new(graph->n_nodes, 0);

    return ow_find_pieces(graph, way, piece);
}

static gboolean
has_bridge(const OwGraph *graph, guint8 *way)
{
    guint n_pieces = count_pieces(graph, way);
    gboolean found = FALSE;

    for (guint e = 0; e < graph->n_edges; e++) {
        guint8 before = way[e];

        way[e] = OW_CLOSED;
        found |= count_pieces(graph, way) > n_pieces;
        way[e] = before;
    }
    return found;
}

static void
test_three_edge_components(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);

    for (guint trial = 0; trial < 3000; trial++) {
        g_autoptr(OwGraph) graph = random_graph(rand, 12);
        guint n = graph->n_nodes, m = graph->n_edges, component[12], piece[12], highest = 0;
        g_autofree guint8 *way = ow_bytes_new(m + 1, OW_OPEN);
        gboolean can_part[12][12] = {0};

        way[g_rand_int_range(rand, 0, m + 1)] = OW_CLOSED;

        guint n_components = ow_find_three_edge_components(graph, way, component);
        for (guint pair = 0; pair < (m + 1) * (m + 1); pair++) {
            g_autofree guint8 *fewer = g_memdup2(way, m + 1);

            fewer[pair / (m + 1)] = fewer[pair % (m + 1)] = OW_CLOSED;
            ow_find_pieces(graph, fewer, piece);
            for (guint i = 0; i < n * n; i++)
                can_part[i / n][i % n] |= piece[i / n] != piece[i % n];
        }
        for (guint i = 0; i < n * n; i++) {
            g_assert_cmpint(component[i / n] != component[i % n], ==, can_part[i / n][i % n]);
            highest = MAX(highest, component[i % n]);
        }
        g_assert_cmpuint(n_components, ==, highest + 1);
    }
}

static void
test_minimal_augmentation(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(2);
    guint n_added = 0;

    for (guint trial = 0; trial < 3000; trial++) {
        g_autoptr(OwGraph) graph = random_graph(rand, 14);
        guint m = graph->n_edges, start = g_rand_int_range(rand, 0, m + 1);
        g_autofree guint8 *way = ow_bytes_new(m + 1, OW_OPEN);
        g_autofree guint *sets = ow_sets_new(graph->n_nodes);
        gboolean is_possible = !has_bridge(graph, way);

        for (guint i = 0; i < m; i++) {
            guint e = (start + i) % m;

            if (!ow_sets_join(sets, ow_edge_start(graph, e), ow_edge_end(graph, e)))
                way[e] = OW_CLOSED;
        }

        g_autofree guint8 *forest = g_memdup2(way, m + 1);
        g_assert_cmpint(ow_augment_minimally(graph, way), ==, is_possible);
        for (guint e = 0; e < m && is_possible; e++) {
            g_assert_false(has_bridge(graph, way));
            if (way[e] == forest[e])
                continue;
            g_assert_cmpint(forest[e], ==, OW_CLOSED);
            way[e] = OW_CLOSED;
            g_assert_true(has_bridge(graph, way));
            way[e] = OW_OPEN;
            n_added++;
        }
    }
    g_assert_cmpuint(n_added, >, 1000);
}

/* Pairing arcs at random makes trails that are open, closed and self-crossing. */
static guint *
random_trails(GRand *rand, const OwGraph *graph)
{
    guint *partner = ow_indices_new(2 * graph->n_edges, OW_NONE);
    double chance = g_rand_boolean(rand) ? 1 : g_rand_double(rand);

    for (guint v = 0; v < graph->n_nodes; v++) {
        guint first = graph->out.first[v], degree = ow_groups_size(&graph->out, v);

        for (guint i = 0; i < 3 * degree; i++) {
            guint a = graph->out.items[first + g_rand_int_range(rand, 0, degree)];
            guint b = graph->out.items[first + g_rand_int_range(rand, 0, degree)];

            if (a != b && partner[a] == OW_NONE && partner[b] == OW_NONE &&
                g_rand_double(rand) < chance) {
                partner[a] = b;
                partner[b] = a;
            }
        }
    }
    return partner;
}

/* Whether Algorithm 1 finds a layout of the same graph, with the trails as streets. */
static gboolean
is_feasible_in_turn(const OwGraph *graph, const guint *partner)
{
    g_autoptr(OwNetwork) network = ow_network_new();

    network->properties.goal.kind = OW_GOAL_CYCLIC;
    for (guint v = 0; v < graph->n_nodes; v++)
        ow_network_add_node(network, NULL, (OwPoint){v, 0});
    for (guint e = 0; e < graph->n_edges; e++)
        ow_network_add_road(network, NULL, ow_edge_start(graph, e), ow_edge_end(graph, e),
                            OW_ROAD_ONE_WAY);

    /* Open trails from their ends first, and then closed ones from anywhere. */
    for (guint i = 0; i < 4 * graph->n_edges; i++) {
        const OwStreet *street = ow_network_new_street(network, NULL);
        guint arc = i % (2 * graph->n_edges), leg = 0;

        if (i == arc && partner[arc] != OW_NONE)
            continue;
        for (; arc != OW_NONE && !network->roads[ow_arc_edge(arc)].street;
             arc = partner[ow_arc_reverse(arc)])
            ow_road_set_street(&network->roads[ow_arc_edge(arc)], street, leg++,
                               ow_arc_direction(arc));
    }

    g_autoptr(OwProblem) problem = ow_problem_new(network, NULL);
    g_autoptr(OwLayout) layout =
        problem->obstacle ? NULL : ow_direct_in_turn(problem->first, NULL, NULL);
    return layout && ow_layout_is_feasible(layout, network);
}

static void
test_any_trails(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(3);
    guint n_oriented = 0;

    for (guint trial = 0; trial < 6000; trial++) {
        g_autoptr(OwGraph) graph = random_graph(rand, trial % 10 ? 10 : 80);
        g_autofree guint *partner = random_trails(rand, graph);
        g_autofree guint8 *open = ow_bytes_new(graph->n_edges, OW_OPEN);
        g_autofree guint8 *way = ow_orient_trails(graph, partner, NULL);
        g_autofree guint *component = ow_indices_new(graph->n_nodes, 0);

        g_assert_cmpint(way == NULL, ==, has_bridge(graph, open));
        g_assert_cmpint(way != NULL, ==, is_feasible_in_turn(graph, partner));
        if (!way)
            continue;
        n_oriented++;
        g_assert_cmpuint(ow_find_strong_components(graph, way, component), ==,
                         count_pieces(graph, open));
        for (guint arc = 0; arc < 2 * graph->n_edges; arc++) {
            g_assert_true(ow_way_is_directed(way[ow_arc_edge(arc)]));
            if (partner[arc] != OW_NONE)
                g_assert_cmpint(ow_arc_is_usable(way, arc), !=,
                                ow_arc_is_usable(way, partner[arc]));
        }
    }
    g_assert_cmpuint(n_oriented, >, 2000);
}

/* Algorithm 1 finds a layout whenever there is a reduction. Without locks, so must Algorithm 2. */
static void
test_both_algorithms(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(4);
    guint n_solved[2] = {0};

    for (guint trial = 0; trial < 8000; trial++) {
        gboolean has_locks = trial % 4 == 0;
        g_autoptr(OwNetwork) network = ow_test_random_network(
            rand, (OwRecipe){12, 24, has_locks ? 0.1 : 0, trial % 3 ? 0 : 0.15, 0.02, TRUE});

        network->properties.goal.kind = trial % 5 ? OW_GOAL_STRONG : OW_GOAL_CYCLIC;

        g_autoptr(OwProblem) problem = ow_problem_new(network, NULL);
        if (problem->obstacle)
            continue;

        g_autoptr(OwLayout) first = ow_direct_in_turn(problem->first, NULL, NULL);
        g_autoptr(OwLayout) second = ow_direct_at_once(problem->first, network, NULL);

        g_assert_true(ow_oracle_is_feasible(network, first));
        g_assert_true(second ? ow_oracle_is_feasible(network, second) : has_locks);
        n_solved[has_locks] += second != NULL;
    }
    g_assert_cmpuint(n_solved[FALSE], >, 2000);
    g_assert_cmpuint(n_solved[TRUE], >, 100);
}

static gboolean
has_layout_with(OwNetwork *network, guint road, OwWay lock)
{
    network->roads[road].lock = lock;

    g_autoptr(OwProblem) problem = ow_problem_new(network, NULL);
    return !problem->obstacle;
}

/* On a few roads the partial layout soon turns to dominators. Here its local searches do the work,
 * and each answer is held against the reduction, which makes no such search. */
static void
test_choices_among_many_streets(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(6);
    guint n_free = 0, n_forced = 0;

    for (guint trial = 0; trial < 100; trial++) {
        g_autoptr(OwNetwork) grid = ow_test_grid(9, 9);

        ow_test_cut_into_streets(grid, rand, g_rand_double(rand));
        grid->roads[g_rand_int_range(rand, 0, grid->n_roads)].lock = OW_FORWARD;

        g_autoptr(OwNetwork) locked = ow_network_copy(grid);
        g_autoptr(OwProblem) problem = ow_problem_new(grid, NULL);
        const OwReduction *reduction = problem->first;
        const OwCore *part = reduction->parts->pdata[reduction->parts->len - 1];
        g_autoptr(OwPartialLayout) partial = ow_partial_layout_new(part, NULL);

        for (guint x = 0; x < part->n_variables; x++) {
            guint road = 0;

            while (ow_literal_variable(reduction->literal[road]) !=
                   ow_literal_variable(part->literal[x]))
                road++;

            gboolean flip = ow_literal_is_flipped(reduction->literal[road]) !=
                            ow_literal_is_flipped(part->literal[x]);
            gboolean is_choice = ow_partial_layout_is_choice(partial, x);

            if (is_choice)
                ow_partial_layout_set(partial, x, g_rand_boolean(rand));

            OwWay way = ow_partial_layout_get(partial, x) ^ flip;
            g_assert_cmpint(has_layout_with(locked, road, ow_direction_reverse(way)), ==,
                            is_choice);
            g_assert_true(has_layout_with(locked, road, way));
            n_free += is_choice;
            n_forced += !is_choice;
        }
    }
    g_assert_cmpuint(MIN(n_free, n_forced), >, 500);
}

static void
test_a_large_grid(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(5);
    g_autoptr(OwNetwork) network = ow_test_grid(100, 100);

    ow_test_cut_into_streets(network, rand, 0.9);

    g_autoptr(OwProblem) problem = ow_problem_new(network, NULL);
    g_autoptr(OwLayout) found = ow_problem_find_layout(problem, NULL);
    g_autoptr(OwLayout) second = ow_direct_at_once(problem->first, network, NULL);

    g_assert_true(ow_layout_equal(found, second));
    g_assert_true(ow_layout_is_feasible(found, network));

    /* A lock rules Algorithm 2 out. */
    g_autoptr(OwNetwork) locked = ow_network_copy(network);
    locked->roads[5000].lock = OW_BACKWARD;

    g_autoptr(OwProblem) harder = ow_problem_new(locked, NULL);
    g_autoptr(OwLayout) third = ow_problem_find_layout(harder, NULL);

    g_assert_null(ow_direct_at_once(harder->first, locked, NULL));
    g_assert_true(ow_layout_is_feasible(third, locked));
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/trails/three-edge-components", test_three_edge_components);
    g_test_add_func("/trails/minimal-augmentation", test_minimal_augmentation);
    g_test_add_func("/trails/any-trails", test_any_trails);
    g_test_add_func("/trails/both-algorithms", test_both_algorithms);
    g_test_add_func("/trails/choices-among-many-streets", test_choices_among_many_streets);
    g_test_add_func("/trails/a-large-grid", test_a_large_grid);
    return g_test_run();
}
