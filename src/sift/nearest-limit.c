#include "sift/nearest-limit.h"

#include "measure/sums.h"
#include "sift/mending.h"
#include "sift/set-trial.h"
#include "sift/set-walk.h"

#include <math.h>

enum { MOVES_FOR_A_ROAD = 30 };

typedef struct {
    const OwLayoutSet *set;
    const OwCondition *condition;
    const OwLayoutSet *others;         /* the set without it */
    const OwConditionChecker *checker; /* of those others */
    OwLayout *best;                    /* of their layouts so far, by the condition's figure */
    OwNearestLimit nearest;
} Lowering;

/* Takes over a layout of the others that is no worse than the best. */
static void
take_layout(Lowering *self, OwLayout *layout, OwProgress *progress)
{
    double figure = ow_condition_checker_measure(self->checker, self->condition, layout, progress);

    if (!ow_progress_is_cancelled(progress)) {
        self->nearest.limit = figure;
        OW_SWAP(OwLayout *, self->best, layout);
    }
    g_clear_pointer(&layout, ow_layout_unref);
}

static OwLayout *
find_cheapest_path(const OwLayoutDiagram *held, const OwNetwork *network, OwRoadCostFunc cost)
{
    const OwBranch *branch = held->branch;
    g_autofree double *extra = g_new0(double, branch->n_variables + 1);
    g_autofree guint8 *values = ow_bytes_new(branch->n_variables, 0);

    for (guint r = 0; r < network->n_roads; r++) {
        guint literal = branch->literal[r];
        OwWay way = ow_literal_is_flipped(literal);

        if (literal != OW_NONE)
            extra[ow_literal_variable(literal)] +=
                cost(&network->roads[r], ow_direction_reverse(way)) - cost(&network->roads[r], way);
    }
    ow_diagram_find_cheapest(held->diagram, extra, values);
    return ow_branch_expand(branch, values);
}

/* The cheapest candidate of the others, if the limit is on a sum and they have diagrams. */
static OwLayout *
find_cheapest_candidate(const Lowering *self, OwProgress *progress)
{
    const OwNetwork *network = self->set->network;
    OwRoadCostFunc cost = ow_condition_get_road_cost(self->condition);
    g_autoptr(GPtrArray) diagrams =
        cost ? ow_layout_set_dup_diagrams(self->others, progress) : NULL;
    OwLayout *lowest = NULL;

    for (guint d = 0; diagrams && d < diagrams->len; d++) {
        g_autoptr(OwLayout) layout = find_cheapest_path(diagrams->pdata[d], network, cost);

        if (!lowest ||
            ow_layout_add_up(layout, network, cost) < ow_layout_add_up(lowest, network, cost))
            OW_SWAP(OwLayout *, lowest, layout);
    }
    return lowest;
}

static void
lower_by_annealing(Lowering *self, OwProgress *progress)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(0);
    OwProgress annealing = ow_progress_share(progress, 0.5);
    guint64 n_moves = (guint64)MOVES_FOR_A_ROAD * ow_network_count_open(self->set->network);

    take_layout(
        self,
        ow_lower_figure(self->checker, self->condition, self->best, n_moves, rand, &annealing),
        progress);
}

static void
lower_by_walking(Lowering *self, OwProgress *progress)
{
    g_autoptr(GPtrArray) diagrams = ow_layout_set_dup_diagrams(self->others, progress);

    self->nearest.is_proven = diagrams != NULL;
    for (guint d = 0; self->nearest.is_proven && d < diagrams->len; d++)
        self->nearest.is_proven = ow_diagram_walk_to_least(
            diagrams->pdata[d], self->others->rest ? self->others->rest : self->checker,
            ow_condition_get_measure(self->condition), &self->nearest.limit, progress);
}

/* Each layout found lowers the limit to its own figure. Asking in turn for any better layout and
 * for one halfway down ends soon whether the figures are few or many. */
static void
lower_by_trials(Lowering *self, OwProgress *progress)
{
    g_autoptr(OwNetwork) network = ow_network_copy(self->set->network);
    OwCondition tried = *self->condition;
    double too_low = tried.limit;

    for (gboolean is_halfway = FALSE; !ow_progress_is_cancelled(progress);
         is_halfway = !is_halfway) {
        OwProgress trying = ow_progress_share(progress, is_halfway ? 0.25 : 1);
        double best = self->nearest.limit, just_below = best - MAX(2e-9 * fabs(best), G_MINFLOAT);
        OwLayout *layout = NULL;

        tried.limit = is_halfway ? MIN((too_low + best) / 2, just_below) : just_below;
        ow_network_replace_condition(network, self->nearest.condition, &tried);

        OwVerdictKind kind = ow_layout_set_try(self->set, network, self->best, &layout, &trying);
        if (kind == OW_VERDICT_MET) {
            take_layout(self, layout, progress);
        } else if (is_halfway) {
            too_low = tried.limit;
        } else {
            self->nearest.is_proven = kind == OW_VERDICT_CLASH;
            return;
        }
    }
}

/* A layout to start from. A trip must be possible in it, however long. */
static void
start(Lowering *self, const OwLayout *near, OwProgress *progress)
{
    g_autoptr(OwNetwork) network = ow_network_copy(self->set->network);
    OwCondition unlimited = *self->condition;
    OwLayout *layout = NULL;

    unlimited.limit = INFINITY;
    ow_network_replace_condition(network, self->nearest.condition, &unlimited);
    if (ow_layout_set_find_one(self->others, near, &layout, progress) != OW_VERDICT_MET)
        return;
    take_layout(self, layout, progress);
    if (isinf(self->nearest.limit) &&
        ow_layout_set_try(self->set, network, near, &layout, progress) == OW_VERDICT_MET)
        take_layout(self, layout, progress);
}

static void
lower(Lowering *self, const OwLayout *near, OwProgress *progress)
{
    g_autoptr(OwLayout) cheapest = find_cheapest_candidate(self, progress);
    gboolean is_of_measure = self->condition->kind == OW_CONDITION_LIMIT && !cheapest;

    start(self, cheapest ? cheapest : near, progress);
    if (isinf(self->nearest.limit))
        return;
    if (is_of_measure)
        lower_by_annealing(self, progress);
    if (is_of_measure && ow_layout_set_is_walkable(self->others))
        lower_by_walking(self, progress);
    else
        lower_by_trials(self, progress);
}

OwNearestLimit
ow_layout_set_find_nearest_limit(const OwLayoutSet *set, guint index, const OwLayout *near,
                                 OwProgress *progress)
{
    Lowering self = {set, &set->network->properties.conditions[index],
                     .nearest = {index, INFINITY, FALSE}};

    if (self.condition->kind == OW_CONDITION_TOGETHER ||
        self.condition->kind == OW_CONDITION_EITHER || isinf(self.condition->limit))
        return self.nearest;

    g_autoptr(OwNetwork) network = ow_network_copy(set->network);
    ow_network_switch_condition(network, index, FALSE);

    g_autoptr(OwLayoutSet) others = ow_layout_set_new_trial(set, network, progress);
    g_autoptr(OwConditionChecker) checker = ow_condition_checker_new(network);

    self.others = others;
    self.checker = checker;
    if (others)
        lower(&self, near, progress);
    g_clear_pointer(&self.best, ow_layout_unref);
    return self.nearest;
}
