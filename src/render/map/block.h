/* Finds the neighbourhood that a point of the map lies in. */
#pragma once

#include "render/map/geometry.h"

/* The nearest local road within @reach metres of @at that no main road hides from there; or
 * OW_NONE. At worst it costs the local roads in reach times the main ones. */
guint ow_pick_road_in_block(const OwGeometry *geometry, OwPoint at, double reach);
