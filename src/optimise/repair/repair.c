#include "optimise/repair/repair.h"

#include "graph/components.h"
#include "model/bans.h"
#include "optimise/cost/cheapest.h"
#include "optimise/cost/reorient.h"
#include "optimise/repair/widen.h"
#include "solve/diagram/index.h"
#include "solve/reduce/core.h"
#include "solve/reduce/mixed.h"

/* Under bans, the fewest reversals may be out of reach, so the search for them has a limit. */
enum { SECONDS = 5 };

static GArray *
list_flagged(const guint8 *flags, guint n)
{
    GArray *roads = g_array_new(FALSE, FALSE, sizeof(guint));

    for (guint r = 0; r < n; r++)
        if (flags[r])
            g_array_append_val(roads, r);
    return roads;
}

/* Each arc gets a twin that may be reversed at a cost of 1, which is to make the road two-way. */
static gboolean
cover_directed_cuts(const OwMixed *mixed, guint8 *is_chosen, OwProgress *progress)
{
    const OwGraph *graph = mixed->graph;
    g_autoptr(GArray) edges = ow_core_edges_new();
    g_autofree OwFixed *costs = g_new(OwFixed, graph->n_edges + 1);
    g_autofree guint8 *values = ow_bytes_new(graph->n_edges, OW_FORWARD);

    for (guint e = 0; e < graph->n_edges; e++) {
        guint arc = ow_edge_arc(e, mixed->way[e]);

        ow_core_edges_add(edges, graph->tail[arc], ow_graph_head(graph, arc), OW_NONE);
        ow_core_edges_add(edges, graph->tail[arc], ow_graph_head(graph, arc), e);
        costs[e] = 1;
    }

    g_autoptr(OwCore) doubled = ow_core_new(graph->n_nodes, edges, graph->n_edges, NULL);
    g_autoptr(GPtrArray) parts = ow_core_split(doubled);
    for (guint p = 0; p < parts->len; p++) {
        OwCore *part = parts->pdata[p];

        if (!ow_reorient(part, costs, values, progress))
            return FALSE;
        for (guint x = 0; x < part->n_variables; x++)
            is_chosen[mixed->road[ow_literal_variable(part->literal[x])]] |=
                values[x] == OW_BACKWARD;
    }
    return TRUE;
}

static GArray *
widen_ignoring_bans(const OwNetwork *network, OwProgress *progress)
{
    g_autoptr(OwObstacle) obstacle = ow_obstacle_find(network);
    g_autoptr(OwGraph) graph = ow_join_gates(network);
    g_autoptr(OwLayout) layout = ow_layout_new(network);
    g_autofree guint8 *is_chosen = ow_find_bridges(graph, layout->way);
    g_auto(OwMixed) mixed = {0};

    if (obstacle && obstacle->kind == OW_OBSTACLE_DISCONNECTED)
        return NULL;

    /* An open road that is no bridge is as good as two-way: it lies in no directed cut. */
    for (guint r = 0; r < network->n_roads; r++) {
        is_chosen[r] &= layout->way[r] != OW_BOTH;
        if (is_chosen[r] || layout->way[r] == OW_OPEN)
            layout->way[r] = OW_BOTH;
    }
    ow_mixed_init(&mixed, network, layout);
    return cover_directed_cuts(&mixed, is_chosen, progress)
               ? list_flagged(is_chosen, network->n_roads)
               : NULL;
}

static GArray *
widen(const OwNetwork *network, OwRepairOutcome *outcome, OwProgress *progress)
{
    g_autoptr(GArray) needed = widen_ignoring_bans(network, progress);
    gboolean is_least = FALSE;

    *outcome = needed ? OW_REPAIR_IS_LEAST : OW_REPAIR_IS_IMPOSSIBLE;
    if (!needed || !ow_network_has_bans(network))
        return g_steal_pointer(&needed);

    GArray *roads = ow_widen_under_bans(network, needed, &is_least, progress);
    if (!is_least)
        *outcome = roads ? OW_REPAIR_IS_UNPROVEN : OW_REPAIR_IS_BANNED;
    return roads;
}

static GArray *
reverse(const OwNetwork *network, OwRepairOutcome *outcome, OwProgress *progress)
{
    g_autoptr(OwNetwork) unlocked = ow_network_copy(network);
    g_autofree double *costs = g_new0(double, network->n_roads + 1);
    g_autofree guint8 *is_turned = ow_bytes_new(network->n_roads, FALSE);
    OwPrices prices = {.costs = costs};
    gboolean is_proven;

    unlocked->properties.goal.split_streets = TRUE;
    for (guint r = 0; r < network->n_roads; r++) {
        OwRoad *road = &unlocked->roads[r];

        if (road->kind == OW_ROAD_ONE_WAY && road->lock != OW_OPEN && !road->is_fixed) {
            costs[r] = road->lock == OW_FORWARD ? 1 : -1;
            road->lock = OW_OPEN;
        }
    }

    g_autoptr(OwProblem) problem = ow_problem_new_for_trial(unlocked, progress);
    const OwObstacle *obstacle = problem ? ow_problem_get_obstacle(problem) : NULL;

    *outcome = obstacle && obstacle->kind == OW_OBSTACLE_BANS ? OW_REPAIR_IS_BANNED
                                                              : OW_REPAIR_IS_IMPOSSIBLE;
    if (!problem || obstacle)
        return NULL;

    OwProgress timed = ow_progress_within(progress, SECONDS);

    if (ow_network_has_bans(network)) {
        prices.budget = OW_DEFAULT_BUDGET;
        prices.seconds = SECONDS;
        prices.timed = &timed;
    }

    g_autoptr(OwLayout) layout = ow_find_cheapest(problem, &prices, &is_proven, progress);
    if (!layout)
        return NULL;
    *outcome = is_proven ? OW_REPAIR_IS_LEAST : OW_REPAIR_IS_UNPROVEN;
    for (guint r = 0; r < network->n_roads; r++)
        is_turned[r] = costs[r] != 0 && layout->way[r] != network->roads[r].lock;
    return list_flagged(is_turned, network->n_roads);
}

GArray *
ow_seek_repair(const OwNetwork *network, OwRepairKind kind, OwRepairOutcome *outcome,
               OwProgress *progress)
{
    g_return_val_if_fail(network && kind < OW_N_REPAIR_KINDS && outcome, NULL);

    return (kind == OW_REPAIR_WIDEN ? widen : reverse)(network, outcome, progress);
}
