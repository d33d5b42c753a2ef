#include "measure/condition-checker.h"

#include "measure/sums.h"
#include "measure/trip-search.h"

OwMeasure
ow_condition_get_measure(const OwCondition *condition)
{
    return (OwMeasure)ow_find_word(ow_measure_get_words(), condition->measure);
}

gboolean
ow_condition_applies(const OwCondition *condition, const OwNetwork *network)
{
    guint n_directed = 0;

    for (guint i = 0; i < condition->n_arcs; i++)
        n_directed += ow_network_directs(network, ow_arc_edge(condition->arcs[i]));
    switch (condition->kind) {
    case OW_CONDITION_LIMIT:
        return ow_measure_applies(ow_condition_get_measure(condition), network);
    case OW_CONDITION_TOGETHER:
        return n_directed == 2;
    case OW_CONDITION_EITHER:
        return n_directed > 0;
    default:
        return TRUE;
    }
}

gboolean
ow_network_has_conditions(const OwNetwork *network)
{
    for (guint i = 0; i < network->properties.n_conditions; i++)
        if (ow_condition_is_in_force(&network->properties.conditions[i], network))
            return TRUE;
    return FALSE;
}

OwAspects
ow_network_get_sifted_aspects(const OwNetwork *network)
{
    OwAspects aspects = OW_ASPECTS_OF_LAYOUTS | OW_ASPECT_CONDITIONS;

    for (guint i = 0; i < network->properties.n_conditions; i++) {
        const OwCondition *condition = &network->properties.conditions[i];

        if (!condition->is_off && condition->kind == OW_CONDITION_LIMIT)
            aspects |= ow_measure_get_row(ow_condition_get_measure(condition))->reads;
        else if (!condition->is_off && condition->kind == OW_CONDITION_TRIP)
            aspects |= OW_ASPECT_LENGTHS;
    }
    return aspects;
}

typedef enum { BY_LOOKING, BY_ONE_SEARCH, BY_SCORING, N_EFFORTS } Effort;

static Effort
find_effort(const OwCondition *condition)
{
    if (condition->kind == OW_CONDITION_LIMIT)
        return ow_measure_get_row(ow_condition_get_measure(condition))->road_cost ? BY_LOOKING
                                                                                  : BY_SCORING;
    return condition->kind == OW_CONDITION_TRIP ? BY_ONE_SEARCH : BY_LOOKING;
}

OwConditionChecker *
ow_condition_checker_new(const OwNetwork *network)
{
    const OwCondition *conditions = network->properties.conditions;
    OwConditionChecker *self = g_new0(OwConditionChecker, 1);

    self->network = ow_network_ref(network);
    self->scorer = ow_scorer_new(network, TRUE);
    self->in_force = ow_indices_new(network->properties.n_conditions, OW_NONE);
    for (Effort effort = 0; effort < N_EFFORTS; effort++)
        for (guint i = 0; i < network->properties.n_conditions; i++)
            if (find_effort(&conditions[i]) == effort &&
                ow_condition_is_in_force(&conditions[i], network))
                self->in_force[self->n_in_force++] = i;
    return self;
}

void
ow_condition_checker_free(OwConditionChecker *self)
{
    ow_scorer_free(self->scorer);
    ow_network_unref(self->network);
    g_free(self->in_force);
    g_free(self);
}

static gboolean
runs_along(const OwLayout *layout, guint arc)
{
    return layout->way[ow_arc_edge(arc)] == ow_arc_direction(arc);
}

static gboolean
is_undecided(const OwLayout *layout, guint arc)
{
    return layout->way[ow_arc_edge(arc)] == OW_OPEN;
}

static gboolean
may_run_together(const guint arcs[2], const OwLayout *layout)
{
    return is_undecided(layout, arcs[0]) || is_undecided(layout, arcs[1]) ||
           runs_along(layout, arcs[0]) == runs_along(layout, arcs[1]);
}

static gboolean
may_run_either(const OwCondition *condition, const OwLayout *layout)
{
    for (guint i = 0; i < condition->n_arcs; i++)
        if (runs_along(layout, condition->arcs[i]) || is_undecided(layout, condition->arcs[i]))
            return TRUE;
    return FALSE;
}

static guint
count_inflow(const OwGraph *graph, guint node, const OwLayout *layout)
{
    guint n = 0;

    OW_FOR_ARCS (graph, node, arc)
        n += ow_graph_head(graph, arc) != node && runs_along(layout, ow_arc_reverse(arc));
    return n;
}

static guint
count_most_inflow(const OwGraph *graph, const OwLayout *layout)
{
    guint most = 0;

    for (guint v = 0; v < graph->n_nodes; v++) {
        guint n = count_inflow(graph, v, layout);

        most = MAX(most, n);
    }
    return most;
}

static double
find_trip(const OwScorer *scorer, const OwCondition *condition, const OwLayout *layout)
{
    const OwRouting *routing = scorer->routing;
    guint from = condition->nodes[OW_TRIP_FROM];
    g_auto(OwTripSearch) search;

    ow_trip_search_init(&search, routing, layout);
    ow_routing_close_outside(routing, search.ways);

    /* A trip may start at a place that it is to avoid, but not come to one. */
    for (guint i = OW_TRIP_AVOIDED; i < condition->n_nodes; i++) {
        OW_FOR_ARCS (scorer->graph, condition->nodes[i], arc) {
            guint road = ow_arc_edge(arc);
            gboolean may_leave = condition->nodes[i] == from && ow_arc_is_usable(search.ways, arc);

            ow_routing_set_way(routing, search.ways, road,
                               may_leave ? ow_arc_direction(arc) : OW_CLOSED);
        }
    }
    ow_trip_search_run(&search, from, FALSE);
    return from == condition->nodes[OW_TRIP_TO]
               ? 0
               : ow_trip_search_get(&search, condition->nodes[OW_TRIP_TO]);
}

static double
add_up_least(const OwNetwork *network, const OwLayout *layout, OwRoadCostFunc road_cost)
{
    g_autoptr(OwLayout) least = ow_layout_copy(layout);

    for (guint r = 0; r < network->n_roads; r++)
        if (least->way[r] == OW_OPEN)
            least->way[r] = road_cost(&network->roads[r], OW_BACKWARD) <
                            road_cost(&network->roads[r], OW_FORWARD);
    return ow_layout_add_up(least, network, road_cost);
}

static double
find_least_value(const OwScorer *scorer, OwMeasure measure, const OwLayout *layout,
                 OwProgress *progress)
{
    const OwMeasureRow *row = ow_measure_get_row(measure);
    OwProgress unwatched = ow_progress_unwatched(progress);

    if (!memchr(layout->way, OW_OPEN, layout->n_roads))
        return ow_scorer_score_by(scorer, layout, measure, &unwatched).values[measure];
    if (row->road_cost)
        return add_up_least(scorer->network, layout, row->road_cost);
    return row->lower_bound ? row->lower_bound(scorer, layout, measure, &unwatched) : -INFINITY;
}

double
ow_condition_checker_measure(const OwConditionChecker *self, const OwCondition *condition,
                             const OwLayout *layout, OwProgress *progress)
{
    switch (condition->kind) {
    case OW_CONDITION_TOGETHER:
        return !may_run_together(condition->arcs, layout);
    case OW_CONDITION_EITHER:
        return !may_run_either(condition, layout);
    case OW_CONDITION_INFLOW:
        return condition->n_nodes > 0 ? count_inflow(self->scorer->graph, *condition->nodes, layout)
                                      : count_most_inflow(self->scorer->graph, layout);
    case OW_CONDITION_TRIP:
        return find_trip(self->scorer, condition, layout);
    default:
        return find_least_value(self->scorer, ow_condition_get_measure(condition), layout,
                                progress);
    }
}

guint
ow_condition_checker_find_broken(const OwConditionChecker *self, const OwLayout *layout,
                                 OwProgress *progress)
{
    for (guint i = 0; i < self->n_in_force; i++) {
        const OwCondition *condition = &self->network->properties.conditions[self->in_force[i]];

        if (!ow_is_within(ow_condition_checker_measure(self, condition, layout, progress),
                          condition->limit))
            return self->in_force[i];
    }
    return OW_NONE;
}
