#include "sift/walk/path.h"

void
ow_path_plan_init(OwPathPlan *plan, const OwWalk *walk, const OwLayoutDiagram *diagram)
{
    const OwBranch *branch = diagram->branch;
    const OwNetwork *network = walk->scorer->network;
    gboolean with_bounds = walk->is_promising != NULL;
    g_autofree guint *variable = ow_indices_new(network->n_roads, OW_NONE);

    *plan = (OwPathPlan){
        .walk = walk, .diagram = diagram, .sums = g_new0(OwRoadSum *, walk->n_measures + 1)};
    for (guint r = 0; r < network->n_roads; r++)
        if (branch->literal[r] != OW_NONE)
            variable[r] = ow_literal_variable(branch->literal[r]);
    ow_groups_init(&plan->roads, variable, network->n_roads, branch->n_variables);

    for (guint i = 0; i < walk->n_measures; i++) {
        OwMeasure measure = walk->measures[i];
        OwRoadCostFunc road_cost = ow_measure_get_row(measure)->road_cost;

        if (road_cost)
            plan->sums[i] = ow_road_sum_new(network, road_cost, diagram, with_bounds);
        if (!ow_trip_tables_can_measure(walk->scorer, measure))
            continue;
        if (!plan->trips)
            plan->trips = ow_trip_plan_new(walk->scorer, branch, with_bounds);
        plan->needs_extremes |= measure != OW_MEASURE_MEAN_TRIP;
    }
}

void
ow_path_plan_clear(OwPathPlan *plan)
{
    for (guint i = 0; i < plan->walk->n_measures; i++)
        g_clear_pointer(&plan->sums[i], ow_road_sum_free);
    g_free(plan->sums);
    g_clear_pointer(&plan->trips, ow_trip_plan_free);
    ow_groups_clear(&plan->roads);
}

void
ow_path_init(OwPath *path, const OwPathPlan *plan)
{
    const OwBranch *branch = plan->diagram->branch;
    gsize n_figures = (gsize)(branch->n_variables + 1) * plan->walk->n_measures;

    *path = (OwPath){.plan = plan,
                     .values = ow_bytes_new(branch->n_variables, OW_OPEN),
                     .nodes = ow_indices_new(branch->n_variables, 0),
                     .layout = ow_layout_copy(branch->reduction->settled),
                     .figures = g_new0(double, n_figures + 1),
                     .spent = g_new0(double, n_figures + 1)};
    path->end = (OwWaypoint){.diagram = plan->diagram,
                             .values = path->values,
                             .layout = path->layout,
                             .figures = path->figures};
    if (plan->trips)
        path->tables = ow_trip_tables_new(plan->trips, path->values);
    for (guint r = 0; r < path->layout->n_roads; r++)
        if (branch->literal[r] != OW_NONE)
            path->layout->way[r] = OW_OPEN;
    for (guint i = 0; i < plan->walk->n_measures; i++) {
        const OwRoadSum *sum = plan->sums[i];

        path->spent[i] = sum ? sum->settled : 0;
        path->figures[i] =
            sum && sum->least ? ow_road_sum_bound(sum, sum->settled, 0, 0) : -INFINITY;
    }
}

void
ow_path_clear(OwPath *path)
{
    g_free(path->values);
    g_free(path->nodes);
    ow_layout_unref(path->layout);
    g_free(path->figures);
    g_free(path->spent);
    g_clear_pointer(&path->tables, ow_trip_tables_free);
}

static void
set_depth(OwPath *path, guint depth)
{
    path->end.depth = depth;
    path->end.node = path->nodes[depth];
    path->end.figures = path->figures + (gsize)depth * path->plan->walk->n_measures;
}

void
ow_path_descend(OwPath *path, OwWay value)
{
    const OwPathPlan *plan = path->plan;
    const guint *literal = plan->diagram->branch->literal;
    guint variable = path->end.depth, child = ow_path_get_child(path, value);
    gsize n = plan->walk->n_measures;

    if (path->tables)
        ow_trip_tables_forget(path->tables, variable);
    path->values[variable] = value;
    path->nodes[variable + 1] = child;
    set_depth(path, variable + 1);
    for (guint i = plan->roads.first[variable]; i < plan->roads.first[variable + 1]; i++) {
        guint road = plan->roads.items[i];

        path->layout->way[road] = ow_literal_value(literal[road], path->values);
    }
    for (gsize i = 0, at = (variable + 1) * n; i < n; i++, at++) {
        const OwRoadSum *sum = plan->sums[i];

        if (sum)
            path->spent[at] = path->spent[at - n] + sum->steps[ow_literal(variable, value)];
        path->figures[at] = sum && sum->least
                                ? ow_road_sum_bound(sum, path->spent[at], variable + 1, child)
                                : path->figures[at - n];
    }
}

void
ow_path_ascend(OwPath *path)
{
    const OwGroups *roads = &path->plan->roads;
    guint variable = path->end.depth - 1;

    for (guint i = roads->first[variable]; i < roads->first[variable + 1]; i++)
        path->layout->way[roads->items[i]] = OW_OPEN;
    set_depth(path, variable);
}

/* Sets a @measure in @score, and perhaps others that come with it; or leaves it if it has no bound.
 */
static void
ask_scorer(const OwPath *path, OwMeasure measure, gboolean is_whole, OwScore *score,
           OwProgress *progress)
{
    const OwMeasureRow *row = ow_measure_get_row(measure);
    const OwScorer *scorer = path->plan->walk->scorer;

    if (is_whole || row->lower_bound == ow_bound_by_two_way)
        row->score(scorer, path->layout, score, progress);
    else if (row->lower_bound)
        score->values[measure] = row->lower_bound(scorer, path->layout, measure, progress);
}

gboolean
ow_path_measure(OwPath *path, OwProgress *progress)
{
    const OwPathPlan *plan = path->plan;
    const OwWalk *walk = plan->walk;
    guint depth = path->end.depth;
    gboolean is_whole = depth == plan->diagram->branch->n_variables;
    OwScore score = {.is_sampled = FALSE};

    for (guint i = 0; i < walk->n_measures; i++)
        score.values[walk->measures[i]] = NAN;
    if (plan->trips && depth >= ow_trip_plan_get_top(plan->trips))
        ow_trip_tables_score(path->tables, depth, plan->needs_extremes, &score);

    for (gsize i = 0, at = (gsize)depth * walk->n_measures; i < walk->n_measures; i++, at++) {
        double *value = &score.values[walk->measures[i]];

        if (plan->sums[i] && !is_whole)
            continue;
        if (plan->sums[i] && plan->sums[i]->error == 0)
            *value = path->spent[at];
        if (isnan(*value)) {
            ask_scorer(path, walk->measures[i], is_whole, &score, progress);
            if (ow_progress_is_cancelled(progress))
                return FALSE;
        }
        if (is_whole || !isnan(*value))
            path->figures[at] = *value;
    }
    return TRUE;
}
