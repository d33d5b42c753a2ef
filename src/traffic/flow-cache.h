/* The traffic under a layout beside today's, for figures that are to be compared. */
#pragma once

#include "base/progress.h"
#include "traffic/flows.h"

/* All zeros is an empty one. If the layout is today's, both may be the same flows. */
typedef struct {
    OwFlows *flows, *today;
} OwForecast;

void ow_forecast_clear(OwForecast *forecast);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(OwForecast, ow_forecast_clear)

/* Whether the total time differs from today's by more than the errors of both. */
static inline gboolean
ow_forecast_changes_total(const OwForecast *forecast)
{
    return ow_traffic_totals_differ(forecast->flows->totals, forecast->today->totals);
}

/* It solves today once, each further layout from the solution before it, and the same layout not
 * twice running. Threads may share it, and take turns. */
typedef struct OwFlowCache OwFlowCache;

/* For a @network that has demand, to which it keeps a reference. Constant time. */
OwFlowCache *ow_flow_cache_new(const OwNetwork *network);
OwFlowCache *ow_flow_cache_ref(OwFlowCache *self);
void ow_flow_cache_unref(OwFlowCache *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwFlowCache, ow_flow_cache_unref)

const OwNetwork *ow_flow_cache_get_network(const OwFlowCache *self);

/* Fills an empty @forecast for @layout, which may be a plan. Fails if the trip table is too large,
 * or if it is cancelled; the next call then carries on. */
gboolean ow_flow_cache_find(OwFlowCache *self, const OwLayout *layout, OwForecast *forecast,
                            OwProgress *progress, GError **error);
