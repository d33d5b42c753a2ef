#include "traffic/flow-cache.h"

#include "traffic/equilibrium.h"

struct OwFlowCache {
    OwNetwork *network;

    GMutex turn; /* guards the rest, which is NULL until it is needed */
    OwEquilibrium *equilibrium;
    OwForecast last;
};

void
ow_forecast_clear(OwForecast *forecast)
{
    g_clear_pointer(&forecast->flows, ow_flows_unref);
    g_clear_pointer(&forecast->today, ow_flows_unref);
}

OwFlowCache *
ow_flow_cache_new(const OwNetwork *network)
{
    g_return_val_if_fail(network && ow_network_has_demand(network), NULL);

    OwFlowCache *self = g_atomic_rc_box_new0(OwFlowCache);

    self->network = ow_network_ref(network);
    g_mutex_init(&self->turn);
    return self;
}

OwFlowCache *
ow_flow_cache_ref(OwFlowCache *self)
{
    return g_atomic_rc_box_acquire(self);
}

static void
flow_cache_clear(gpointer data)
{
    OwFlowCache *self = data;

    ow_forecast_clear(&self->last);
    g_clear_pointer(&self->equilibrium, ow_equilibrium_free);
    g_mutex_clear(&self->turn);
    ow_network_unref(self->network);
}

void
ow_flow_cache_unref(OwFlowCache *self)
{
    g_atomic_rc_box_release_full(self, flow_cache_clear);
}

const OwNetwork *
ow_flow_cache_get_network(const OwFlowCache *self)
{
    return self->network;
}

/* Makes *@flows those of @layout. FALSE if cancelled. */
static gboolean
renew(OwFlowCache *self, OwFlows **flows, const OwLayout *layout, OwProgress *progress)
{
    OwFlows *today = self->last.today;

    if (*flows && ow_layout_equal((*flows)->layout, layout))
        return TRUE;
    g_clear_pointer(flows, ow_flows_unref);
    if (today && ow_layout_equal(today->layout, layout))
        *flows = ow_flows_ref(today);
    else if (ow_equilibrium_solve(self->equilibrium, layout, OW_FINE_GAP, progress))
        *flows = ow_equilibrium_dup_flows(self->equilibrium);
    return *flows != NULL;
}

gboolean
ow_flow_cache_find(OwFlowCache *self, const OwLayout *layout, OwForecast *forecast,
                   OwProgress *progress, GError **error)
{
    g_return_val_if_fail(self && forecast && !forecast->flows, FALSE);
    g_return_val_if_fail(layout && layout->n_roads == self->network->n_roads, FALSE);

    g_autoptr(OwLayout) today = ow_layout_new_today(self->network);
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&self->turn);

    if (!ow_equilibrium_check_size(self->network, error))
        return FALSE;
    if (!self->equilibrium)
        self->equilibrium = ow_equilibrium_new(self->network);
    if (!renew(self, &self->last.today, today, progress) ||
        !renew(self, &self->last.flows, layout, progress))
        return ow_progress_check(progress, error);
    *forecast = (OwForecast){ow_flows_ref(self->last.flows), ow_flows_ref(self->last.today)};
    return TRUE;
}
