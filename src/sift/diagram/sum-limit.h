/* Narrows a diagram by a limit on a sum of road costs, which may be real and negative. */
#pragma once

#include "measure/measure.h"
#include "sift/diagram/sieve.h"

/* The paths of @held, a diagram of layouts of @network, whose sum is within @limit. Otherwise as
 * ow_diagram_sift(). With whole costs it has at most a node for each node and sum. With real ones
 * it may have the square root of the number of layouts, and more. */
OwDiagram *ow_diagram_sift_by_sum(const OwLayoutDiagram *held, const OwNetwork *network,
                                  OwRoadCostFunc road_cost, double limit, gint64 *room,
                                  OwProgress *progress);
