/* Traffic on a scene. The flows must be of the scene's roads, and the scene have no bands yet. All
 * are linear. Pictures that are to be compared pass the same @scale, the amount that gets the
 * widest band: the greatest that any of them shows. One that is too small, such as 0, is raised. */
#pragma once

#include "render/map/scene.h"
#include "traffic/flows.h"

/* The load from which a road counts as busy. Above 1 it is over capacity. */
#define OW_BUSY_LOAD 0.75

/* A band for each road, as wide as its flow and coloured by the load of its fuller direction. */
void ow_scene_show_flows(OwScene *scene, const OwFlows *flows, double scale);

/* A band for each road whose flow is not as @today, in one colour for gains and one for losses. */
void ow_scene_show_flow_difference(OwScene *scene, const OwFlows *flows, const OwFlows *today,
                                   double scale);

/* The least scale for each of those. */
double ow_find_flow_scale(const OwFlows *flows);
double ow_find_difference_scale(const OwFlows *flows, const OwFlows *today);
