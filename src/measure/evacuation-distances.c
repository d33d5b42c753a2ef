#include "measure/evacuation-distances.h"

#include "graph/distances.h"

gboolean
ow_network_has_terminals(const OwNetwork *network)
{
    if (network->properties.goal.kind != OW_GOAL_ACYCLIC)
        return FALSE;

    g_autofree guint8 *is_place = ow_network_find_places(network);

    for (guint v = 0; v < network->n_nodes; v++)
        if (is_place[v] && network->nodes[v].terminal)
            return TRUE;
    return FALSE;
}

/* Whether a way outwards from another node leads into @node. */
static gboolean
is_entered(const OwScorer *scorer, const OwLayout *layout, guint node)
{
    OW_FOR_ARCS (scorer->graph, node, arc)
        if (ow_graph_head(scorer->graph, arc) != node &&
            ow_scorer_leads_outwards(scorer, layout, ow_arc_reverse(arc)))
            return TRUE;
    return FALSE;
}

GArray *
ow_scorer_find_terminals(const OwScorer *scorer, const OwLayout *layout)
{
    const OwNetwork *network = scorer->network;
    GArray *terminals = g_array_new(FALSE, FALSE, sizeof(guint));

    for (guint k = 0; k < scorer->n_places; k++) {
        guint place = scorer->places[k];

        if (!network->nodes[place].terminal)
            continue;
        g_array_append_val(terminals, place);
        if (network->properties.goal.rule == OW_RULE_ONE && !is_entered(scorer, layout, place))
            return g_array_remove_range(terminals, 0, terminals->len - 1);
    }
    return terminals;
}

double *
ow_scorer_find_distances(const OwScorer *scorer, const OwLayout *layout, const guint *terminals,
                         guint n_terminals)
{
    g_auto(OwDistances) paths;

    ow_distances_init(&paths, scorer->graph, scorer->length);
    ow_distances_find_nearest(&paths, layout->way, terminals, n_terminals,
                              scorer->network->properties.goal.sinks != FALSE);
    return g_steal_pointer(&paths.distance);
}

/* Lowers both values in @score to those that @terminals give together. */
static void
try_terminals(const OwScorer *scorer, const OwLayout *layout, const guint *terminals,
              guint n_terminals, OwScore *score)
{
    g_autofree double *distance = ow_scorer_find_distances(scorer, layout, terminals, n_terminals);
    double total = 0, longest = 0, *values = score->values;

    for (guint k = 0; k < scorer->n_places; k++) {
        total += distance[scorer->places[k]];
        longest = MAX(longest, distance[scorer->places[k]]);
    }
    values[OW_MEASURE_MEAN_DISTANCE] =
        fmin(values[OW_MEASURE_MEAN_DISTANCE], total / MAX(scorer->n_places - n_terminals, 1));
    values[OW_MEASURE_LONGEST_DISTANCE] = fmin(values[OW_MEASURE_LONGEST_DISTANCE], longest);
}

void
ow_score_evacuation(const OwScorer *scorer, const OwLayout *layout, OwScore *score,
                    OwProgress *progress)
{
    g_autoptr(GArray) terminals = ow_scorer_find_terminals(scorer, layout);
    guint n_together = scorer->network->properties.goal.rule == OW_RULE_ONE ? 1 : terminals->len;

    score->values[OW_MEASURE_MEAN_DISTANCE] = INFINITY;
    score->values[OW_MEASURE_LONGEST_DISTANCE] = INFINITY;
    for (guint i = 0; i < terminals->len && !ow_progress_is_cancelled(progress); i += n_together)
        try_terminals(scorer, layout, &g_array_index(terminals, guint, i), n_together, score);
}
