/* The condition that the user attends to, which need not be the document's. A trip's route is found
 * in the background for each layout that comes on show. An edit drops it. Signal: "changed". */
#pragma once

#include "app/state/layouts/worker.h"
#include "render/map/condition-marks.h"

#define OW_TYPE_SPOTLIGHT (ow_spotlight_get_type())
G_DECLARE_FINAL_TYPE(OwSpotlight, ow_spotlight, OW, SPOTLIGHT, OwWorker)

OwSpotlight *ow_spotlight_new(OwBrowser *browser);

/* Copies @condition, for an @owner who is only compared. With NULL that owner lets go. */
void ow_spotlight_aim(OwSpotlight *self, gconstpointer owner, const OwCondition *condition);

/* Each is NULL if there is none. */
const OwCondition *ow_spotlight_get_condition(OwSpotlight *self);
const OwRoute *ow_spotlight_get_route(OwSpotlight *self);
