#include "optimise/cost/cheapest.h"

#include "optimise/cost/anneal-costs.h"
#include "optimise/cost/reorient.h"
#include "solve/diagram/folds.h"
#include "solve/list/subcore.h"
#include "solve/reduce/problem-private.h"
#include "solve/reduce/sweep.h"

#include <math.h>

/* Diagrams leave the rest of the time for a greedy layout, in case they are not done by then. */
#define DIAGRAMS_SHARE_OF_TIME 0.8

/* Of the time for searching, the most that goes on the network without its bans. */
#define UNBANNED_SHARE_OF_TIME 0.25

typedef struct {
    const OwProblem *problem;
    const OwPrices *prices;
    OwFixed *road_costs; /* what backward costs more than forward */
    OwFixed *costs;      /* the same for each variable of the reduction */
    guint8 *values;      /* of those; OW_OPEN in a part for which there was no time */
    GRand *rand;
    gboolean is_proven;
    gboolean has_open_turns; /* some part with turns got no diagram */
    gboolean is_spoilt;      /* cancelled before some part had a solution */
    OwProgress *progress;
    OwProgress *timed, *timed_for_diagrams; /* which also stop when their time is up */
    OwProgress searching;                   /* the same, for searching one reduction */
} Search;

/* What costs more backward costs less so when flipped. */
static int
sign_of(guint literal)
{
    return ow_literal_is_flipped(literal) ? -1 : 1;
}

static OwFixed *
costs_of(const Search *self, const OwCore *part)
{
    OwFixed *costs = g_new(OwFixed, part->n_variables);

    for (guint x = 0; x < part->n_variables; x++)
        costs[x] = self->costs[ow_literal_variable(part->literal[x])] * sign_of(part->literal[x]);
    return costs;
}

/* Whether every variable has its cheaper value, which needs no proof. */
static gboolean
is_ideal(const OwFixed *costs, const guint8 *values, guint n)
{
    for (guint x = 0; x < n; x++)
        if (values[x] == OW_FORWARD ? costs[x] < 0 : costs[x] > 0)
            return FALSE;
    return TRUE;
}

/* Frees the variables around a random node, and gives them their best values by a diagram. */
static void
improve_somewhere(const OwCore *part, const OwFixed *costs, guint8 *values, GRand *rand)
{
    guint variables[OW_MAX_SUBCORE_VARIABLES],
        n = ow_subcore_find_variables_near(part, g_rand_int_range(rand, 0, part->graph->n_nodes),
                                           variables);
    double local_costs[OW_MAX_SUBCORE_VARIABLES];
    guint8 local_values[OW_MAX_SUBCORE_VARIABLES];
    OwFixed change = 0;

    if (n == 0)
        return;

    g_autoptr(OwCore) subcore = ow_subcore_new(part, variables, n, values);
    g_autoptr(OwDiagram) diagram = ow_diagram_new(subcore, G_MAXSIZE, NULL);

    /* A trace of noise breaks ties differently each time, so that the search can drift. */
    for (guint i = 0; i < n; i++)
        local_costs[i] = (double)costs[variables[i]] * (1 + 1e-12 * g_rand_double(rand));
    ow_diagram_find_cheapest(diagram, local_costs, local_values);
    for (guint i = 0; i < n; i++)
        change += costs[variables[i]] * (local_values[i] - values[variables[i]]);

    /* The noise of a large cost can outweigh a small one. */
    for (guint i = 0; change <= 0 && i < n; i++)
        values[variables[i]] = local_values[i];
}

static void
search(Search *self, const OwCore *part, const OwFixed *costs, guint8 *values, gboolean is_last)
{
    /* Parts come smallest first, and any but the last gets a small share of the time. */
    OwProgress timed = ow_progress_share(&self->searching, is_last ? 1 : 0.125);

    while (ow_progress_report_time(&timed))
        improve_somewhere(part, costs, values, self->rand);
}

static void
keep_values(Search *self, const OwCore *part, const guint8 *values)
{
    for (guint x = 0; x < part->n_variables; x++)
        ow_literal_assign(part->literal[x], self->values, values[x]);
}

static void
solve_by_reorienting(Search *self, const OwCore *part)
{
    g_autofree OwFixed *costs = costs_of(self, part);
    g_autofree guint8 *values = ow_bytes_new(part->n_variables, OW_FORWARD);

    self->is_proven &= ow_reorient(part, costs, values, self->timed);
    self->is_spoilt |= ow_progress_is_cancelled(self->progress);
    keep_values(self, part, values);
}

static void
solve_by_diagram_or_search(Search *self, const OwCore *given, gboolean is_last)
{
    g_autoptr(OwCore) swept = ow_core_sweep(given, self->timed_for_diagrams);
    gboolean is_swept = !ow_progress_is_cancelled(self->timed_for_diagrams);
    const OwCore *part = is_swept ? swept : given;
    g_autofree OwFixed *costs = costs_of(self, part);
    g_autofree guint8 *values = ow_bytes_new(part->n_variables, OW_FORWARD);
    g_autoptr(OwDiagram) diagram =
        is_swept ? ow_diagram_new(part, self->prices->budget, self->timed_for_diagrams) : NULL;

    if (!diagram && ow_core_has_turns(part)) {
        self->has_open_turns = TRUE;
        return;
    }

    gboolean is_solved = diagram || ow_choose_greedily(part, costs, values, self->timed);

    self->is_spoilt |= ow_progress_is_cancelled(self->progress);
    if (!is_solved || self->is_spoilt) {
        self->is_proven = FALSE;
        return;
    }
    if (diagram) {
        ow_diagram_find_cheapest_exactly(diagram, costs, values);
    } else if (!is_ideal(costs, values, part->n_variables)) {
        self->is_proven = FALSE;
        if (is_swept)
            search(self, part, costs, values, is_last);
    }
    keep_values(self, part, values);
}

/* NOLINTBEGIN(misc-no-recursion): one level deep, since the network it asks about has no bans */

static OwLayout *
find_cheapest_without_bans(const Search *self, gboolean *is_proven)
{
    g_autoptr(OwNetwork) network = ow_network_copy(self->problem->network);
    OwPrices prices = *self->prices;
    OwProgress half = ow_progress_share(prices.timed, 0.5);

    network->properties.n_bans = 0;
    prices.seconds *= UNBANNED_SHARE_OF_TIME;
    prices.timed = prices.timed ? &half : NULL;

    g_autoptr(OwProblem) problem = ow_problem_new_for_trial(network, self->progress);
    return problem ? ow_find_cheapest(problem, &prices, is_proven, self->progress) : NULL;
}

/* Anneals from near the cheapest layout without the bans. They make nothing cheaper, so to match
 * that is a proof. NULL if cancelled. */
static OwLayout *
search_under_bans(Search *self, const OwReduction *reduction)
{
    gboolean is_bound = FALSE;
    g_autoptr(OwLayout) unbanned = find_cheapest_without_bans(self, &is_bound);
    g_autoptr(OwLayout) start =
        unbanned ? ow_problem_find_layout_near(self->problem, unbanned, self->progress) : NULL;

    if (!start)
        return NULL;

    OwFixed goal = ow_layout_add_costs(unbanned, self->road_costs);
    OwLayout *layout = ow_anneal_costs(
        &(OwCostAnnealing){self->problem->network, reduction, self->road_costs, goal, self->rand},
        start, &self->searching);

    self->is_proven &= is_bound && ow_layout_add_costs(layout, self->road_costs) == goal;
    return layout;
}

/* Parts are independent, so those left open can follow any layout. Returns FALSE if cancelled. */
static gboolean
fill_open_parts(Search *self, const OwReduction *reduction)
{
    if (!memchr(self->values, OW_OPEN, reduction->n_variables))
        return TRUE;

    g_autoptr(OwLayout) any = self->has_open_turns ? search_under_bans(self, reduction)
                              : reduction->witness
                                  ? ow_layout_ref(reduction->witness)
                                  : ow_problem_find_layout(self->problem, self->progress);

    for (guint r = 0; any && r < any->n_roads; r++) {
        guint literal = reduction->literal[r];

        if (literal != OW_NONE && self->values[ow_literal_variable(literal)] == OW_OPEN)
            ow_literal_assign(literal, self->values, any->way[r]);
    }
    return any != NULL;
}

static OwLayout *
solve_reduction(Search *self, const OwReduction *reduction)
{
    g_autofree OwFixed *costs = self->costs = g_new0(OwFixed, reduction->n_variables + 1);
    g_autofree guint8 *values = self->values = ow_bytes_new(reduction->n_variables, OW_FORWARD);

    for (guint r = 0; r < reduction->settled->n_roads; r++)
        if (reduction->literal[r] != OW_NONE)
            costs[ow_literal_variable(reduction->literal[r])] +=
                self->road_costs[r] * sign_of(reduction->literal[r]);
    for (guint p = 0; p < reduction->parts->len && !self->is_spoilt; p++) {
        const OwCore *part = reduction->parts->pdata[p];

        for (guint x = 0; x < part->n_variables; x++)
            values[ow_literal_variable(part->literal[x])] = OW_OPEN;
        if (part->may_be_source || ow_core_has_streets(part) || ow_core_has_turns(part))
            solve_by_diagram_or_search(self, part, p + 1 == reduction->parts->len);
        else
            solve_by_reorienting(self, part);
    }
    self->is_spoilt = self->is_spoilt || !fill_open_parts(self, reduction);
    return self->is_spoilt ? NULL : ow_reduction_expand(reduction, reduction->literal, values);
}

/* For each road, what backward costs more than forward, and in @is_exact whether nothing was
 * rounded. */
static OwFixed *
find_road_costs(const OwPrices *prices, guint n_roads, gboolean *is_exact)
{
    OwFixed *costs = g_new0(OwFixed, n_roads + 1);
    const double *forward = prices->forward_costs;
    double total = 0;

    for (guint r = 0; r < n_roads; r++)
        total += fabs(prices->costs[r]) + (forward ? fabs(forward[r]) : 0);

    OwFixedScale scale = ow_fixed_scale_for(total);
    for (guint r = 0; r < n_roads; r++) {
        costs[r] = ow_fixed_from_double(&scale, prices->costs[r]);
        costs[r] -= forward ? ow_fixed_from_double(&scale, forward[r]) : 0;
    }
    *is_exact = scale.is_exact;
    return costs;
}

static OwLayout *
solve_problem(Search *self)
{
    guint n_reductions = self->problem->n_reductions;
    OwLayout *best = NULL;
    OwFixed least = 0;

    for (guint i = 0; i < n_reductions && !self->is_spoilt; i++) {
        if (best && ow_progress_is_cancelled(self->timed)) {
            self->is_proven = FALSE;
            break;
        }
        self->searching = ow_progress_within(self->timed, self->prices->seconds / n_reductions);

        g_autoptr(OwReduction) reduction = ow_problem_dup_reduction(self->problem, i);
        g_autoptr(OwLayout) layout = solve_reduction(self, reduction);
        OwFixed cost = layout ? ow_layout_add_costs(layout, self->road_costs) : 0;

        if (layout && (!best || cost < least)) {
            OW_SWAP(OwLayout *, best, layout);
            least = cost;
        }
    }
    return best;
}

OwLayout *
ow_find_cheapest(const OwProblem *problem, const OwPrices *prices, gboolean *is_proven,
                 OwProgress *progress)
{
    g_return_val_if_fail(problem && !problem->obstacle, NULL);
    g_return_val_if_fail(prices && prices->costs && is_proven, NULL);

    gboolean is_exact;
    g_autofree OwFixed *road_costs = find_road_costs(prices, problem->network->n_roads, &is_exact);
    g_autoptr(GRand) rand = g_rand_new_with_seed(prices->seed);
    OwProgress for_diagrams = ow_progress_share(prices->timed, DIAGRAMS_SHARE_OF_TIME);
    Search self = {.problem = problem,
                   .prices = prices,
                   .road_costs = road_costs,
                   .rand = rand,
                   .is_proven = is_exact,
                   .progress = progress,
                   .timed = prices->timed ? prices->timed : progress,
                   .timed_for_diagrams = prices->timed ? &for_diagrams : progress};
    OwLayout *best = solve_problem(&self);

    *is_proven = self.is_proven && !self.is_spoilt;
    return best;
}

/* NOLINTEND(misc-no-recursion) */
