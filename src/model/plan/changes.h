/* How a layout differs from the town as it is today. */
#pragma once

#include "model/layout.h"
#include "model/stretch.h"

typedef enum {
    OW_CHANGE_NONE,
    OW_CHANGE_REVERSED,
    OW_CHANGE_ONE_WAY, /* of a road that is two-way today */
    OW_CHANGE_TWO_WAY, /* of one that is one-way */
    OW_CHANGE_CLOSED,
    OW_CHANGE_FILTERED, /* closed to cars by a filter */
    OW_CHANGE_OPENED,
    OW_CHANGE_UNDECIDED, /* the layout leaves the road open */
} OwChange;

/* Whether there is a today to compare with. There is none in a plain graph or a fresh drawing,
 * where a one-way road's direction is only the order of its ends, until the user states one.
 * Linear. */
gboolean ow_network_has_today(const OwNetwork *network);

/* What becomes of @road if it runs this @way. Lists, marks and exports all go by this. */
OwChange ow_road_get_change(const OwRoad *road, OwWay way);

/* The same for one that ran another way @before. A plan closes a road by a filter. */
OwChange ow_road_get_change_from(const OwRoad *road, OwWay before, OwWay way);

/* How many roads change. Linear. */
guint ow_count_changes(const OwNetwork *network, const OwLayout *layout);

/* Lists the stretches that change, each in one manner, for the caller to clear. Each filter is
 * listed by itself, since one cannot stand for two. Near linear. */
void ow_list_changes(OwStretchList *list, const OwNetwork *network, const OwGraph *graph,
                     const OwLayout *layout);

/* Sets the kind as a proposal: unlike ow_road_set_kind(), it leaves today as it was. */
void ow_road_propose_kind(OwRoad *road, OwRoadKind kind);
