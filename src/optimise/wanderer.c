#include "optimise/wanderer.h"

#include "optimise/search/random-reversals.h"
#include "optimise/trips/distance-table.h"
#include "solve/reduce/problem-private.h"

#define COST_UNIT 0.25    /* of what turning a road costs, on average */
#define ONWARD_CHANCE 0.4 /* that a step of an evacuation takes one more road */

struct OwWanderer {
    const OwScorer *scorer;
    const OwMeasure *measures;
    GRand *rand;
    OwLayout *layout;
    OwFigurePair figures, before;
    GArray *moved; /* the guint roads of the last step */

    OwRandomReversals *reversals; /* NULL for an evacuation */
    guint8 *ways;                 /* of the routing graph, for those */
    OwLayout *undecided;
    OwDistanceTable *table; /* if a measure is of trips */
    double scales[2];       /* from its values to the scorer's, going by the start */
};

double
ow_guess_step_size(const OwNetwork *network, OwMeasure measure, double value)
{
    OwRoadCostFunc road_cost = ow_measure_get_row(measure)->road_cost;
    double total = 0;
    guint n_priced = 0;

    if (!road_cost)
        return isnormal(value) ? value / network->n_roads : 1;
    for (const OwRoad *road = network->roads; road < network->roads + network->n_roads; road++) {
        double stake = fabs(road_cost(road, OW_FORWARD) - road_cost(road, OW_BACKWARD));

        total += stake;
        n_priced += stake > 0;
    }
    return n_priced > 0 ? COST_UNIT * total / n_priced : 1;
}

static gboolean
is_in_table(OwMeasure measure)
{
    return ow_measure_get_row(measure)->search == OW_SEARCH_BY_DISTANCE_TABLE;
}

static void
read_table(OwWanderer *self, guint axis)
{
    double energy;

    self->figures.values[axis] =
        self->scales[axis] * ow_distance_table_measure(self->table, self->measures[axis], &energy);
    self->figures.energies[axis] = energy;
}

OwWanderer *
ow_wanderer_new(const OwProblem *problem, const OwScorer *scorer, const OwMeasure measures[2],
                const OwLayout *layout, const double values[2], GRand *rand)
{
    OwWanderer *self = g_new(OwWanderer, 1);

    *self = (OwWanderer){.scorer = scorer,
                         .measures = measures,
                         .rand = rand,
                         .layout = ow_layout_copy(layout),
                         .figures = {{values[0], values[1]}, {values[0], values[1]}},
                         .moved = g_array_new(FALSE, FALSE, sizeof(guint)),
                         .ways = ow_routing_dup_ways(scorer->routing, layout),
                         .undecided = ow_layout_new(scorer->network),
                         .scales = {1, 1}};
    if (scorer->network->properties.goal.kind != OW_GOAL_ACYCLIC) {
        self->reversals = ow_random_reversals_new(scorer->routing, problem->first, rand);
        ow_random_reversals_keep_together(self->reversals, scorer->network);
    }
    for (guint axis = 0; axis < 2; axis++) {
        if (!is_in_table(measures[axis]))
            continue;
        if (!self->table)
            self->table = ow_distance_table_new(scorer, ow_count_table_targets(scorer), layout);
        read_table(self, axis);
        if (self->figures.values[axis] > 0)
            self->scales[axis] = values[axis] / self->figures.values[axis];
        read_table(self, axis);
    }
    return self;
}

void
ow_wanderer_free(OwWanderer *self)
{
    g_clear_pointer(&self->table, ow_distance_table_free);
    g_clear_pointer(&self->reversals, ow_random_reversals_free);
    ow_layout_unref(self->layout);
    ow_layout_unref(self->undecided);
    g_array_unref(self->moved);
    g_free(self->ways);
    g_free(self);
}

const OwLayout *
ow_wanderer_get_layout(const OwWanderer *self)
{
    return self->layout;
}

OwFigurePair
ow_wanderer_get_figures(const OwWanderer *self)
{
    return self->figures;
}

static void
turn_moved(OwWanderer *self)
{
    for (guint i = 0; i < self->moved->len; i++) {
        guint road = g_array_index(self->moved, guint, i);

        self->layout->way[road] = ow_direction_reverse(self->layout->way[road]);
        ow_routing_set_way(self->scorer->routing, self->ways, road, self->layout->way[road]);
    }
}

/* Marks the open roads of the street that @road is in, or else that road alone. */
static void
mark_street(const OwWanderer *self, guint road, guint8 *is_marked)
{
    const OwNetwork *network = self->scorer->network;
    const OwStreet *street =
        network->properties.goal.split_streets ? NULL : network->roads[road].street;

    for (guint r = 0; r < network->n_roads; r++)
        is_marked[r] |= self->undecided->way[r] == OW_OPEN &&
                        (r == road || (street && network->roads[r].street == street));
}

/* The roads of a short random walk, whichever way they run. */
static void
pick_trail(OwWanderer *self)
{
    const OwGraph *graph = self->scorer->graph;
    g_autofree guint8 *is_marked = ow_bytes_new(graph->n_edges, FALSE);
    guint arc = g_rand_int_range(self->rand, 0, (gint32)(2 * graph->n_edges));

    do {
        guint node = ow_graph_head(graph, arc), n_options = 0;

        mark_street(self, ow_arc_edge(arc), is_marked);
        OW_FOR_ARCS (graph, node, next)
            if (g_rand_int_range(self->rand, 0, (gint32)++n_options) == 0)
                arc = next;
    } while (g_rand_double(self->rand) < ONWARD_CHANCE);
    for (guint r = 0; r < graph->n_edges; r++)
        if (is_marked[r])
            g_array_append_val(self->moved, r);
}

/* Turns some roads, if that leaves a feasible layout. */
static gboolean
move(OwWanderer *self)
{
    g_array_set_size(self->moved, 0);
    if (self->reversals) {
        guint n_roads;
        const guint *roads = ow_random_reversals_propose(self->reversals, self->ways, &n_roads);

        g_array_append_vals(self->moved, roads, roads ? n_roads : 0);
    } else {
        pick_trail(self);
    }
    if (self->moved->len == 0)
        return FALSE;
    turn_moved(self);
    if (self->reversals || ow_layout_is_feasible(self->layout, self->scorer->network))
        return TRUE;
    turn_moved(self);
    return FALSE;
}

static void
measure_directly(OwWanderer *self, guint axis, OwProgress *progress)
{
    OwMeasure measure = self->measures[axis];
    OwRoadCostFunc road_cost = ow_measure_get_row(measure)->road_cost;
    double *value = &self->figures.values[axis];

    if (!road_cost)
        *value = ow_scorer_score_by(self->scorer, self->layout, measure, progress).values[measure];
    for (guint i = 0; road_cost && i < self->moved->len; i++) {
        guint r = g_array_index(self->moved, guint, i);
        const OwRoad *road = &self->scorer->network->roads[r];

        *value += road_cost(road, self->layout->way[r]) -
                  road_cost(road, ow_direction_reverse(self->layout->way[r]));
    }
    self->figures.energies[axis] = *value;
}

/* Two infinite values count as level. */
static double
find_rise(const OwWanderer *self, const double weights[2])
{
    double rise = 0;

    for (guint axis = 0; axis < 2; axis++)
        if (self->figures.energies[axis] != self->before.energies[axis])
            rise += weights[axis] * (self->figures.energies[axis] - self->before.energies[axis]);
    return rise;
}

/* Where the mean trip is the only measure in the table, a bad step is dropped half-way. */
static gboolean
update_table(OwWanderer *self, const double weights[2], double tolerance)
{
    double metres = INFINITY;

    for (guint axis = 0; axis < 2; axis++)
        if (self->measures[axis] == OW_MEASURE_MEAN_TRIP && !is_in_table(self->measures[!axis]))
            metres = fmax((tolerance - find_rise(self, weights)) / weights[axis], 0);
    if (!ow_distance_table_reverse(self->table, (const guint *)self->moved->data, self->moved->len,
                                   metres))
        return FALSE;
    for (guint axis = 0; axis < 2; axis++)
        if (is_in_table(self->measures[axis]))
            read_table(self, axis);
    return TRUE;
}

gboolean
ow_wanderer_step(OwWanderer *self, const double weights[2], double tolerance, OwProgress *progress)
{
    if (!move(self))
        return FALSE;
    self->before = self->figures;
    for (guint axis = 0; axis < 2; axis++)
        if (!is_in_table(self->measures[axis]))
            measure_directly(self, axis, progress);
    if ((!self->table || update_table(self, weights, tolerance)) &&
        find_rise(self, weights) <= tolerance && !ow_progress_is_cancelled(progress))
        return TRUE;
    ow_wanderer_undo(self);
    return FALSE;
}

void
ow_wanderer_keep(OwWanderer *self)
{
    if (self->table)
        ow_distance_table_keep(self->table);
}

void
ow_wanderer_undo(OwWanderer *self)
{
    if (self->table)
        ow_distance_table_undo(self->table);
    turn_moved(self);
    self->figures = self->before;
}
