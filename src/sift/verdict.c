#include "sift/verdict.h"

#include "measure/sums.h"
#include "sift/mending.h"
#include "sift/set-search.h"
#include "sift/set-walk.h"

#include <math.h>

enum { FIRST_EFFORT = 512, CHECKS_FOR_A_MOVE = 8 };
#define MOST_WALKED 1e11

static const OwCondition *
get_condition(const OwNetwork *network, guint index)
{
    return &network->properties.conditions[index];
}

/* What each road adds to the sum that @condition limits, or NULL. */
static OwRoadCostFunc
find_road_cost(const OwCondition *condition)
{
    return condition->kind == OW_CONDITION_LIMIT
               ? ow_measure_get_row(ow_condition_get_measure(condition))->road_cost
               : NULL;
}

/* Each road in its cheaper direction by a sum that is limited, or else as it runs today. */
static OwLayout *
guess_directions(const OwConditionChecker *checker)
{
    const OwNetwork *network = checker->network;
    g_autoptr(OwLayout) blank = ow_layout_new(network);
    OwLayout *guess = ow_layout_fill_as_drawn(blank, network);

    for (guint i = 0; i < checker->n_in_force; i++) {
        OwRoadCostFunc cost = find_road_cost(get_condition(network, checker->in_force[i]));

        for (guint r = 0; cost && r < network->n_roads; r++)
            if (blank->way[r] == OW_OPEN &&
                cost(&network->roads[r], ow_direction_reverse(guess->way[r])) <
                    cost(&network->roads[r], guess->way[r]))
                guess->way[r] = ow_direction_reverse(guess->way[r]);
    }
    return guess;
}

static OwVerdictKind
walk_to_layout(const OwLayoutSet *set, OwLayout **layout, OwProgress *progress)
{
    OwProgress walking = ow_progress_share(progress, 0.75);
    gboolean is_over = TRUE;

    for (guint d = 0; d < set->diagrams->len && is_over && !*layout; d++)
        *layout = ow_diagram_walk_to_first(set->diagrams->pdata[d], set->rest, &is_over, &walking);
    return *layout ? OW_VERDICT_MET : is_over ? OW_VERDICT_CLASH : OW_VERDICT_UNKNOWN;
}

/* A search, which can prove that there is none, and mending, which finds one sooner, take turns. */
static OwVerdictKind
find_layout(const OwLayoutSet *set, const OwLayout *near, OwLayout **layout, OwProgress *progress)
{
    set = set->locked ? set->locked : set;
    if (!set->checker) {
        *layout = near ? ow_problem_find_layout_near(set->order->problem, near, progress)
                       : ow_problem_find_layout(set->order->problem, progress);
        return *layout ? OW_VERDICT_MET : OW_VERDICT_UNKNOWN;
    }

    g_autoptr(OwLayout) guess = near ? ow_layout_ref(near) : guess_directions(set->checker);
    g_autoptr(GRand) rand = g_rand_new_with_seed(0);
    OwProgress *searching = ow_layout_set_is_numbered(set) ? NULL : progress;
    gboolean is_over = FALSE;

    for (guint64 effort = FIRST_EFFORT; !ow_progress_is_cancelled(searching); effort *= 2) {
        *layout = ow_layout_set_search_first(
            set, (OwSetSearch){.near = guess, .most_checks = effort}, &is_over, searching);
        if (!*layout && !is_over) {
            g_autoptr(OwLayout) start =
                ow_problem_find_layout_near(set->order->problem, guess, progress);

            *layout = start ? ow_mend_layout(set->checker, start, effort / CHECKS_FOR_A_MOVE, rand,
                                             progress)
                            : NULL;
        }
        if (*layout || is_over)
            return *layout ? OW_VERDICT_MET : OW_VERDICT_CLASH;

        /* Where the layouts are not too many, a walk does the search's work far faster. */
        if (effort == FIRST_EFFORT && set->diagrams &&
            mpz_cmp_d(ow_layout_set_count_candidates(set), MOST_WALKED) <= 0) {
            OwVerdictKind kind = walk_to_layout(set, layout, progress);

            if (kind != OW_VERDICT_UNKNOWN)
                return kind;
        }
    }
    return OW_VERDICT_UNKNOWN;
}

/* The set for @network, which differs from that of @set in its conditions. NULL if cancelled. */
static OwLayoutSet *
trial_new(const OwLayoutSet *set, const OwNetwork *network, OwProgress *progress)
{
    OwSiftOptions options = {.budget = set->options.budget,
                             .seconds = ow_progress_get_seconds_left(progress) / 2};
    g_autoptr(OwNetwork) frozen = ow_network_copy(network);

    return ow_layout_set_new_with_effort(frozen, set->order, set->index, &options,
                                         OW_SIFT_BY_DIAGRAMS_ONLY, progress);
}

static OwVerdictKind
try_conditions(const OwLayoutSet *set, const OwNetwork *network, const OwLayout *near,
               OwLayout **layout, OwProgress *progress)
{
    g_autoptr(OwLayoutSet) trial = trial_new(set, network, progress);

    return trial ? find_layout(trial, near, layout, progress) : OW_VERDICT_UNKNOWN;
}

/* Drops each condition without which the others still clash, the dearest to check first. */
static void
find_clash(const OwLayoutSet *set, const OwConditionChecker *checker, OwVerdict *verdict,
           OwProgress *progress)
{
    g_autoptr(OwNetwork) network = ow_network_copy(set->network);

    verdict->is_minimal = TRUE;
    for (guint i = checker->n_in_force; i-- > 0;) {
        OwProgress trying = ow_progress_share(progress, 1.0 / (i + 2));
        g_autoptr(OwLayout) layout = NULL;

        ow_network_switch_condition(network, checker->in_force[i], FALSE);

        OwVerdictKind kind = ow_network_has_conditions(network)
                                 ? try_conditions(set, network, NULL, &layout, &trying)
                                 : OW_VERDICT_MET;
        verdict->is_minimal &= kind != OW_VERDICT_UNKNOWN;
        ow_network_switch_condition(network, checker->in_force[i], kind != OW_VERDICT_CLASH);
    }
    verdict->clash = g_array_new(FALSE, FALSE, sizeof(guint));
    for (guint i = 0; i < network->properties.n_conditions; i++)
        if (ow_condition_is_in_force(get_condition(network, i), network))
            g_array_append_val(verdict->clash, i);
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

/* Where to start lowering a limit. For a sum, the diagrams of the other conditions may tell. */
static OwLayout *
guess_lowest(const OwLayoutSet *set, const OwConditionChecker *checker, guint index,
             OwProgress *progress)
{
    OwRoadCostFunc cost = find_road_cost(get_condition(set->network, index));
    g_autoptr(OwNetwork) others = ow_network_copy(set->network);

    ow_network_switch_condition(others, index, FALSE);

    g_autoptr(OwLayoutSet) trial = cost ? trial_new(set, others, progress) : NULL;
    g_autoptr(GPtrArray) diagrams = trial ? ow_layout_set_dup_diagrams(trial, progress) : NULL;
    OwLayout *lowest = NULL;

    for (guint d = 0; diagrams && d < diagrams->len; d++) {
        g_autoptr(OwLayout) layout = find_cheapest_path(diagrams->pdata[d], others, cost);

        if (!lowest ||
            ow_layout_add_up(layout, others, cost) < ow_layout_add_up(lowest, others, cost))
            OW_SWAP(OwLayout *, lowest, layout);
    }
    return lowest ? lowest : guess_directions(checker);
}

/* A limit that just shuts out @value. */
static double
limit_below(double value)
{
    return value - MAX(2e-9 * fabs(value), G_MINFLOAT);
}

/* Each layout found lowers the limit to its own figure. Asking in turn for any better layout and
 * for one halfway down ends soon whether the figures are few or many. */
static gboolean
find_nearest_limit(const OwLayoutSet *set, const OwConditionChecker *checker,
                   OwNearestLimit *nearest, OwProgress *progress)
{
    g_autoptr(OwNetwork) network = ow_network_copy(set->network);
    OwCondition condition = *get_condition(set->network, nearest->condition);
    g_autoptr(OwLayout) best = guess_lowest(set, checker, nearest->condition, progress);
    double too_low = condition.limit;

    condition.limit = INFINITY;
    for (gboolean is_halfway = FALSE;; is_halfway = !is_halfway && isfinite(condition.limit)) {
        OwProgress trying = ow_progress_share(progress, is_halfway ? 0.25 : 1);
        g_autoptr(OwLayout) layout = NULL;

        if (isfinite(nearest->limit))
            condition.limit = is_halfway
                                  ? MIN((too_low + nearest->limit) / 2, limit_below(nearest->limit))
                                  : limit_below(nearest->limit);
        ow_network_replace_condition(network, nearest->condition, &condition);

        OwVerdictKind kind = try_conditions(set, network, best, &layout, &trying);
        double value =
            layout ? ow_condition_checker_measure(checker, &condition, layout, progress) : 0;

        if (kind == OW_VERDICT_MET && !ow_progress_is_cancelled(progress)) {
            nearest->limit = value;
            OW_SWAP(OwLayout *, best, layout);
        } else if (is_halfway) {
            too_low = condition.limit;
        } else {
            nearest->is_proven = kind == OW_VERDICT_CLASH;
            return isfinite(nearest->limit);
        }
    }
}

static gboolean
has_limit(const OwCondition *condition)
{
    return condition->kind != OW_CONDITION_TOGETHER && condition->kind != OW_CONDITION_EITHER &&
           isfinite(condition->limit);
}

OwVerdict
ow_layout_set_judge(const OwLayoutSet *set, const OwLayout *near, OwProgress *progress)
{
    OwVerdict verdict = {0};

    verdict.kind = find_layout(set, near, &verdict.layout, progress);
    if (verdict.kind != OW_VERDICT_CLASH)
        return verdict;

    g_autoptr(OwConditionChecker) checker = ow_condition_checker_new(set->network);

    find_clash(set, checker, &verdict, progress);
    verdict.nearest = g_array_new(FALSE, FALSE, sizeof(OwNearestLimit));
    for (guint i = 0; i < verdict.clash->len; i++) {
        OwNearestLimit nearest = {g_array_index(verdict.clash, guint, i), INFINITY, FALSE};
        OwProgress seeking = ow_progress_share(progress, 1.0 / (verdict.clash->len - i));

        if (has_limit(get_condition(set->network, nearest.condition)) &&
            find_nearest_limit(set, checker, &nearest, &seeking))
            g_array_append_val(verdict.nearest, nearest);
    }
    return verdict;
}

void
ow_verdict_clear(OwVerdict *verdict)
{
    g_clear_pointer(&verdict->layout, ow_layout_unref);
    g_clear_pointer(&verdict->clash, g_array_unref);
    g_clear_pointer(&verdict->nearest, g_array_unref);
}
