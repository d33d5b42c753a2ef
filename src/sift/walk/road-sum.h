/* A measure that adds up a figure for each road, in terms of the variables of a diagram. */
#pragma once

#include "measure/measure.h"
#include "sift/diagram/layout-diagram.h"

typedef struct {
    double settled; /* of the roads that have no variable */
    double *steps;  /* what each variable adds with each value, by ow_literal() */
    double error;   /* the most by which rounding can move a sum; 0 for whole numbers */
    GPtrArray
        *least; /* for bounds: at each depth, the least that is still to come from each node */
} OwRoadSum;

/* The caller frees it. Bounds cost one pass over the diagram, and a double for each of its nodes.
 */
OwRoadSum *ow_road_sum_new(const OwNetwork *network, OwRoadCostFunc road_cost,
                           const OwLayoutDiagram *diagram, gboolean with_bounds);
void ow_road_sum_free(OwRoadSum *sum);

/* A lower bound for the paths that have @spent so much on their way to a @node. */
static inline double
ow_road_sum_bound(const OwRoadSum *sum, double spent, guint depth, guint node)
{
    return spent + ((const double *)sum->least->pdata[depth])[node] - sum->error;
}
