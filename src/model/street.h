/* Streets: runs of roads, each starting where the last ended. A road holds its own membership,
 * so removing or reordering roads needs no bookkeeping beyond ow_network_mend_streets(). */
#pragma once

#include "model/selection.h"

/* The roads of every street: streets in their order, roads from first leg to last. */
typedef struct {
    guint n_streets;
    OwGroups legs;
} OwStreetList;

/* Lists the streets as they are now; later edits do not show. Linear, but for sorting the legs. */
void ow_street_list_init(OwStreetList *list, const OwNetwork *network);
void ow_street_list_clear(OwStreetList *list);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(OwStreetList, ow_street_list_clear)

/* A new street, last in order, which the network owns. It exists once a road is in it. @name is
 * copied, and may be NULL. */
const OwStreet *ow_network_new_street(OwNetwork *network, const char *name);

/* Puts @road in a street, or in none if @street is NULL. Legs must ascend along the street, but may
 * have gaps. @runs is the direction in which the street passes along the road. */
void ow_road_set_street(OwRoad *road, const OwStreet *street, guint leg, OwWay runs);

/* Cuts each street wherever a leg no longer starts at the end of the one before. The parts keep the
 * name. Costs about as much as listing the streets. */
void ow_network_mend_streets(OwNetwork *network);

/* Lends the street of @road, which starts one unless it is in one. */
const OwStreet *ow_network_ensure_street(OwNetwork *network, guint road);
