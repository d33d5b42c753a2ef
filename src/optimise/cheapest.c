#include "optimise/cheapest.h"

#include "optimise/reorient.h"
#include "solve/diagram/folds.h"
#include "solve/list/subcore.h"
#include "solve/reduce/problem-private.h"
#include "solve/reduce/sweep.h"

#include <stdlib.h>

typedef struct {
    const OwPrices *prices;
    double *costs;  /* of each variable of the reduction */
    guint8 *values; /* likewise */
    GRand *rand;
    gint64 deadline;
    gboolean is_proven;
    gboolean is_spoilt; /* cancelled before some part had a solution */
    OwProgress *progress;
} Search;

/* What costs more backward costs less so when flipped. */
static int
sign_of(guint literal)
{
    return ow_literal_is_flipped(literal) ? -1 : 1;
}

static double *
costs_of(const Search *self, const OwCore *part)
{
    double *costs = g_new(double, part->n_variables);

    for (guint x = 0; x < part->n_variables; x++)
        costs[x] = self->costs[ow_literal_variable(part->literal[x])] * sign_of(part->literal[x]);
    return costs;
}

/* Whether every variable has its cheaper value, which needs no proof. */
static gboolean
is_ideal(const double *costs, const guint8 *values, guint n)
{
    for (guint x = 0; x < n; x++)
        if (values[x] == OW_FORWARD ? costs[x] < 0 : costs[x] > 0)
            return FALSE;
    return TRUE;
}

/* Frees the variables around a random node, and gives them their best values by a diagram. */
static void
improve_somewhere(const OwCore *part, const double *costs, guint8 *values, GRand *rand)
{
    guint variables[OW_MAX_SUBCORE_VARIABLES],
        n = ow_subcore_find_variables_near(part, g_rand_int_range(rand, 0, part->graph->n_nodes),
                                           variables);
    double local_costs[OW_MAX_SUBCORE_VARIABLES];
    guint8 local_values[OW_MAX_SUBCORE_VARIABLES];

    if (n == 0)
        return;

    g_autoptr(OwCore) subcore = ow_subcore_new(part, variables, n, values);
    g_autoptr(OwDiagram) diagram = ow_diagram_new(subcore, G_MAXSIZE, NULL);

    /* A trace of noise breaks ties differently each time, so that the search can drift. */
    for (guint i = 0; i < n; i++)
        local_costs[i] = costs[variables[i]] * (1 + 1e-12 * g_rand_double(rand));
    ow_diagram_find_cheapest(diagram, local_costs, local_values);
    for (guint i = 0; i < n; i++)
        values[variables[i]] = local_values[i];
}

static void
search(Search *self, const OwCore *part, const double *costs, guint8 *values)
{
    gint64 start = g_get_monotonic_time();

    self->is_proven = FALSE;
    for (gint64 now = start;
         now < self->deadline &&
         ow_progress_report(self->progress, (double)(now - start) / (self->deadline - start));
         now = g_get_monotonic_time())
        improve_somewhere(part, costs, values, self->rand);
}

static void
solve_part(Search *self, const OwCore *given, gboolean is_last)
{
    gboolean is_plain = !given->may_be_source && !ow_core_has_streets(given);
    g_autoptr(OwCore) swept = is_plain ? NULL : ow_core_sweep(given, self->progress);
    const OwCore *part = swept ? swept : given;
    g_autofree double *costs = costs_of(self, part);
    g_autofree guint8 *values = ow_bytes_new(part->n_variables, OW_FORWARD);
    g_autoptr(OwDiagram) diagram =
        is_plain ? NULL : ow_diagram_new(part, self->prices->budget, self->progress);

    if (is_plain)
        ow_reorient(part, costs, values, self->progress);
    else if (diagram)
        ow_diagram_find_cheapest(diagram, costs, values);
    else
        ow_choose_greedily(part, costs, values, self->progress);
    self->is_spoilt |= ow_progress_is_cancelled(self->progress);

    if (!is_plain && !diagram && !self->is_spoilt && !is_ideal(costs, values, part->n_variables)) {
        gint64 deadline = self->deadline;

        /* Parts come smallest first, and any but the last gets a small share of the time. */
        self->deadline -= is_last ? 0 : (deadline - g_get_monotonic_time()) / 8 * 7;
        search(self, part, costs, values);
        self->deadline = deadline;
    }
    for (guint x = 0; x < part->n_variables; x++)
        self->values[ow_literal_variable(part->literal[x])] =
            ow_literal_is_flipped(part->literal[x]) ? ow_direction_reverse(values[x]) : values[x];
}

static OwLayout *
solve_reduction(Search *self, const OwReduction *reduction)
{
    g_autofree double *costs = self->costs = g_new0(double, reduction->n_variables + 1);
    g_autofree guint8 *values = self->values = ow_bytes_new(reduction->n_variables, OW_FORWARD);

    for (guint r = 0; r < reduction->settled->n_roads; r++)
        if (reduction->literal[r] != OW_NONE)
            costs[ow_literal_variable(reduction->literal[r])] +=
                self->prices->costs[r] * sign_of(reduction->literal[r]);
    for (guint p = 0; p < reduction->parts->len && !self->is_spoilt; p++)
        solve_part(self, reduction->parts->pdata[p], p + 1 == reduction->parts->len);
    return self->is_spoilt ? NULL : ow_reduction_expand(reduction, reduction->literal, values);
}

OwLayout *
ow_find_cheapest(const OwProblem *problem, const OwPrices *prices, gboolean *is_proven,
                 OwProgress *progress)
{
    g_return_val_if_fail(problem && !problem->obstacle, NULL);
    g_return_val_if_fail(prices && prices->costs && is_proven, NULL);

    g_autoptr(GRand) rand = g_rand_new_with_seed(prices->seed);
    Search self = {.prices = prices, .rand = rand, .is_proven = TRUE, .progress = progress};
    OwLayout *best = NULL;
    double least = INFINITY;

    for (guint i = 0; i < problem->n_reductions; i++) {
        self.deadline = g_get_monotonic_time() +
                        (gint64)(prices->seconds * G_USEC_PER_SEC / problem->n_reductions);

        g_autoptr(OwReduction) reduction = ow_problem_dup_reduction(problem, i);
        g_autoptr(OwLayout) layout = solve_reduction(&self, reduction);
        double cost = 0;

        for (guint r = 0; layout && r < layout->n_roads; r++)
            cost += layout->way[r] == OW_BACKWARD ? prices->costs[r] : 0;
        if (layout && cost < least) {
            OW_SWAP(OwLayout *, best, layout);
            least = cost;
        }
    }
    *is_proven = self.is_proven && !self.is_spoilt;
    return best;
}
