#include "solve/reduce/witness.h"

#include "graph/trails.h"
#include "solve/reduce/mixed.h"
#include "solve/reduce/partial-layout.h"
#include "solve/reduce/sweep.h"

/* In a larger part the streets are taken in the order of a sweep, so that what lies behind is all
 * directed, and shrinks. */
enum { MOST_EDGES_IN_ANY_ORDER = 2000 };

OwLayout *
ow_direct_in_turn(const OwReduction *reduction, const OwLayout *hint, OwProgress *progress)
{
    g_autofree guint8 *values = ow_bytes_new(reduction->n_variables, OW_FORWARD);
    guint n_done = 0;

    for (guint r = 0; hint && r < hint->n_roads; r++)
        if (reduction->literal[r] != OW_NONE && ow_way_is_directed(hint->way[r]))
            ow_literal_assign(reduction->literal[r], values, hint->way[r]);

    for (guint p = 0; p < reduction->parts->len; p++) {
        const OwCore *given = reduction->parts->pdata[p];
        gboolean needs_sweep =
            !given->may_be_source && given->graph->n_edges > MOST_EDGES_IN_ANY_ORDER;
        g_autoptr(OwCore) swept = needs_sweep ? ow_core_sweep(given, progress) : NULL;
        const OwCore *part = swept ? swept : given;
        g_autoptr(OwPartialLayout) partial = ow_partial_layout_new(part, progress);

        for (guint x = 0; x < part->n_variables; x++) {
            guint8 *value = &values[ow_literal_variable(part->literal[x])];

            if (!ow_progress_report(progress, (double)n_done++ / reduction->n_variables))
                return NULL;
            if (ow_partial_layout_is_choice(partial, x))
                ow_partial_layout_set(partial, x, *value);
            *value = ow_partial_layout_get(partial, x);
        }
    }
    return ow_progress_is_cancelled(progress)
               ? NULL
               : ow_reduction_expand(reduction, reduction->literal, values);
}

OwLayout *
ow_direct_at_once(const OwReduction *reduction, const OwNetwork *network, OwProgress *progress)
{
    g_autofree guint *edge = ow_indices_new(network->n_roads, OW_NONE);
    g_auto(OwMixed) mixed;

    ow_mixed_init(&mixed, network, reduction->settled);
    for (guint e = 0; e < mixed.graph->n_edges; e++) {
        if (mixed.way[e] != OW_OPEN)
            return NULL;
        edge[mixed.road[e]] = e;
    }

    /* A street stays a trail under contraction, since what it loses has shrunk to a node. */
    g_autofree guint *partner = ow_pair_street_arcs(network, edge, mixed.graph->n_edges);
    g_autofree guint8 *way = ow_orient_trails(mixed.graph, partner, progress);
    g_autofree guint8 *values = ow_bytes_new(reduction->n_variables, OW_FORWARD);

    if (!way)
        return NULL;
    for (guint e = 0; e < mixed.graph->n_edges; e++)
        ow_literal_assign(reduction->literal[mixed.road[e]], values, way[e]);
    return ow_reduction_expand(reduction, reduction->literal, values);
}
