#include "sift/walk/road-sum.h"

#include <float.h>

static GPtrArray *
find_least(const OwDiagram *diagram, const double *steps)
{
    GPtrArray *levels = g_ptr_array_new_with_free_func(g_free);
    double *below = g_new0(double, 1);

    g_ptr_array_set_size(levels, diagram->n_variables + 1);
    levels->pdata[diagram->n_variables] = below;
    for (guint depth = diagram->n_variables; depth-- > 0;) {
        const OwLevel *level = &diagram->levels[depth];
        double *least = g_new0(double, level->n_nodes + 1);

        for (guint node = 0; node < level->n_nodes; node++) {
            least[node] = INFINITY;
            for (OwWay value = OW_FORWARD; value <= OW_BACKWARD; value++) {
                guint child = level->children[ow_link(node, value)];

                if (child != OW_NONE)
                    least[node] = MIN(least[node], steps[ow_literal(depth, value)] + below[child]);
            }
        }
        levels->pdata[depth] = below = least;
    }
    return levels;
}

OwRoadSum *
ow_road_sum_new(const OwNetwork *network, OwRoadCostFunc road_cost, const OwLayoutDiagram *diagram,
                gboolean with_bounds)
{
    const OwBranch *branch = diagram->branch;
    OwRoadSum *sum = g_new0(OwRoadSum, 1);
    gboolean is_whole = TRUE;
    double size = 0;

    sum->steps = g_new0(double, 2 * branch->n_variables + 1);
    for (guint r = 0; r < network->n_roads; r++)
        for (OwWay direction = OW_FORWARD; direction <= OW_BACKWARD; direction++) {
            double cost = road_cost(&network->roads[r], direction);

            if (branch->literal[r] != OW_NONE)
                sum->steps[ow_literal_flip_if(branch->literal[r], direction)] += cost;
            else if (branch->reduction->settled->way[r] == direction)
                sum->settled += cost;
            is_whole &= cost == trunc(cost);
            size += fabs(cost);
        }
    if (!is_whole || size * DBL_EPSILON > 1)
        sum->error = size * DBL_EPSILON * network->n_roads;
    if (with_bounds)
        sum->least = find_least(diagram->diagram, sum->steps);
    return sum;
}

void
ow_road_sum_free(OwRoadSum *sum)
{
    g_free(sum->steps);
    g_clear_pointer(&sum->least, g_ptr_array_unref);
    g_free(sum);
}
