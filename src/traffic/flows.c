#include "traffic/flows.h"

#include "traffic/flows-private.h"

static void
flows_clear(gpointer data)
{
    OwFlows *flows = data;

    ow_network_unref(flows->network);
    ow_layout_unref(flows->layout);
    g_free(flows->arcs);
    g_free(flows->connectors);
    g_free(flows->stranded);
}

OW_DEFINE_SHARED(OwFlows, flows, flows_clear)

OwTrafficTotals
ow_traffic_totals_add_up(const OwAssignment *assignment, double least_cost, double excess)
{
    OwTrafficTotals totals = {.gap = excess == 0 ? 0 : excess / least_cost};
    double stiffness = 0; /* the sum of flow squared times slope */

    for (guint link = 0; link < assignment->graph->n_links; link++) {
        const OwTrafficLink *state = &assignment->links[link];

        if (isinf(state->free_cost))
            continue;
        totals.total_time += state->flow * (state->free_time + state->delay);
        totals.objective += state->flow * (state->free_cost + state->delay / (state->power + 1));
        stiffness += state->flow * state->delay * state->power;
    }

    /* The excess bounds the error of the objective, and also the sum of slope times the square of
     * each flow's error. The total time is the objective plus a term whose derivative by a flow is
     * flow times slope, so Cauchy and Schwarz give the rest. Rounding hides a smaller excess. */
    excess = MAX(excess, OW_LEAST_GAP * least_cost);
    totals.error = excess + sqrt(excess * stiffness);

    for (guint i = 0; i < assignment->graph->n_destinations; i++)
        if (assignment->waiting[i] > 0)
            totals.total_time = INFINITY;
    return totals;
}

/* A link's own flow is a running sum, in which rounding leaves a trace of traffic that has gone. */
static OwLinkFlow *
dup_link_flows(const OwAssignment *assignment, const double *sums, const guint *links, guint n)
{
    OwLinkFlow *flows = g_new0(OwLinkFlow, n + 1);

    for (guint i = 0; i < n; i++) {
        const OwTrafficLink *state = &assignment->links[links[i]];
        double flow = sums[links[i]];

        if (!isinf(state->free_cost))
            flows[i] = (OwLinkFlow){flow > OW_LEAST_GAP * assignment->graph->n_trips ? flow : 0,
                                    state->free_time + state->delay, state->capacity};
    }
    return flows;
}

static gint
compare_stranded(gconstpointer a, gconstpointer b)
{
    return ow_compare_doubles(&((const OwStrandedTrips *)b)->count,
                              &((const OwStrandedTrips *)a)->count);
}

static void
list_stranded(OwFlows *flows, const OwAssignment *assignment)
{
    const OwTrafficGraph *graph = assignment->graph;
    const OwZone *zones = graph->demand->zones;
    GArray *list = g_array_new(FALSE, FALSE, sizeof(OwStrandedTrips));

    for (const OwOrigin *from = graph->origins; from < graph->origins + graph->n_origins; from++) {
        for (guint i = from->first; i < from->end; i++) {
            OwStrandedTrips trips = {zones[from->zone].id, zones[graph->destinations[i].zone].id,
                                     assignment->waiting[i]};

            if (trips.count > 0)
                g_array_append_val(list, trips);
        }
    }
    g_array_sort(list, compare_stranded);
    flows->n_stranded = list->len;
    flows->stranded = (gpointer)g_array_free(list, FALSE);
}

OwFlows *
ow_flows_new(const OwAssignment *assignment, const OwLayout *layout, OwTrafficTotals totals)
{
    const OwTrafficGraph *graph = assignment->graph;
    OwFlows *flows = g_atomic_rc_box_new0(OwFlows);
    g_autofree double *sums = g_new0(double, graph->n_links + 1);

    for (guint origin = 0; origin < graph->n_origins; origin++) {
        const double *own = ow_assignment_get_flows(assignment, origin);

        for (guint link = 0; link < graph->n_links; link++)
            sums[link] += own[link];
    }
    flows->network = ow_network_ref(graph->network);
    flows->layout = ow_layout_copy(layout);
    flows->totals = totals;
    flows->arcs = dup_link_flows(assignment, sums, graph->arc_link, 2 * layout->n_roads);
    flows->connectors =
        dup_link_flows(assignment, sums, graph->connector_link, graph->demand->n_connectors);
    flows->n_trips = graph->n_trips;
    list_stranded(flows, assignment);
    return flows;
}
