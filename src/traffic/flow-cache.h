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

/* It keeps the latest few equilibria, and starts each further one from the nearest. Threads may
 * share it, and none waits while another solves. */
typedef struct OwFlowCache OwFlowCache;

/* For a @network that has demand, to which it keeps a reference. It serves one layout after
 * another, and holds a single equilibrium. Constant time. */
OwFlowCache *ow_flow_cache_new(const OwNetwork *network);

/* The same for several users. If the network has the traffic of the @earlier cache, which may be
 * NULL, the two share their equilibria from now on. Linear. */
OwFlowCache *ow_flow_cache_new_shared(const OwNetwork *network, const OwFlowCache *earlier);
OwFlowCache *ow_flow_cache_ref(const OwFlowCache *cache);
void ow_flow_cache_unref(OwFlowCache *cache);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwFlowCache, ow_flow_cache_unref)

const OwNetwork *ow_flow_cache_get_network(const OwFlowCache *self);

/* Solves @layout to each of the falling @gaps in turn, but begins no further one after @seconds.
 * Returns how many it has reached, and gives the @flows, which are of the cache's network. Fails
 * with 0 if the trip table is too large, or if it is cancelled. */
guint ow_flow_cache_approach(OwFlowCache *self, const OwLayout *layout, const double *gaps,
                             guint n_gaps, double seconds, OwFlows **flows, OwProgress *progress,
                             GError **error);

/* Fills an empty @forecast for @layout, which may be a plan, at OW_FINE_GAP. Fails likewise. */
gboolean ow_flow_cache_find(OwFlowCache *self, const OwLayout *layout, OwForecast *forecast,
                            OwProgress *progress, GError **error);
