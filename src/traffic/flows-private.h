/* Reads the results off an assignment. */
#pragma once

#include "traffic/assignment.h"
#include "traffic/flows.h"

/* Rounding allows no less. */
#define OW_LEAST_GAP 1e-15

/* From the sums of OwOriginGap over all origins. Linear in the links and the trips. */
OwTrafficTotals ow_traffic_totals_add_up(const OwAssignment *assignment, double least_cost,
                                         double excess);

/* For the caller to unref. Linear in origins times links. */
OwFlows *ow_flows_new(const OwAssignment *assignment, const OwLayout *layout,
                      OwTrafficTotals totals);
