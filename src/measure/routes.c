#include "measure/routes.h"

#include "measure/scorer.h"
#include "measure/trip-search.h"

double
ow_scorer_find_route(const OwScorer *scorer, const OwLayout *layout, guint from, guint to,
                     GArray *roads)
{
    g_return_val_if_fail(scorer && layout && layout->n_roads == scorer->network->n_roads, INFINITY);
    g_return_val_if_fail(from < scorer->graph->n_nodes && to < scorer->graph->n_nodes, INFINITY);
    g_return_val_if_fail(roads && roads->len == 0, INFINITY);

    const OwRouting *routing = scorer->routing;
    g_auto(OwTripSearch) search;

    ow_trip_search_init(&search, routing, layout);
    ow_trip_search_run(&search, from, FALSE);

    double length = ow_trip_search_get(&search, to);
    for (guint at = routing->arrival[to]; at != from && isfinite(length);
         at = routing->graph->tail[search.paths.via[at]]) {
        guint arc = routing->road_arc[ow_arc_edge(search.paths.via[at])], road = ow_arc_edge(arc);

        if (arc != OW_NONE)
            g_array_append_val(roads, road);
    }
    for (guint i = 0; i < roads->len / 2; i++)
        OW_SWAP(guint, g_array_index(roads, guint, i),
                g_array_index(roads, guint, roads->len - 1 - i));
    return length;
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
    g_auto(OwTripSearch) after, before;

    /* The worst detours start where something has changed, so a sample takes those places. */
    for (guint arc = 0; scorer->n_starts < scorer->n_places && arc < 2 * layout->n_roads &&
                        n_changed < scorer->n_starts;
         arc++)
        if (ow_arc_is_usable(base->way, arc) && !ow_arc_is_usable(layout->way, arc))
            starts[n_changed++] = scorer->graph->tail[arc];

    ow_trip_search_init(&after, scorer->routing, layout);
    ow_trip_search_init(&before, scorer->routing, base);
    for (guint i = 0;
         i < scorer->n_starts && ow_progress_report(progress, (double)i / scorer->n_starts); i++) {
        ow_trip_search_run(&after, starts[i], FALSE);
        ow_trip_search_run(&before, starts[i], FALSE);
        for (guint v = 0; v < scorer->graph->n_nodes; v++) {
            double extra = ow_trip_search_get(&after, v) - ow_trip_search_get(&before, v);

            if (isfinite(extra) && extra > worst.extra + 1e-6)
                worst = (OwDetour){starts[i], v, extra};
        }
    }
    return worst;
}
