/* src/graph against brute force, on seeded random mixed multigraphs. */
#include "graph/components.h"
#include "graph/dominators.h"
#include "graph/orient.h"
#include "graph/paths.h"

enum { MOST_NODES = 9, MOST_EDGES = 16, N_TRIALS = 4000 };

typedef void (*Check)(const OwGraph *graph, guint8 *way);

/* The nodes reached from @start, as bits, without the arc or the node to avoid. */
static guint
reach(const OwGraph *graph, const guint8 *way, guint start, guint avoided_arc, guint avoided_node)
{
    guint reached = start == avoided_node ? 0 : 1U << start;

    for (guint round = 0; round < graph->n_nodes; round++)
        for (guint arc = 0; arc < 2 * graph->n_edges; arc++)
            if (arc != avoided_arc && ow_graph_head(graph, arc) != avoided_node &&
                (way[ow_arc_edge(arc)] == ow_arc_direction(arc) ||
                 way[ow_arc_edge(arc)] == OW_BOTH || way[ow_arc_edge(arc)] == OW_OPEN))
                reached |= (reached >> graph->tail[arc] & 1) << ow_graph_head(graph, arc);
    return reached;
}

static gboolean
reaches(const OwGraph *graph, const guint8 *way, guint from, guint to)
{
    g_assert_cmpuint(to, <, MOST_NODES);
    return reach(graph, way, from, OW_NONE, OW_NONE) >> to & 1;
}

static void
check_components(const OwGraph *graph, guint8 *way)
{
    g_autoptr(OwPathFinder) finder = ow_path_finder_new(graph);
    guint component[MOST_NODES];

    ow_find_strong_components(graph, way, component);
    for (guint u = 0; u < graph->n_nodes; u++) {
        for (guint v = 0; v < graph->n_nodes; v++) {
            g_assert_cmpint(ow_path_exists(finder, way, OW_USE_OPEN, u, v, NULL), ==,
                            reaches(graph, way, u, v));
            g_assert_cmpint(component[u] == component[v], ==,
                            reaches(graph, way, u, v) && reaches(graph, way, v, u));
            g_assert_true(!reaches(graph, way, u, v) || component[u] >= component[v]);
        }
    }
}

static void
check_bottlenecks(const OwGraph *graph, guint8 *way)
{
    g_autoptr(OwPathFinder) finder = ow_path_finder_new(graph);
    g_autofree guint8 *before = g_memdup2(way, MOST_EDGES);

    for (guint u = 0; u < graph->n_nodes; u++) {
        guint lost_without[2 * MOST_EDGES] = {0}, lost_without_any = 0;
        guint reached = reach(graph, way, u, OW_NONE, OW_NONE);

        for (guint arc = 0; arc < 2 * graph->n_edges; arc++)
            if (way[ow_arc_edge(arc)] == OW_OPEN)
                lost_without_any |= lost_without[arc] =
                    reached & ~reach(graph, way, u, arc, OW_NONE);
        for (guint v = 0; v < graph->n_nodes; v++) {
            guint arc = ow_path_find_bottleneck(finder, way, u, v, NULL);

            g_assert_cmpint(arc != OW_NONE, ==, lost_without_any >> v & 1);
            g_assert_true(arc == OW_NONE || lost_without[arc] >> v & 1);
            g_assert_cmpmem(way, graph->n_edges, before, graph->n_edges);
        }
    }
}

static void
check_bridges(const OwGraph *graph, guint8 *way)
{
    g_autofree guint8 *is_bridge = ow_find_bridges(graph, way);
    guint piece[MOST_NODES], n_pieces = ow_find_pieces(graph, way, piece);

    for (guint e = 0; e < graph->n_edges; e++) {
        OwWay kept = way[e];

        way[e] = OW_CLOSED;
        g_assert_cmpint(is_bridge[e], ==, ow_find_pieces(graph, way, piece) > n_pieces);
        way[e] = kept;
    }
}

static void
check_strong_bridges(const OwGraph *graph, guint8 *way)
{
    if (!ow_pieces_are_strong(graph, way))
        return;

    g_autoptr(OwDominators) dominators = ow_dominators_new(graph);
    gboolean is_listed[2 * MOST_EDGES] = {FALSE};
    guint n_arcs;
    const guint *arcs = ow_dominators_find_strong_bridges(dominators, way, &n_arcs);

    for (guint i = 0; i < n_arcs; i++)
        is_listed[arcs[i]] = TRUE;
    for (guint arc = 0; arc < 2 * graph->n_edges; arc++)
        g_assert_cmpint(is_listed[arc], ==,
                        reach(graph, way, graph->tail[arc], arc, OW_NONE) !=
                            reach(graph, way, graph->tail[arc], OW_NONE, OW_NONE));

    ow_dominators_build(dominators, way, 0, FALSE);
    for (guint u = 0; u < graph->n_nodes; u++)
        for (guint v = 0; v < graph->n_nodes; v++)
            if (reaches(graph, way, 0, v))
                g_assert_cmpint(ow_dominators_dominates(dominators, u, v), ==,
                                !(reach(graph, way, 0, OW_NONE, u) >> v & 1));
}

static gboolean
all_on_cycles(const OwGraph *graph, const guint8 *way)
{
    for (guint arc = 0; arc < 2 * graph->n_edges; arc++)
        if (way[ow_arc_edge(arc)] == ow_arc_direction(arc) &&
            !reaches(graph, way, ow_graph_head(graph, arc), graph->tail[arc]))
            return FALSE;
    return TRUE;
}

static void
check_orientation(const OwGraph *graph, guint8 *way)
{
    guint8 tried[MOST_EDGES];
    guint n_open = 0;
    gboolean exists = FALSE;

    for (guint e = 0; e < graph->n_edges; e++)
        n_open += way[e] == OW_OPEN;
    for (guint bits = 0; bits < 1U << n_open && !exists; bits++) {
        for (guint e = 0, i = 0; e < graph->n_edges; e++)
            tried[e] = way[e] == OW_OPEN ? bits >> i++ & 1 : way[e];
        exists = all_on_cycles(graph, tried);
    }

    memcpy(tried, way, graph->n_edges);
    g_assert_cmpint(ow_orient_strongly(graph, tried), ==, exists);
    g_assert_true(!exists || all_on_cycles(graph, tried));
    for (guint e = 0; exists && e < graph->n_edges; e++)
        g_assert_true(way[e] == OW_OPEN ? ow_way_is_directed(tried[e]) : tried[e] == way[e]);
}

static void
run_trials(gconstpointer check)
{
    static const OwWay ways[] = {OW_FORWARD, OW_FORWARD, OW_BACKWARD, OW_BOTH,
                                 OW_CLOSED,  OW_OPEN,    OW_OPEN,     OW_OPEN};
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);

    for (guint trial = 0; trial < N_TRIALS; trial++) {
        guint n = g_rand_int_range(rand, 1, MOST_NODES + 1),
              m = g_rand_int_range(rand, 0, MOST_EDGES + 1);
        guint *ends = ow_indices_new(2 * m, 0);
        guint8 way[MOST_EDGES];

        for (guint arc = 0; arc < 2 * m; arc++) {
            ends[arc] = g_rand_int_range(rand, 0, n);
            way[ow_arc_edge(arc)] = ways[g_rand_int_range(rand, 0, G_N_ELEMENTS(ways))];
        }

        g_autoptr(OwGraph) graph = ow_graph_new(n, m, ends);
        ((Check)check)(graph, way);
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_data_func("/graph/components", check_components, run_trials);
    g_test_add_data_func("/graph/bottlenecks", check_bottlenecks, run_trials);
    g_test_add_data_func("/graph/bridges", check_bridges, run_trials);
    g_test_add_data_func("/graph/strong-bridges", check_strong_bridges, run_trials);
    g_test_add_data_func("/graph/orientation", check_orientation, run_trials);
    return g_test_run();
}
