#include "optimise/judge.h"

#include "optimise/cost/least-cost.h"

#define SHARE_FOR_THE_LEAST 0.25

static const OwCondition *
find_limit_on_sum(const OwNetwork *network)
{
    for (guint i = 0; i < network->properties.n_conditions; i++) {
        const OwCondition *condition = &network->properties.conditions[i];

        if (ow_condition_is_in_force(condition, network) && ow_condition_get_road_cost(condition))
            return condition;
    }
    return NULL;
}

OwVerdict
ow_judge_conditions(const OwLayoutSet *set, OwProgress *progress)
{
    const OwNetwork *network = ow_layout_set_get_network(set);
    const OwCondition *limit = ow_layout_set_is_numbered(set) ? NULL : find_limit_on_sum(network);
    g_autoptr(OwProblem) problem = limit ? ow_problem_new(network, progress) : NULL;

    if (!problem)
        return ow_layout_set_judge(set, NULL, progress);

    OwSearchOptions options = {ow_condition_get_measure(limit),
                               SHARE_FOR_THE_LEAST * ow_progress_get_seconds_left(progress), 0,
                               ow_layout_set_get_budget(set)};
    g_autoptr(OwRanking) ranking = ow_ranking_new(1);

    ow_find_least_cost(problem, &options, ranking, progress);

    g_autoptr(GArray) found = ow_ranking_dup_layouts(ranking);
    const OwRankedLayout *lowest = (const OwRankedLayout *)found->data;

    return found->len > 0 ? ow_layout_set_judge_knowing(set, options.measure, lowest->layout,
                                                        lowest->is_proven, progress)
                          : ow_layout_set_judge(set, NULL, progress);
}
