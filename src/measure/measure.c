#include "measure/measure.h"

#include "graph/distances.h"

const char *const ow_measure_words[] = {"cost",   "mean-trip", "longest-trip",
                                        "radius", "reversals", NULL};

const char *
ow_measure_get_label(OwMeasure measure)
{
    static const char *const labels[] = {N_("Cost"), N_("Mean trip"), N_("Longest trip"),
                                         N_("Radius"), N_("Reversals")};

    return _(labels[measure]);
}

OwScorer *
ow_scorer_new(const OwNetwork *network, gboolean exactly)
{
    OwScorer *self = g_new(OwScorer, 1);
    g_autofree guint8 *is_place = ow_network_find_places(network);
    g_autoptr(GRand) rand = g_rand_new_with_seed(0);

    *self = (OwScorer){ow_network_ref(network),
                       ow_network_to_graph(network),
                       g_new(double, network->n_roads + 1),
                       ow_indices_new(network->n_nodes, 0),
                       0,
                       0};
    for (guint r = 0; r < network->n_roads; r++)
        self->length[r] = ow_network_road_length(network, r);
    for (guint v = 0; v < network->n_nodes; v++) {
        if (!is_place[v])
            continue;

        guint slot = g_rand_int_range(rand, 0, self->n_places + 1);
        self->places[self->n_places++] = self->places[slot];
        self->places[slot] = v;
    }
    self->n_starts =
        exactly || self->n_places <= OW_MOST_EXACT_PLACES ? self->n_places : OW_SAMPLED_PLACES;
    return self;
}

void
ow_scorer_free(OwScorer *scorer)
{
    ow_network_unref(scorer->network);
    ow_graph_free(scorer->graph);
    g_free(scorer->length);
    g_free(scorer->places);
    g_free(scorer);
}

double
ow_layout_add_up(const OwLayout *layout, const OwNetwork *network, OwMeasure measure)
{
    double total = 0;

    for (guint r = 0; r < network->n_roads; r++) {
        const OwRoad *road = &network->roads[r];

        if (!ow_way_is_directed(layout->way[r]))
            continue;
        if (measure == OW_MEASURE_REVERSALS)
            total += ow_road_get_today(road) == !layout->way[r];
        else if (road->kind == OW_ROAD_ONE_WAY)
            total += road->cost[layout->way[r]];
    }
    return total;
}

static void
measure_trips(const OwScorer *self, const guint8 *way, OwScore *score, OwProgress *progress)
{
    g_autofree double *farthest = g_new0(double, self->n_places + 1); /* to or from each place */
    double total = 0, longest = 0, radius = self->n_places > 0 ? INFINITY : 0;
    g_auto(OwDistances) search;

    /* With every start, the trips to a place turn up among those from the others. */
    ow_distances_init(&search, self->graph, self->length);
    for (guint i = 0;
         i < self->n_starts && ow_progress_report(progress, (double)i / self->n_starts); i++) {
        for (gboolean reversed = FALSE; reversed <= score->is_sampled; reversed++) {
            ow_distances_find(&search, way, self->places[i], reversed);
            for (guint k = 0; k < self->n_places; k++) {
                double trip = search.distance[self->places[k]];

                total += trip;
                farthest[i] = MAX(farthest[i], trip);
                farthest[k] = MAX(farthest[k], trip);
            }
        }
    }
    for (guint k = 0; k < self->n_places; k++) {
        longest = MAX(longest, farthest[k]);
        radius = MIN(radius, farthest[k]);
    }
    score->values[OW_MEASURE_MEAN_TRIP] =
        self->n_places < 2 ? 0
                           : total / (self->n_starts << score->is_sampled) / (self->n_places - 1);
    score->values[OW_MEASURE_LONGEST_TRIP] = longest;
    score->values[OW_MEASURE_RADIUS] = radius;
}

OwScore
ow_scorer_score(const OwScorer *scorer, const OwLayout *layout, OwProgress *progress)
{
    gboolean has_trips = ow_measure_applies(OW_MEASURE_MEAN_TRIP, scorer->network);
    OwScore score = {.is_sampled = has_trips && scorer->n_starts < scorer->n_places};

    for (OwMeasure measure = 0; measure < OW_N_MEASURES; measure++)
        score.values[measure] = ow_measure_is_of_trips(measure)
                                    ? NAN
                                    : ow_layout_add_up(layout, scorer->network, measure);
    if (has_trips)
        measure_trips(scorer, layout->way, &score, progress);
    return score;
}

double
ow_scorer_find_route(const OwScorer *scorer, const OwLayout *layout, guint from, guint to,
                     GArray *roads)
{
    g_auto(OwDistances) search;

    ow_distances_init(&search, scorer->graph, scorer->length);
    ow_distances_find(&search, layout->way, from, FALSE);
    for (guint at = to; at != from && isfinite(search.distance[to]);
         at = scorer->graph->tail[search.via[at]]) {
        guint road = search.via[at] / 2;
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

gboolean
ow_networks_measure_alike(const OwNetwork *a, const OwNetwork *b)
{
    if (a->n_roads != b->n_roads)
        return FALSE;
    for (guint r = 0; r < a->n_roads; r++)
        if (a->roads[r].cost[OW_FORWARD] != b->roads[r].cost[OW_FORWARD] ||
            a->roads[r].cost[OW_BACKWARD] != b->roads[r].cost[OW_BACKWARD] ||
            a->roads[r].today != b->roads[r].today ||
            ow_network_road_length(a, r) != ow_network_road_length(b, r))
            return FALSE;
    return TRUE;
}
