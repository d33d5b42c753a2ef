/* Opens roads to decide, which searches the network, and commits that edit. Another edit stops it.
 * Signals: "changed" when it starts or ends, and then "decided" unless it was stopped. */
#pragma once

#include "app/state/layouts/worker.h"
#include "model/edit/decide.h"

#define OW_TYPE_DECIDER (ow_decider_get_type())
G_DECLARE_FINAL_TYPE(OwDecider, ow_decider, OW, DECIDER, OwWorker)

OwDecider *ow_decider_new(OwBrowser *browser);

/* Of the selected roads, or else of the area, which it selects. */
void ow_decider_start(OwDecider *self, OwDecision decision);

/* Lends what the last decision came to. */
const OwDecided *ow_decider_get_outcome(OwDecider *self);
