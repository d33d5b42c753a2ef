/* Two phases take turns. In a sweep the costs stand still, and threads share out the origins to
 * measure the gap and find pairs of segments. Then one thread levels the pairs, many times over. */
#include "traffic/equilibrium.h"

#include "base/parallel.h"
#include "traffic/flows-private.h"
#include "traffic/router.h"
#include "traffic/segment-pairs.h"

enum {
    MOST_ROUTERS = 8,
    LEAST_WORK_FOR_A_ROUTER = 20000, /* in origins times links */
    MOST_FRUITLESS_SWEEPS = 100,
};

struct OwEquilibrium {
    OwAssignment assignment;
    OwSegmentPairs *pairs;
    OwLayout *layout;     /* that the links' costs follow */
    GArray *closed;       /* links that may still have traffic to be taken off */
    gboolean is_loaded;   /* every trip that has a route is on one */
    gboolean is_measured; /* the totals are those of the traffic as it is */
    OwTrafficTotals totals;
    OwOriginGap *gaps; /* of each origin at its last sweep */

    /* How many there are follows from the graph alone, so the sums come out alike everywhere. */
    OwRouter routers[MOST_ROUTERS];
    guint n_routers;
    gboolean uses_one_thread;
};

/* Work for the routers, each of which takes an equal run of the origins. */
typedef struct {
    OwEquilibrium *equilibrium;
    const guint *origins;
    guint n_origins;
    gboolean is_loading; /* or else finding pairs */
    double gap;
    OwProgress *progress;
} Sweep;

gboolean
ow_equilibrium_check_size(const OwNetwork *network, GError **error)
{
    g_return_val_if_fail(network, FALSE);

    if (!ow_network_has_trip_table(network))
        return TRUE;

    const OwDemand *demand = network->properties.demand;
    g_autofree guint8 *is_origin = ow_bytes_new(demand->n_zones, FALSE);
    guint n_origins = 0, n_links = 2 * network->n_roads + demand->n_connectors;

    for (guint i = 0; i < demand->n_trips; i++) {
        n_origins += !is_origin[demand->trips[i].from];
        is_origin[demand->trips[i].from] = TRUE;
    }

    /* Zones are nodes of each origin's tree, even if no link meets them. */
    if ((guint64)n_origins * MAX(n_links, network->n_nodes + demand->n_zones) <=
        OW_MOST_ORIGIN_LINKS)
        return TRUE;
    g_set_error(error, OW_ERROR, OW_ERROR_LIMIT,
                _("The trip table is too large for this network. Origins: %'u. Links: %'u. Their "
                  "product may be at most %'u."),
                n_origins, MAX(n_links, network->n_nodes + demand->n_zones), OW_MOST_ORIGIN_LINKS);
    return FALSE;
}

static gsize
count_sweep_work(const OwEquilibrium *self, guint n_origins)
{
    return (gsize)n_origins * self->assignment.graph->n_links;
}

static OwEquilibrium *
equilibrium_new(const OwTrafficGraph *graph)
{
    OwEquilibrium *self = g_new0(OwEquilibrium, 1);

    ow_assignment_init(&self->assignment, graph);
    self->pairs = ow_segment_pairs_new(graph->n_origins);
    self->layout = ow_layout_new(graph->network);
    memset(self->layout->way, OW_CLOSED, self->layout->n_roads);
    self->closed = g_array_new(FALSE, FALSE, sizeof(guint));
    self->gaps = g_new0(OwOriginGap, graph->n_origins + 1);
    self->n_routers = (guint)CLAMP(
        count_sweep_work(self, graph->n_origins) / LEAST_WORK_FOR_A_ROUTER, 1, MOST_ROUTERS);
    for (guint i = 0; i < self->n_routers; i++)
        ow_router_init(&self->routers[i], &self->assignment);
    return self;
}

OwEquilibrium *
ow_equilibrium_new(const OwNetwork *network)
{
    g_return_val_if_fail(network && ow_network_has_demand(network), NULL);

    OwTrafficGraph *graph = ow_traffic_graph_new(network);
    OwEquilibrium *self = equilibrium_new(graph);

    ow_traffic_graph_unref(graph);
    return self;
}

void
ow_equilibrium_free(OwEquilibrium *self)
{
    for (guint i = 0; i < self->n_routers; i++)
        ow_router_clear(&self->routers[i]);
    ow_assignment_clear(&self->assignment);
    ow_segment_pairs_free(self->pairs);
    ow_layout_unref(self->layout);
    g_array_unref(self->closed);
    g_free(self->gaps);
    g_free(self);
}

OwEquilibrium *
ow_equilibrium_copy(const OwEquilibrium *self)
{
    OwEquilibrium *copy = equilibrium_new(self->assignment.graph);

    copy->uses_one_thread = self->uses_one_thread;
    ow_equilibrium_assign(copy, self);
    return copy;
}

void
ow_equilibrium_assign(OwEquilibrium *self, const OwEquilibrium *source)
{
    g_return_if_fail(self != source && self->assignment.graph == source->assignment.graph);

    ow_assignment_copy_from(&self->assignment, &source->assignment);
    ow_segment_pairs_copy_from(self->pairs, source->pairs);
    memcpy(self->layout->way, source->layout->way, source->layout->n_roads);
    g_array_append_vals(g_array_set_size(self->closed, 0), source->closed->data,
                        source->closed->len);
    memcpy(self->gaps, source->gaps, self->assignment.graph->n_origins * sizeof *self->gaps);
    self->is_loaded = source->is_loaded;
    self->is_measured = source->is_measured;
    self->totals = source->totals;
}

const OwNetwork *
ow_equilibrium_get_network(const OwEquilibrium *self)
{
    return self->assignment.graph->network;
}

void
ow_equilibrium_use_one_thread(OwEquilibrium *self)
{
    self->uses_one_thread = TRUE;
}

static void
sweep_piece(guint piece, gpointer data)
{
    const Sweep *sweep = data;
    OwEquilibrium *self = sweep->equilibrium;
    OwRouter *router = &self->routers[piece];
    guint end = (piece + 1) * sweep->n_origins / self->n_routers;

    for (guint i = piece * sweep->n_origins / self->n_routers;
         i < end && !ow_progress_is_cancelled(sweep->progress); i++) {
        guint origin = sweep->origins[i];

        if (!sweep->is_loading)
            self->gaps[origin] = ow_router_find_pairs(router, origin, sweep->gap);
        else
            self->gaps[origin].excess = ow_router_load(router, origin, self->closed) ? INFINITY : 0;
    }
}

/* Returns whether the routers changed any flow, and so the costs that they went by. */
static gboolean
run_sweep(Sweep *sweep)
{
    OwEquilibrium *self = sweep->equilibrium;
    OwAssignment *assignment = &self->assignment;
    gboolean has_changed = FALSE;

    if (self->uses_one_thread ||
        count_sweep_work(self, sweep->n_origins) < 2 * LEAST_WORK_FOR_A_ROUTER)
        for (guint piece = 0; piece < self->n_routers; piece++)
            sweep_piece(piece, sweep);
    else
        ow_run_in_parallel(self->n_routers, sweep_piece, sweep);

    for (OwRouter *router = self->routers; router < self->routers + self->n_routers; router++) {
        ow_segment_pairs_add(self->pairs, router->found);
        g_array_set_size(router->found, 0);
        for (guint link = 0; router->has_added && link < assignment->graph->n_links; link++) {
            if (router->added[link] != 0)
                ow_assignment_add_flow(assignment, link, router->added[link]);
            router->added[link] = 0;
        }
        has_changed |= router->has_added;
        router->has_added = FALSE;
    }
    return has_changed;
}

static void
follow_layout(OwEquilibrium *self, const OwLayout *layout)
{
    OwAssignment *assignment = &self->assignment;

    for (guint road = 0; road < layout->n_roads; road++) {
        if (layout->way[road] == self->layout->way[road])
            continue;
        ow_assignment_set_way(assignment, road, layout->way[road]);
        for (OwWay direction = OW_FORWARD; direction <= OW_BACKWARD; direction++) {
            guint arc = ow_edge_arc(road, direction);

            if (ow_arc_is_usable(self->layout->way, arc) && !ow_arc_is_usable(layout->way, arc))
                g_array_append_val(self->closed, assignment->graph->arc_link[arc]);
        }
        self->layout->way[road] = layout->way[road];
        self->is_loaded = self->is_measured = FALSE;
    }
}

/* The origins come in several lots, each of which sees the jams that those before it made. */
static gboolean
load(OwEquilibrium *self, guint *origins, OwProgress *progress)
{
    guint n_origins = self->assignment.graph->n_origins, n_lots = 8;

    for (guint lot = 0; lot < n_lots; lot++) {
        Sweep sweep = {self, origins, .is_loading = TRUE, .progress = progress};

        for (guint origin = lot; origin < n_origins; origin += n_lots)
            origins[sweep.n_origins++] = origin;
        run_sweep(&sweep);
    }
    ow_segment_pairs_prune(self->pairs, &self->assignment);
    if (ow_progress_is_cancelled(progress))
        return FALSE;
    g_array_set_size(self->closed, 0);
    return self->is_loaded = TRUE;
}

static OwOriginGap
add_up_gaps(const OwEquilibrium *self, const guint *origins, guint n_origins)
{
    OwOriginGap sum = {0};

    for (guint i = 0; i < n_origins; i++) {
        sum.least_cost += self->gaps[origins[i]].least_cost;
        sum.excess += self->gaps[origins[i]].excess;
        sum.astray += self->gaps[origins[i]].astray;
    }
    return sum;
}

gboolean
ow_equilibrium_solve(OwEquilibrium *self, const OwLayout *layout, double gap, OwProgress *progress)
{
    g_return_val_if_fail(self && layout && layout->n_roads == self->layout->n_roads, FALSE);

    OwAssignment *assignment = &self->assignment;
    guint n_origins = assignment->graph->n_origins, n_fruitless = 0;
    g_autofree guint *origins = ow_indices_new(n_origins, 0);
    double best = INFINITY;

    gap = MAX(gap, OW_LEAST_GAP);
    follow_layout(self, layout);
    if (self->is_measured && self->totals.gap <= gap)
        return TRUE;
    self->is_measured = FALSE;
    if (!self->is_loaded && !load(self, origins, progress))
        return FALSE;

    for (guint origin = 0; origin < n_origins; origin++)
        origins[origin] = origin;
    for (;;) {
        Sweep sweep = {self, origins, n_origins, .gap = gap, .progress = progress};

        for (guint link = 0; link < assignment->graph->n_links; link++)
            ow_assignment_set_flow(assignment, link, assignment->links[link].flow);

        gboolean has_changed = run_sweep(&sweep);
        OwOriginGap sum = add_up_gaps(self, origins, n_origins);
        double reached = sum.excess == 0 ? 0 : sum.excess / sum.least_cost;

        n_fruitless = reached < 0.99 * best ? 0 : n_fruitless + 1;
        best = n_fruitless == 0 ? reached : best;
        if (!ow_progress_report(progress, CLAMP(log(best) / log(MIN(gap, 0.1)), 0, 1)))
            return FALSE;
        if ((reached <= gap && !has_changed) || n_fruitless == MOST_FRUITLESS_SWEEPS) {
            self->totals = ow_traffic_totals_add_up(assignment, sum.least_cost, sum.excess);
            return self->is_measured = TRUE;
        }
        if (sum.excess > 0)
            ow_segment_pairs_level(self->pairs, assignment,
                                   MAX(0.001 * sum.excess, 0.1 * gap * sum.least_cost) / sum.astray,
                                   2 * count_sweep_work(self, n_origins));
        ow_segment_pairs_prune(self->pairs, assignment);
    }
}

OwTrafficTotals
ow_equilibrium_get_totals(const OwEquilibrium *self)
{
    g_warn_if_fail(self->is_measured);

    return self->totals;
}

OwFlows *
ow_equilibrium_dup_flows(const OwEquilibrium *self)
{
    g_return_val_if_fail(self && self->is_measured, NULL);

    return ow_flows_new(&self->assignment, self->layout, self->totals);
}

OwFlows *
ow_find_flows(const OwNetwork *network, const OwLayout *layout, double gap, OwProgress *progress,
              GError **error)
{
    if (!ow_equilibrium_check_size(network, error))
        return NULL;

    g_autoptr(OwEquilibrium) equilibrium = ow_equilibrium_new(network);
    gboolean is_solved = ow_equilibrium_solve(equilibrium, layout, gap, progress);

    return ow_progress_check(progress, error) && is_solved ? ow_equilibrium_dup_flows(equilibrium)
                                                           : NULL;
}
