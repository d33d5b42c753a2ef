#include "app/state/measures/trip.h"

#include "measure/routes.h"
#include "measure/scorer.h"
#include "model/plan/changes.h"

typedef struct {
    OwNetwork *network;
    OwLayout *layout;
    guint ends[OW_N_LEGS]; /* where each leg starts */
    OwRoute routes[OW_N_LEGS][OW_N_ROUTE_KINDS];
} Routing;

struct _OwTrip {
    OwWorker worker;

    Routing routing;
};

static void
routing_clear(gpointer data)
{
    Routing *routing = data;

    g_clear_pointer(&routing->network, ow_network_unref);
    g_clear_pointer(&routing->layout, ow_layout_unref);
    for (OwLeg leg = 0; leg < OW_N_LEGS; leg++)
        for (OwRouteKind kind = 0; kind < OW_N_ROUTE_KINDS; kind++)
            g_clear_pointer(&routing->routes[leg][kind].arcs, g_array_unref);
}

static void
routing_work(gpointer data, OwProgress *progress)
{
    Routing *routing = data;
    g_autoptr(OwScorer) scorer = ow_scorer_new(routing->network, FALSE);
    g_autoptr(OwLayout) today = ow_layout_new_today(routing->network);
    guint n_kinds = ow_network_has_today(routing->network) ? OW_N_ROUTE_KINDS : OW_ROUTE_TODAY;

    for (OwLeg leg = 0; leg < OW_N_LEGS; leg++) {
        for (OwRouteKind kind = 0; kind < n_kinds; kind++) {
            OwRoute *route = &routing->routes[leg][kind];
            g_autoptr(GArray) roads = g_array_new(FALSE, FALSE, sizeof(guint));

            *route =
                (OwRoute){.start = routing->ends[leg],
                          .end = routing->ends[leg == OW_LEG_THERE ? OW_LEG_BACK : OW_LEG_THERE],
                          .leg = leg,
                          .is_today = kind == OW_ROUTE_TODAY};
            route->length = ow_scorer_find_route(scorer, route->is_today ? today : routing->layout,
                                                 route->start, route->end, roads);
            ow_route_follow(route, routing->network, roads);
        }
    }
}

static void
routing_done(gpointer self, gpointer data)
{
    OW_SWAP(Routing, OW_TRIP(self)->routing, *(Routing *)data);
    ow_worker_announce(self);
}

static const OwJobKind routing_kind = {routing_work, routing_done, routing_clear, sizeof(Routing),
                                       OW_JOB_BRIEF};

static Routing
routing_new(OwTrip *self, guint from, guint to)
{
    return (Routing){.network = ow_network_ref(ow_browser_get_network(self->worker.browser)),
                     .layout = ow_layout_ref(ow_browser_get_layout(self->worker.browser)),
                     .ends = {from, to}};
}

void
ow_trip_set_ends(OwTrip *self, guint from, guint to)
{
    ow_job_cancel(&self->worker.job);
    routing_clear(&self->routing);
    self->routing = routing_new(self, from, to);
    if (from != OW_NONE && to != OW_NONE) {
        Routing wanted = routing_new(self, from, to);
        ow_job_start(&self->worker.job, &routing_kind, self, &wanted);
    }
    ow_worker_announce(self);
}

static void
follow(OwTrip *self)
{
    const OwNetwork *network = ow_browser_get_network(self->worker.browser);
    guint from = self->routing.ends[OW_LEG_THERE], to = self->routing.ends[OW_LEG_BACK];

    if (from == OW_NONE || (network == self->routing.network &&
                            ow_browser_get_layout(self->worker.browser) == self->routing.layout))
        return;

    g_autofree guint *now = ow_network_match_nodes(self->routing.network, network);
    ow_trip_set_ends(self, now[from], to == OW_NONE || now[from] == OW_NONE ? OW_NONE : now[to]);
}

static void
forget(OwTrip *self)
{
    ow_trip_set_ends(self, OW_NONE, OW_NONE);
}

static void
trip_clear(OwTrip *self)
{
    routing_clear(&self->routing);
}

OW_DEFINE_WORKER(OwTrip, ow_trip, trip_clear, NULL)

OwTrip *
ow_trip_new(OwBrowser *browser)
{
    OwTrip *self = ow_worker_new(OW_TYPE_TRIP, browser, G_CALLBACK(follow));

    self->routing.ends[OW_LEG_THERE] = self->routing.ends[OW_LEG_BACK] = OW_NONE;
    ow_watch(ow_browser_get_document(browser), "replaced", forget, self);
    return self;
}

guint
ow_trip_get_end(OwTrip *self, OwLeg leg)
{
    return self->routing.ends[leg];
}

const OwRoute *
ow_trip_get_route(OwTrip *self, OwLeg leg, OwRouteKind kind)
{
    const OwRoute *route = &self->routing.routes[leg][kind];

    return route->arcs ? route : NULL;
}
