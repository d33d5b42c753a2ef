#include "app/state/measures/spotlight.h"

#include "app/state/document/condition-edits.h"
#include "measure/routes.h"
#include "measure/scorer.h"

typedef struct {
    OwNetwork *network;
    OwLayout *layout;
    OwCondition *condition;
    OwRoute route;
} Focus;

struct _OwSpotlight {
    OwWorker worker;

    gconstpointer owner;
    Focus focus;
};

static void
focus_clear(gpointer data)
{
    Focus *focus = data;

    g_clear_pointer(&focus->network, ow_network_unref);
    g_clear_pointer(&focus->layout, ow_layout_unref);
    g_clear_pointer(&focus->condition, g_free);
    g_clear_pointer(&focus->route.arcs, g_array_unref);
}

/* The trip keeps to the roads, so it may not pass through gates. */
static void
route_work(gpointer data, OwProgress *progress)
{
    Focus *focus = data;
    const guint *places = focus->condition->nodes;
    OwRoute *route = &focus->route;
    g_autoptr(OwNetwork) network = ow_network_copy(focus->network);
    g_autoptr(OwLayout) layout = ow_layout_copy(focus->layout);
    g_autoptr(GArray) roads = g_array_new(FALSE, FALSE, sizeof(guint));

    *route =
        (OwRoute){.start = places[OW_TRIP_FROM], .end = places[OW_TRIP_TO], .leg = OW_LEG_BACK};
    for (guint v = 0; v < network->n_nodes; v++)
        network->nodes[v].is_gate = FALSE;

    g_autoptr(OwScorer) scorer = ow_scorer_new(network, FALSE);

    for (guint i = OW_TRIP_AVOIDED; i < focus->condition->n_nodes; i++)
        OW_FOR_ARCS (scorer->graph, places[i], arc)
            if (places[i] != route->start)
                layout->way[ow_arc_edge(arc)] = OW_CLOSED;
    route->length = ow_scorer_find_route(scorer, layout, route->start, route->end, roads);
    ow_route_follow(route, network, roads);
}

static void
route_done(gpointer self, gpointer data)
{
    OW_SWAP(OwRoute, OW_SPOTLIGHT(self)->focus.route, ((Focus *)data)->route);
    ow_worker_announce(self);
}

static const OwJobKind route_kind = {route_work, route_done, focus_clear, sizeof(Focus),
                                     OW_JOB_BRIEF};

static Focus
focus_new(OwSpotlight *self, const OwCondition *condition)
{
    return (Focus){.network = ow_network_ref(ow_browser_get_network(self->worker.browser)),
                   .layout = ow_layout_ref(ow_browser_get_layout(self->worker.browser)),
                   .condition = ow_condition_dup(condition)};
}

static void
set_focus(OwSpotlight *self, const OwCondition *condition)
{
    Focus focus = condition ? focus_new(self, condition) : (Focus){0};

    ow_job_cancel(&self->worker.job);
    focus_clear(&self->focus);
    self->focus = focus;
    if (focus.condition && focus.condition->kind == OW_CONDITION_TRIP) {
        Focus wanted = focus_new(self, focus.condition);

        ow_job_start(&self->worker.job, &route_kind, self, &wanted);
    }
    ow_worker_announce(self);
}

static void
follow(OwSpotlight *self)
{
    if (!self->focus.condition)
        return;
    if (self->focus.network != ow_browser_get_network(self->worker.browser))
        set_focus(self, NULL);
    else if (self->focus.layout != ow_browser_get_layout(self->worker.browser))
        set_focus(self, self->focus.condition);
}

static void
spotlight_clear(OwSpotlight *self)
{
    focus_clear(&self->focus);
}

OW_DEFINE_WORKER(OwSpotlight, ow_spotlight, spotlight_clear, NULL)

OwSpotlight *
ow_spotlight_new(OwBrowser *browser)
{
    return ow_worker_new(OW_TYPE_SPOTLIGHT, browser, G_CALLBACK(follow));
}

void
ow_spotlight_aim(OwSpotlight *self, gconstpointer owner, const OwCondition *condition)
{
    const OwCondition *present = ow_spotlight_get_condition(self);

    if (!condition && (owner != self->owner || !present))
        return;
    self->owner = owner;
    if (!condition || !present || !ow_condition_equal(condition, present))
        set_focus(self, condition);
}

const OwCondition *
ow_spotlight_get_condition(OwSpotlight *self)
{
    return self->focus.network == ow_browser_get_network(self->worker.browser)
               ? self->focus.condition
               : NULL;
}

const OwRoute *
ow_spotlight_get_route(OwSpotlight *self)
{
    return ow_spotlight_get_condition(self) && self->focus.route.arcs ? &self->focus.route : NULL;
}
