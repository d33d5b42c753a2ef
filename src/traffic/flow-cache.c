#include "traffic/flow-cache.h"

#include "model/differences.h"
#include "traffic/equilibrium.h"

enum { MOST_SHARED = 3 }; /* today, a layout and a proposal; each may take a gigabyte */

typedef struct {
    OwEquilibrium *equilibrium;
    OwFlows *flows;
    double gap; /* that was asked for */
} Solution;

/* Counted. The caches of networks with the same traffic have one between them. */
typedef struct {
    GMutex lock;
    GQueue solutions; /* the last used first */
    guint most;
} Store;

struct OwFlowCache {
    OwNetwork *network;
    Store *store;
    OwFlows *today; /* atomic; NULL until a forecast needs it */
};

void
ow_forecast_clear(OwForecast *forecast)
{
    g_clear_pointer(&forecast->flows, ow_flows_unref);
    g_clear_pointer(&forecast->today, ow_flows_unref);
}

static void
solution_free(gpointer data)
{
    Solution *solution = data;

    g_clear_pointer(&solution->equilibrium, ow_equilibrium_free);
    ow_flows_unref(solution->flows);
    g_free(solution);
}

static Store *
store_new(guint most)
{
    Store *store = g_atomic_rc_box_new0(Store);

    g_mutex_init(&store->lock);
    store->most = most;
    return store;
}

static void
store_clear(gpointer data)
{
    Store *store = data;

    g_queue_clear_full(&store->solutions, solution_free);
    g_mutex_clear(&store->lock);
}

static OwFlowCache *
flow_cache_new(const OwNetwork *network, Store *store)
{
    OwFlowCache *self = g_atomic_rc_box_new0(OwFlowCache);

    self->network = ow_network_ref(network);
    self->store = store;
    return self;
}

OwFlowCache *
ow_flow_cache_new(const OwNetwork *network)
{
    g_return_val_if_fail(network && ow_network_has_demand(network), NULL);

    return flow_cache_new(network, store_new(1));
}

OwFlowCache *
ow_flow_cache_new_shared(const OwNetwork *network, const OwFlowCache *earlier)
{
    g_return_val_if_fail(network && ow_network_has_demand(network), NULL);

    if (earlier && !ow_networks_differ(earlier->network, network, OW_ASPECTS_OF_TRAFFIC))
        return flow_cache_new(network, g_atomic_rc_box_acquire(earlier->store));
    return flow_cache_new(network, store_new(MOST_SHARED));
}

static void
flow_cache_clear(gpointer data)
{
    OwFlowCache *self = data;

    g_clear_pointer(&self->today, ow_flows_unref);
    g_atomic_rc_box_release_full(self->store, store_clear);
    ow_network_unref(self->network);
}

OW_DEFINE_SHARED(OwFlowCache, flow_cache, flow_cache_clear)

const OwNetwork *
ow_flow_cache_get_network(const OwFlowCache *self)
{
    return self->network;
}

/* With the lock held: brings the solution nearest to @layout to the front. NULL if there is none.
 */
static Solution *
use_nearest(Store *store, const OwLayout *layout)
{
    Solution *nearest = NULL;
    guint fewest = G_MAXUINT;

    for (const GList *link = store->solutions.head; link; link = link->next) {
        Solution *solution = link->data;
        guint n = ow_layout_count_differences(solution->flows->layout, layout);

        if (n < fewest) {
            fewest = n;
            nearest = solution;
        }
    }
    if (g_queue_remove(&store->solutions, nearest))
        g_queue_push_head(&store->solutions, nearest);
    return nearest;
}

static gboolean
is_today(const Solution *solution)
{
    g_autoptr(OwLayout) today = ow_layout_new_today(solution->flows->network);

    return ow_layout_equal(solution->flows->layout, today);
}

/* Drops the one used longest ago. Every figure is set against today's, so that stays if it can. */
static void
drop_oldest(Store *store)
{
    guint last = store->solutions.length - 1;

    last -= store->most > 1 && is_today(g_queue_peek_tail(&store->solutions));
    solution_free(g_queue_pop_nth(&store->solutions, last));
}

/* Takes over @solution. Of two for one layout, the finer stays. */
static void
keep(Store *store, Solution *solution)
{
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&store->lock);

    for (const GList *link = store->solutions.head; link; link = link->next) {
        Solution *other = link->data;

        if (ow_layout_equal(other->flows->layout, solution->flows->layout)) {
            g_queue_remove(&store->solutions, other);
            if (other->gap < solution->gap)
                OW_SWAP(Solution *, other, solution);
            solution_free(other);
            break;
        }
    }
    g_queue_push_head(&store->solutions, solution);
    if (store->solutions.length > store->most)
        drop_oldest(store);
}

/* The equilibrium may stem from another edit, whose roads have other names or another today. */
static OwFlows *
dup_flows(const OwFlowCache *self, const OwEquilibrium *equilibrium)
{
    OwFlows *flows = ow_equilibrium_dup_flows(equilibrium);

    ow_network_unref(flows->network);
    flows->network = ow_network_ref(self->network);
    return flows;
}

/* Returns how many of the @gaps are reached already, and gives the @flows if any is. If not, gives
 * an equilibrium to @start from, unless there is none. */
static guint
look_up(const OwFlowCache *self, const OwLayout *layout, const double *gaps, guint n_gaps,
        OwFlows **flows, OwEquilibrium **start)
{
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&self->store->lock);
    Solution *nearest = use_nearest(self->store, layout);
    guint n = 0;

    if (!nearest)
        return 0;
    while (n < n_gaps && nearest->gap <= gaps[n] && ow_layout_equal(nearest->flows->layout, layout))
        n++;
    if (n > 0) {
        *flows = nearest->flows->network == self->network ? ow_flows_ref(nearest->flows)
                                                          : dup_flows(self, nearest->equilibrium);
    } else if (self->store->most > 1) {
        *start = ow_equilibrium_copy(nearest->equilibrium);
    } else {
        *start = g_steal_pointer(&nearest->equilibrium);
        g_queue_clear_full(&self->store->solutions, solution_free);
    }
    return n;
}

guint
ow_flow_cache_approach(OwFlowCache *self, const OwLayout *layout, const double *gaps, guint n_gaps,
                       double seconds, OwFlows **flows, OwProgress *progress, GError **error)
{
    g_return_val_if_fail(self && n_gaps > 0 && flows && !*flows, 0);
    g_return_val_if_fail(layout && layout->n_roads == self->network->n_roads, 0);

    OwProgress patience = ow_progress_within(NULL, seconds);
    g_autoptr(OwEquilibrium) equilibrium = NULL;
    guint n = look_up(self, layout, gaps, n_gaps, flows, &equilibrium);

    if (n > 0 || (!equilibrium && !ow_equilibrium_check_size(self->network, error)))
        return n;
    if (!equilibrium)
        equilibrium = ow_equilibrium_new(self->network);
    do {
        if (!ow_equilibrium_solve(equilibrium, layout, gaps[n++], progress)) {
            ow_progress_check(progress, error);
            return 0;
        }
    } while (n < n_gaps && !ow_progress_is_cancelled(&patience));
    *flows = dup_flows(self, equilibrium);
    keep(self->store,
         g_memdup2(&(Solution){g_steal_pointer(&equilibrium), ow_flows_ref(*flows), gaps[n - 1]},
                   sizeof(Solution)));
    return n;
}

gboolean
ow_flow_cache_find(OwFlowCache *self, const OwLayout *layout, OwForecast *forecast,
                   OwProgress *progress, GError **error)
{
    g_return_val_if_fail(self && layout && forecast && !forecast->flows, FALSE);

    static const double gap = OW_FINE_GAP;

    if (!g_atomic_pointer_get(&self->today)) {
        g_autoptr(OwLayout) as_today = ow_layout_new_today(self->network);
        OwFlows *found = NULL;

        if (!ow_flow_cache_approach(self, as_today, &gap, 1, INFINITY, &found, progress, error))
            return FALSE;
        if (!g_atomic_pointer_compare_and_exchange(&self->today, NULL, found))
            ow_flows_unref(found);
    }

    const OwFlows *today = g_atomic_pointer_get(&self->today);

    if (ow_layout_equal(layout, today->layout))
        forecast->flows = ow_flows_ref(today);
    else if (!ow_flow_cache_approach(self, layout, &gap, 1, INFINITY, &forecast->flows, progress,
                                     error))
        return FALSE;
    forecast->today = ow_flows_ref(today);
    return TRUE;
}
