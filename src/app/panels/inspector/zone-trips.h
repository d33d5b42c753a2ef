/* The inspector's table of the trips at the selected node, or between two selected ones. */
#pragma once

#include "app/panels/base/panel.h"

#define OW_TYPE_ZONE_TRIPS (ow_zone_trips_get_type())
G_DECLARE_FINAL_TYPE(OwZoneTrips, ow_zone_trips, OW, ZONE_TRIPS, OwPanel)

/* Whether the table is worth offering for the document's selection. */
gboolean ow_zone_trips_apply_to(OwDocument *document);

/* Call it before the popover opens, which then takes the size of the rows. */
void ow_zone_trips_fill(OwZoneTrips *self);
