/* For a network without a layout, the fewest roads to turn round or to widen so that it has one.
 * Signal: "changed". */
#pragma once

#include "app/state/layouts/worker.h"
#include "optimise/repair/repair.h"

#define OW_TYPE_REPAIRER (ow_repairer_get_type())
G_DECLARE_FINAL_TYPE(OwRepairer, ow_repairer, OW, REPAIRER, OwWorker)

typedef struct {
    OwNetwork *network; /* as it would be; NULL if this kind of change does not help */
    OwLayout *layout;
    GArray *roads; /* that it alters */
    char *where;   /* their names, or NULL if they have none */
    OwRepairOutcome outcome;
    gboolean suffices; /* streets can still stand in the way */
} OwRepair;

OwRepairer *ow_repairer_new(OwBrowser *browser);

/* Lends it until the next signal. */
const OwRepair *ow_repairer_get(OwRepairer *self, OwRepairKind kind);
