/* Streets: runs of roads, each starting where the last ended. A road holds its own membership,
 * so removing or reordering roads needs no bookkeeping beyond ow_network_mend_streets(). */
#pragma once

#include "model/selection.h"

/* The roads of every street: streets in their order, roads from first leg to last. */
typedef struct {
    guint n_streets;
    OwGroups legs;
} OwStreetList;

void ow_street_list_init(OwStreetList *list, const OwNetwork *network);
void ow_street_list_clear(OwStreetList *list);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(OwStreetList, ow_street_list_clear)

/* A new street, last in order. It exists once a road is in it. */
const OwStreet *ow_network_new_street(OwNetwork *network, const char *name);
void ow_road_set_street(OwRoad *road, const OwStreet *street, guint leg, OwWay runs);

/* Cuts each street wherever a leg no longer starts at the end of the one before. */
void ow_network_mend_streets(OwNetwork *network);
