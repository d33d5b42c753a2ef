#include "measure/routes.h"

#include "graph/distances.h"
#include "measure/scorer.h"

double
ow_scorer_find_route(const OwScorer *scorer, const OwLayout *layout, guint from, guint to,
                     GArray *roads)
{
    g_return_val_if_fail(scorer && layout && layout->n_roads == scorer->network->n_roads, INFINITY);
    g_return_val_if_fail(from < scorer->graph->n_nodes && to < scorer->graph->n_nodes, INFINITY);
    g_return_val_if_fail(roads && roads->len == 0, INFINITY);

    g_auto(OwDistances) search;

    ow_distances_init(&search, scorer->graph, scorer->length);
    ow_distances_find(&search, layout->way, from, FALSE);
    for (guint at = to; at != from && isfinite(search.distance[to]);
         at = scorer->graph->tail[search.via[at]]) {
        guint road = ow_arc_edge(search.via[at]);
        g_array_append_val(roads, road);
    }
    for (guint i = 0; i < roads->len / 2; i++)
        OW_SWAP(guint, g_array_index(roads, guint, i),
                g_array_index(roads, guint, roads->len - 1 - i));
    return search.distance[to];
}

OwDetour
ow_scorer_find_worst_detour(const OwScorer *scorer, const OwLayout *layout, const OwLayout *base,
                            OwProgress *progress)
{
    OwDetour worst = {OW_NONE, OW_NONE, 0};

    g_return_val_if_fail(scorer && layout && layout->n_roads == scorer->network->n_roads, worst);
    g_return_val_if_fail(base && base->n_roads == layout->n_roads, worst);

    g_autofree guint *starts = g_memdup2(scorer->places, (scorer->n_places + 1) * sizeof *starts);
    guint n_changed = 0;
    g_auto(OwDistances) after, before;

    /* The worst detours start where something has changed, so a sample takes those places. */
    for (guint arc = 0; scorer->n_starts < scorer->n_places && arc < 2 * layout->n_roads &&
                        n_changed < scorer->n_starts;
         arc++)
        if (ow_arc_is_usable(base->way, arc) && !ow_arc_is_usable(layout->way, arc))
            starts[n_changed++] = scorer->graph->tail[arc];

    ow_distances_init(&after, scorer->graph, scorer->length);
    ow_distances_init(&before, scorer->graph, scorer->length);
    for (guint i = 0;
         i < scorer->n_starts && ow_progress_report(progress, (double)i / scorer->n_starts); i++) {
        ow_distances_find(&after, layout->way, starts[i], FALSE);
        ow_distances_find(&before, base->way, starts[i], FALSE);
        for (guint v = 0; v < scorer->graph->n_nodes; v++) {
            double extra = after.distance[v] - before.distance[v];

            if (isfinite(extra) && extra > worst.extra + 1e-6)
                worst = (OwDetour){starts[i], v, extra};
        }
    }
    return worst;
}
