/* Where the traffic goes instead: what roads and streets gain over today. */
#pragma once

#include "traffic/flows.h"

/* What a road carries more than @today, both ways together; negative for a loss. It is 0 if it is
 * too small to notice, or to tell from the equilibrium's own error. */
double ow_find_road_gain(const OwFlows *flows, const OwFlows *today, guint road);

/* A street, by the block of it that gains most. */
typedef struct {
    guint road;
    double gain, today; /* flows on that block */
} OwGain;

/* An OwGain for each of the @most streets that gain most, the greatest first. Roads of one name are
 * one street. The caller unrefs the array. O(n log n). */
GArray *ow_list_gains(const OwFlows *flows, const OwFlows *today, guint most);
