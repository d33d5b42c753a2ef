#include "sift/set-trial.h"

#include "sift/mending.h"
#include "sift/set-search.h"
#include "sift/set-walk.h"

enum { FIRST_EFFORT = 512, CHECKS_FOR_A_MOVE = 8 };
#define MOST_WALKED 1e11

OwRoadCostFunc
ow_condition_get_road_cost(const OwCondition *condition)
{
    return condition->kind == OW_CONDITION_LIMIT
               ? ow_measure_get_row(ow_condition_get_measure(condition))->road_cost
               : NULL;
}

gboolean
ow_layout_set_is_walkable(const OwLayoutSet *set)
{
    mpz_srcptr n_candidates = ow_layout_set_count_candidates(set);

    return n_candidates && mpz_cmp_d(n_candidates, MOST_WALKED) <= 0;
}

/* Each road in its cheaper direction by a sum that is limited, or else as it runs today. */
static OwLayout *
guess_directions(const OwConditionChecker *checker)
{
    const OwNetwork *network = checker->network;
    g_autoptr(OwLayout) blank = ow_layout_new(network);
    OwLayout *guess = ow_layout_fill_as_drawn(blank, network);

    for (guint i = 0; i < checker->n_in_force; i++) {
        OwRoadCostFunc cost =
            ow_condition_get_road_cost(&network->properties.conditions[checker->in_force[i]]);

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
OwVerdictKind
ow_layout_set_find_one(const OwLayoutSet *set, const OwLayout *near, OwLayout **layout,
                       OwProgress *progress)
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
        if (effort == FIRST_EFFORT && set->diagrams && ow_layout_set_is_walkable(set)) {
            OwVerdictKind kind = walk_to_layout(set, layout, progress);

            if (kind != OW_VERDICT_UNKNOWN)
                return kind;
        }
    }
    return OW_VERDICT_UNKNOWN;
}

OwLayoutSet *
ow_layout_set_new_trial(const OwLayoutSet *set, const OwNetwork *network, OwProgress *progress)
{
    OwSiftOptions options = {.budget = set->options.budget,
                             .seconds = ow_progress_get_seconds_left(progress) / 2};
    g_autoptr(OwNetwork) frozen = ow_network_copy(network);

    return ow_layout_set_new_with_effort(frozen, set->order, set->index, &options,
                                         OW_SIFT_BY_DIAGRAMS_ONLY, progress);
}

OwVerdictKind
ow_layout_set_try(const OwLayoutSet *set, const OwNetwork *network, const OwLayout *near,
                  OwLayout **layout, OwProgress *progress)
{
    g_autoptr(OwLayoutSet) trial = ow_layout_set_new_trial(set, network, progress);

    return trial ? ow_layout_set_find_one(trial, near, layout, progress) : OW_VERDICT_UNKNOWN;
}
