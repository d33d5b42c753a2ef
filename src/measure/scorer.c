#include "measure/scorer.h"

OwScorer *
ow_scorer_new(const OwNetwork *network, gboolean exactly)
{
    g_return_val_if_fail(network, NULL);

    OwScorer *self = g_new(OwScorer, 1);
    g_autofree guint8 *is_place = ow_network_find_places(network);
    g_autoptr(GRand) rand = g_rand_new_with_seed(0);

    *self = (OwScorer){.network = ow_network_ref(network),
                       .routing = ow_routing_new(network),
                       .graph = ow_network_to_graph(network),
                       .length = g_new(double, network->n_roads + 1),
                       .time = g_new(double, network->n_roads + 1),
                       .area = ow_area_new(network),
                       .places = ow_indices_new(network->n_nodes, 0)};
    for (guint r = 0; r < network->n_roads; r++) {
        self->length[r] = ow_network_road_length(network, r);
        self->time[r] = ow_network_road_time(network, r);
    }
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
    ow_routing_free(scorer->routing);
    ow_graph_free(scorer->graph);
    g_free(scorer->length);
    g_free(scorer->time);
    ow_area_free((OwArea *)scorer->area);
    g_free(scorer->places);
    g_free(scorer);
}

static OwScore
blank_score(void)
{
    OwScore score = {.is_sampled = FALSE};

    for (OwMeasure measure = 0; measure < OW_N_MEASURES; measure++)
        score.values[measure] = NAN;
    return score;
}

OwScore
ow_scorer_score(const OwScorer *scorer, const OwLayout *layout, OwProgress *progress)
{
    OwScore score = blank_score();

    g_return_val_if_fail(scorer && layout && layout->n_roads == scorer->network->n_roads, score);

    /* A value that is already there came from a scorer shared with an earlier row. */
    for (OwMeasure measure = 0; measure < OW_N_MEASURES; measure++) {
        if (!ow_measure_applies(measure, scorer->network))
            score.values[measure] = NAN;
        else if (isnan(score.values[measure]))
            ow_measure_get_row(measure)->score(scorer, layout, &score, progress);
    }
    return score;
}

OwScore
ow_scorer_score_by(const OwScorer *scorer, const OwLayout *layout, OwMeasure measure,
                   OwProgress *progress)
{
    OwScore score = blank_score();

    g_return_val_if_fail(scorer && layout && layout->n_roads == scorer->network->n_roads, score);
    g_return_val_if_fail(ow_measure_applies(measure, scorer->network), score);

    ow_measure_get_row(measure)->score(scorer, layout, &score, progress);
    return score;
}

double
ow_bound_by_two_way(const OwScorer *scorer, const OwLayout *partial, OwMeasure measure,
                    OwProgress *progress)
{
    return ow_scorer_score_by(scorer, partial, measure, progress).values[measure];
}
