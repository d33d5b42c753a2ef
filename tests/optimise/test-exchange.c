/* Why the exchange arcs do not come from Algorithm II of Fujishige and Tomizawa (section IV): it
 * misses pairs whose two disjoint paths use critical arcs. Sets of nodes are bits here. */
#include "optimise/cost/exchange.h"
#include "support/networks.h"

enum { MOST_NODES = 8 };

typedef struct {
    guint from[MOST_NODES]; /* the nodes to which each is related */
} Relation;

static gboolean
holds(const Relation *relation, guint u, guint v)
{
    return relation->from[u] >> v & 1;
}

static void
close_transitively(Relation *relation, guint n)
{
    for (guint via = 0; via < n; via++) {
        relation->from[via] |= 1U << via;
        for (guint u = 0; u < n; u++)
            relation->from[u] |= holds(relation, u, via) ? relation->from[via] : 0;
    }
}

static Relation
reach_without(const OwNetwork *network, guint missing)
{
    Relation reach = {0};

    for (guint r = 0; r < network->n_roads; r++)
        if (r != missing)
            reach.from[network->roads[r].from] |= 1U << network->roads[r].to;
    close_transitively(&reach, network->n_nodes);
    return reach;
}

/* No one arc parts the pair, which is to say that two arc-disjoint paths join it (Menger). */
static Relation
pairs_by_definition(const OwNetwork *network)
{
    Relation pairs = reach_without(network, OW_NONE);

    for (guint r = 0; r < network->n_roads; r++) {
        Relation reach = reach_without(network, r);

        for (guint u = 0; u < network->n_nodes; u++)
            pairs.from[u] &= reach.from[u];
    }
    return pairs;
}

static Relation
pairs_by_the_paper(const OwNetwork *network)
{
    Relation pairs = reach_without(network, OW_NONE), remaining = {0};

    /* II-1 to II-3: the strong components without each critical arc refine one partition. */
    for (guint r = 0; r < network->n_roads; r++) {
        const OwRoad *road = &network->roads[r];
        Relation reach = reach_without(network, r);

        if (holds(&reach, road->from, road->to)) {
            remaining.from[road->from] |= 1U << road->to;
            continue;
        }
        for (guint u = 0; u < network->n_nodes; u++)
            for (guint v = 0; v < network->n_nodes; v++)
                if (!holds(&reach, u, v) || !holds(&reach, v, u))
                    pairs.from[u] &= ~(1U << v);
    }

    /* II-4: with the critical arcs deleted and each class shrunk, take the transitive closure. */
    for (guint u = 0; u < network->n_nodes; u++)
        pairs.from[u] |= remaining.from[u];
    close_transitively(&pairs, network->n_nodes);
    return pairs;
}

static Relation
pairs_by_dominators(const OwNetwork *network)
{
    g_autoptr(OwGraph) graph = ow_network_to_graph(network);
    g_autofree guint8 *way = ow_bytes_new(graph->n_edges, OW_FORWARD);
    g_autoptr(OwExchange) exchange = ow_exchange_new(graph, way);
    guint hub = graph->n_nodes, n;
    Relation pairs = {0};

    for (guint v = 0; v < hub; v++) {
        for (const guint *u = ow_exchange_find(exchange, v, &n); n-- > 0; u++)
            pairs.from[*u] |= 1U << v;
        if (holds(&pairs, hub, v))
            for (const guint *u = ow_exchange_find(exchange, hub, &n); n-- > 0; u++)
                pairs.from[*u] |= 1U << v;
        pairs.from[v] |= 1U << v;
    }
    pairs.from[hub] = 0;
    return pairs;
}

/* The paper must miss just the way back along the first road, or else no pair. */
static void
compare_on(const char *roads, gboolean is_missed)
{
    g_autoptr(OwNetwork) network = ow_test_network_from_text(roads);
    Relation wanted = pairs_by_definition(network), ours = pairs_by_dominators(network),
             theirs = pairs_by_the_paper(network);
    guint u = network->roads[0].to, v = network->roads[0].from;

    g_assert_cmpmem(&ours, sizeof ours, &wanted, sizeof wanted);
    g_assert_true(holds(&wanted, u, v));
    g_assert_cmpint(holds(&theirs, u, v), ==, !is_missed);
    theirs.from[u] |= 1U << v;
    g_assert_cmpmem(&theirs, sizeof theirs, &wanted, sizeof wanted);
}

/* Two paths lead from a to d. Yet every arc is critical, so step II-4 deletes them all. */
static void
test_paper_misses_a_pair(void)
{
    compare_on("d>a a>b b>d a>c c>d", TRUE);
}

static void
test_paper_finds_a_pair_joined_by_a_spare_arc(void)
{
    compare_on("d>a a>b b>d a>d", FALSE);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/exchange/paper-misses-a-pair", test_paper_misses_a_pair);
    g_test_add_func("/exchange/paper-finds-a-pair-joined-by-a-spare-arc",
                    test_paper_finds_a_pair_joined_by_a_spare_arc);
    return g_test_run();
}
