/* Two phases take turns. In a sweep the costs stand still, and threads share out the origins to
 * measure the gap and find pairs of segments. Then one thread levels the pairs, many times over. */
#include "traffic/equilibrium.h"

#include "base/parallel.h"
#include "traffic/flows-private.h"
#include "traffic/levelling.h"
#include "traffic/made-up-demand.h"
#include "traffic/router.h"

enum {
    MOST_ROUTERS = 8,
    LEAST_WORK_FOR_A_ROUTER = 20000, /* in origins times links */
    N_LOTS = 4,                      /* in which trips are first put on routes */
    MOST_PARTIAL_SWEEPS = 4,         /* between two of all origins */
    LEAST_PATIENCE = 2,
    MOST_PATIENCE = 256,
    MOST_FRUITLESS_SWEEPS = 100,
};

struct OwEquilibrium {
    OwAssignment assignment;
    OwSegmentPairs pairs;
    OwLayout *layout;     /* that the links' costs follow */
    GArray *closed;       /* links that may still have traffic to be taken off */
    gboolean has_traffic; /* or has had */
    gboolean is_loaded;   /* every trip that has a route is on one */
    gboolean is_measured; /* the totals are those of the traffic as it is */
    OwTrafficTotals totals;
    OwOriginGap
        *gaps; /* of each origin at its last sweep; a change for it makes the excess infinite */

    /* How many there are follows from the graph alone, so the sums come out alike everywhere. */
    OwRouter routers[MOST_ROUTERS];
    guint n_routers;
    gboolean uses_one_thread;
};

/* Work for the routers, each of which takes an equal run of the origins. */
typedef struct {
    OwEquilibrium *equilibrium;
    guint *origins;
    guint n_origins;
    gboolean is_loading; /* or else finding pairs */
    double gap;
    guint patience; /* the most work of the levelling after it, as a multiple of its own */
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
    ow_segment_pairs_init(&self->pairs, graph->n_origins);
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

    OwDemand *made_up = ow_network_has_trip_table(network) ? NULL : ow_demand_make_up(network);
    g_autoptr(OwTrafficGraph) graph =
        ow_traffic_graph_new(network, made_up ? made_up : network->properties.demand);

    graph->made_up = made_up;
    return equilibrium_new(graph);
}

void
ow_equilibrium_free(OwEquilibrium *self)
{
    for (guint i = 0; i < self->n_routers; i++)
        ow_router_clear(&self->routers[i]);
    ow_assignment_clear(&self->assignment);
    ow_segment_pairs_clear(&self->pairs);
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
    ow_segment_pairs_copy_from(&self->pairs, &source->pairs);
    memcpy(self->layout->way, source->layout->way, source->layout->n_roads);
    g_array_append_vals(g_array_set_size(self->closed, 0), source->closed->data,
                        source->closed->len);
    memcpy(self->gaps, source->gaps, self->assignment.graph->n_origins * sizeof *self->gaps);
    self->has_traffic = source->has_traffic;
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
        else if (ow_router_load(router, origin, self->closed))
            self->gaps[origin].excess = INFINITY;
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
        ow_segment_pairs_add(&self->pairs, router->found);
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

/* Makes the next sweep take the origins whose last tree a newly opened @link would improve. */
static void
flag_attracted(OwEquilibrium *self, guint link)
{
    const OwAssignment *assignment = &self->assignment;
    const OwTrafficGraph *graph = assignment->graph;

    for (guint origin = 0; origin < graph->n_origins; origin++) {
        const float *distance = ow_assignment_get_distances(assignment, origin);

        if (distance[graph->tail[link]] + assignment->cost[link] < distance[graph->head[link]])
            self->gaps[origin].excess = INFINITY;
    }
}

static void
follow_layout(OwEquilibrium *self, const OwLayout *layout)
{
    for (guint road = 0; road < layout->n_roads; road++) {
        if (layout->way[road] == self->layout->way[road])
            continue;
        ow_assignment_set_way(&self->assignment, road, layout->way[road]);
        for (OwWay direction = OW_FORWARD; direction <= OW_BACKWARD; direction++) {
            guint arc = ow_edge_arc(road, direction), link = self->assignment.graph->arc_link[arc];
            gboolean was_open = ow_arc_is_usable(self->layout->way, arc);

            if (was_open && !ow_arc_is_usable(layout->way, arc))
                g_array_append_val(self->closed, link);
            else if (!was_open && ow_arc_is_usable(layout->way, arc) && self->has_traffic)
                flag_attracted(self, link);
        }
        self->layout->way[road] = layout->way[road];
        self->is_loaded = self->is_measured = FALSE;
    }
}

/* The origins come in several lots, each of which sees the jams that those before it made. */
static gboolean
load(OwEquilibrium *self, guint *origins, OwProgress *progress)
{
    guint n_origins = self->assignment.graph->n_origins;

    for (guint lot = 0; lot < N_LOTS; lot++) {
        Sweep sweep = {self, origins, .is_loading = TRUE, .progress = progress};

        for (guint origin = lot; origin < n_origins; origin += N_LOTS)
            origins[sweep.n_origins++] = origin;
        run_sweep(&sweep);
    }
    ow_segment_pairs_prune(&self->pairs, &self->assignment);
    if (ow_progress_is_cancelled(progress))
        return FALSE;
    g_array_set_size(self->closed, 0);
    return self->has_traffic = self->is_loaded = TRUE;
}

static OwOriginGap
add_up_gaps(const Sweep *sweep)
{
    OwOriginGap sum = {0};

    for (guint i = 0; i < sweep->n_origins; i++) {
        OwOriginGap own = sweep->equilibrium->gaps[sweep->origins[i]];

        sum.least_cost += own.least_cost;
        sum.excess += own.excess;
        sum.astray += own.astray;
    }
    return sum;
}

/* Lists the origins whose excess was above @bar at their last sweep, and counts them. */
static guint
list_origins_above(const OwEquilibrium *self, double bar, guint *origins)
{
    guint n_listed = 0;

    for (guint origin = 0; origin < self->assignment.graph->n_origins; origin++)
        if (self->gaps[origin].excess > bar)
            origins[n_listed++] = origin;
    return n_listed;
}

/* What is left uneven is a small part of the gap at hand, or of that asked for. */
static void
level(const Sweep *sweep, OwOriginGap sum)
{
    OwEquilibrium *self = sweep->equilibrium;
    double tolerated = MAX(0.001 * sum.excess, 0.1 * sweep->gap * sum.least_cost);

    if (sum.excess > 0)
        ow_level_pairs(&self->pairs, &self->assignment, tolerated / sum.astray,
                       sweep->patience * count_sweep_work(self, sweep->n_origins), sweep->progress);
}

/* The excess above which an origin is worth another sweep at once. Levelling takes off nearly all
 * of it, so that is well above its share of the gap asked for, and not far below the mean. */
static double
find_bar(const Sweep *sweep, OwOriginGap sum)
{
    return MAX(30 * sweep->gap * sum.least_cost / sweep->n_origins,
               0.3 * sum.excess / sweep->equilibrium->assignment.graph->n_origins);
}

/* A few origins often have most of the gap, above all after a small change. They get sweeps of
 * their own, for as long as their excess is above @bar. */
static void
settle_worst(Sweep sweep, double bar)
{
    OwEquilibrium *self = sweep.equilibrium;

    for (guint i = 0; i < MOST_PARTIAL_SWEEPS; i++) {
        sweep.n_origins = list_origins_above(self, bar, sweep.origins);
        if (sweep.n_origins == 0 || sweep.n_origins > 0.8 * self->assignment.graph->n_origins)
            return;
        run_sweep(&sweep);

        OwOriginGap sum = add_up_gaps(&sweep);
        level(&sweep, sum);
        if (i == 0)
            bar = MIN(bar, find_bar(&sweep, sum));
    }
}

gboolean
ow_equilibrium_solve(OwEquilibrium *self, const OwLayout *layout, double gap, OwProgress *progress)
{
    g_return_val_if_fail(self && layout && layout->n_roads == self->layout->n_roads, FALSE);

    guint n_origins = self->assignment.graph->n_origins, n_fruitless = 0;
    g_autofree guint *origins = ow_indices_new(n_origins, 0);
    Sweep sweep = {self, origins, .gap = MAX(gap, OW_LEAST_GAP), .patience = LEAST_PATIENCE,
                   .progress = progress};
    double best = INFINITY, bar = G_MAXDOUBLE;

    follow_layout(self, layout);
    if (self->is_measured && self->totals.gap <= sweep.gap)
        return TRUE;
    self->is_measured = FALSE;
    if (!self->is_loaded && !load(self, origins, progress))
        return FALSE;

    for (;;) {
        settle_worst(sweep, bar);
        ow_assignment_renew_costs(&self->assignment);
        sweep.n_origins = list_origins_above(self, -1, origins);

        gboolean has_changed = run_sweep(&sweep);
        OwOriginGap sum = add_up_gaps(&sweep);
        double reached = sum.excess == 0 ? 0 : sum.excess / sum.least_cost;

        sweep.patience = reached < best / 2 ? MAX(sweep.patience / 2, LEAST_PATIENCE)
                                            : MIN(2 * sweep.patience, MOST_PATIENCE);
        n_fruitless = reached < 0.99 * best ? 0 : n_fruitless + 1;
        best = n_fruitless == 0 ? reached : best;
        if (!ow_progress_report(progress, log(best) / log(MIN(sweep.gap, 0.1))))
            return FALSE;
        if ((reached <= sweep.gap && !has_changed) || n_fruitless == MOST_FRUITLESS_SWEEPS) {
            self->totals = ow_traffic_totals_add_up(&self->assignment, sum.least_cost, sum.excess);
            return self->is_measured = TRUE;
        }
        level(&sweep, sum);
        ow_segment_pairs_prune(&self->pairs, &self->assignment);
        bar = find_bar(&sweep, sum);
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
