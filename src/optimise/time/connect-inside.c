#include "optimise/time/connect-inside.h"

#include "optimise/search/random-reversals.h"

enum { FRUITLESS_MOVES_A_VARIABLE = 15 };

/* Labels each arc as ow_routing_label_circuits() does, but without the outside. The caller frees
 * the labels. */
static guint *
label_inner_circuits(const OwRouting *routing, const OwLayout *layout)
{
    g_autofree guint8 *ways = ow_routing_dup_ways(routing, layout);

    memset(ways + routing->n_roads, OW_CLOSED, routing->unbanned->n_edges - routing->n_roads);
    return ow_routing_label_circuits(routing, ways);
}

/* Flags the roads that are off the largest circuit, and returns how many arcs are on it. */
static guint
find_strays(const OwRouting *routing, const OwLayout *layout, guint8 *is_stray)
{
    g_autofree guint *labels = label_inner_circuits(routing, layout);
    g_autofree guint *sizes = ow_indices_new(routing->graph->n_nodes, 0);
    guint largest = 0;

    for (guint arc = 0; arc < 2 * routing->n_roads; arc++)
        if (labels[arc] != OW_NONE && ++sizes[labels[arc]] > sizes[largest])
            largest = labels[arc];
    for (guint r = 0; r < routing->n_roads; r++)
        is_stray[r] = labels[ow_edge_arc(r, OW_FORWARD)] != largest &&
                      labels[ow_edge_arc(r, OW_BACKWARD)] != largest;
    return sizes[largest];
}

OwLayout *
ow_connect_inside(const OwRouting *routing, const OwReduction *reduction, const OwLayout *layout,
                  guint32 seed, const OwProgress *progress)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
    g_autoptr(OwRandomReversals) reversals = ow_random_reversals_new(routing, reduction, rand);
    g_autofree guint8 *is_stray = ow_bytes_new(layout->n_roads, FALSE);
    g_autofree guint8 *would_stray = ow_bytes_new(layout->n_roads, FALSE);
    OwLayout *best = ow_layout_copy(layout);
    guint n_joined = find_strays(routing, best, is_stray);

    for (guint n_fruitless = 0; n_fruitless < FRUITLESS_MOVES_A_VARIABLE * reduction->n_variables &&
                                !ow_progress_is_cancelled(progress);
         n_fruitless++) {
        g_autofree guint8 *ways = ow_routing_dup_ways(routing, best);
        g_autoptr(OwLayout) tried = ow_layout_copy(best);
        guint n_roads, n_strays = 0;
        const guint *roads = ow_random_reversals_propose(reversals, ways, &n_roads);

        for (guint i = 0; roads && i < n_roads; i++) {
            tried->way[roads[i]] = ow_direction_reverse(tried->way[roads[i]]);
            n_strays += is_stray[roads[i]];
        }

        /* A move among the strays alone may gain nothing and still open a way for the next. */
        guint n_after = n_strays > 0 ? find_strays(routing, tried, would_stray) : 0;
        if (n_strays == 0 || n_after < n_joined + (n_strays < n_roads))
            continue;
        if (n_after > n_joined)
            n_fruitless = 0;
        n_joined = n_after;
        OW_SWAP(OwLayout *, best, tried);
        OW_SWAP(guint8 *, is_stray, would_stray);
    }
    return best;
}
