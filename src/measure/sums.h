/* The measures that add up a figure for each directed road. Each takes one pass over the roads. */
#pragma once

#include "measure/scorer.h"

/* The sum of @road_cost over the roads to which @layout gives a direction. Needs no scorer. */
double ow_layout_add_up(const OwLayout *layout, const OwNetwork *network, OwRoadCostFunc road_cost);

/* For the row of cost; see OwMeasureRow. Only one-way roads have a cost. */
double ow_cost_of_direction(const OwRoad *road, OwWay direction);
void ow_score_cost(const OwScorer *scorer, const OwLayout *layout, OwScore *score,
                   OwProgress *progress);

/* For the row of reversals: a road counts 1 if it runs the other way today. */
double ow_reversals_of_direction(const OwRoad *road, OwWay direction);
void ow_score_reversals(const OwScorer *scorer, const OwLayout *layout, OwScore *score,
                        OwProgress *progress);
