/* Two places, and the shortest routes between them, found in the background for each layout that
 * comes on show. Signal: "changed". */
#pragma once

#include "app/state/layouts/worker.h"
#include "render/map/route.h"

#define OW_TYPE_TRIP (ow_trip_get_type())
G_DECLARE_FINAL_TYPE(OwTrip, ow_trip, OW, TRIP, OwWorker)

/* Each leg has two routes. */
typedef enum { OW_ROUTE_PROPOSED, OW_ROUTE_TODAY, OW_N_ROUTE_KINDS } OwRouteKind;

OwTrip *ow_trip_new(OwBrowser *browser);

/* Nodes of the document's network; either may be OW_NONE. */
void ow_trip_set_ends(OwTrip *self, guint from, guint to);
guint ow_trip_get_end(OwTrip *self, OwLeg leg);

/* NULL until both ends are set and the routes are known. */
const OwRoute *ow_trip_get_route(OwTrip *self, OwLeg leg, OwRouteKind kind);
