#include "optimise/default-layout.h"

#include "optimise/best.h"

/* The most time that goes into the fewest reversals: in all, and of a search for plans. */
#define NEAREST_SECONDS 2.0
#define PLANS_SHARE 0.2

static gboolean
meets_conditions(const OwNetwork *network, const OwLayout *layout, OwProgress *progress)
{
    g_autoptr(OwConditionChecker) checker =
        ow_network_has_conditions(network) ? ow_condition_checker_new(network) : NULL;

    return !checker || ow_condition_checker_accepts(checker, layout, progress);
}

/* Searches for these @seconds, or if that finds no layout at all, for up to @most in all. */
static OwVerdict
find_fewest_reversals(const OwProblem *problem, gsize budget, double seconds, double most,
                      OwProgress *progress)
{
    g_autoptr(OwRanking) ranking = ow_ranking_new(1);
    OwSearchOptions options = {OW_MEASURE_REVERSALS, seconds, 0, budget};
    OwVerdict verdict = ow_find_best_and_judge(problem, &options, ranking, progress);

    options.seconds = most - seconds;
    if (verdict.kind != OW_VERDICT_UNKNOWN || options.seconds <= seconds)
        return verdict;
    ow_verdict_clear(&verdict);
    return ow_find_best_and_judge(problem, &options, ranking, progress);
}

OwVerdict
ow_default_layout_to_show(const OwProblem *problem, gsize budget, double seconds,
                          OwProgress *progress)
{
    const OwNetwork *network = ow_problem_get_network(problem);
    g_autoptr(OwLayout) today = ow_layout_new_today(network);
    g_autoptr(OwLayout) near = ow_problem_find_layout_near(problem, today, progress);

    if (near && meets_conditions(network, near, progress))
        return (OwVerdict){.kind = OW_VERDICT_MET, .layout = g_steal_pointer(&near)};
    return find_fewest_reversals(problem, budget, MIN(seconds, NEAREST_SECONDS), seconds, progress);
}

OwVerdict
ow_default_layout_for_flows(const OwNetwork *network, gsize budget, gboolean *is_feasible,
                            OwProgress *progress)
{
    g_autoptr(OwLayout) unchanged = ow_layout_new(network);

    for (guint r = 0; r < network->n_roads; r++)
        if (unchanged->way[r] == OW_OPEN)
            unchanged->way[r] = ow_road_get_today(&network->roads[r]);
    *is_feasible = ow_layout_is_feasible(unchanged, network);
    if (!*is_feasible || !meets_conditions(network, unchanged, progress)) {
        g_autoptr(OwProblem) problem = ow_problem_new(network, progress);

        if (!problem)
            return (OwVerdict){.kind = OW_VERDICT_UNKNOWN};
        *is_feasible = !ow_problem_get_obstacle(problem);
        if (*is_feasible)
            return find_fewest_reversals(problem, budget, NEAREST_SECONDS, OW_DEFAULT_SECONDS,
                                         progress);
    }
    return (OwVerdict){.kind = OW_VERDICT_MET, .layout = g_steal_pointer(&unchanged)};
}

OwVerdict
ow_default_layout_for_plans(const OwProblem *problem, gsize budget, double *seconds,
                            OwProgress *progress)
{
    double most = PLANS_SHARE * *seconds;
    OwProgress stopwatch = ow_progress_within(NULL, most);
    OwVerdict start = find_fewest_reversals(problem, budget, most, *seconds, progress);

    *seconds -= MIN(most, ow_progress_get_seconds_spent(&stopwatch));
    return start;
}

OwLayout *
ow_network_dup_exported_layout(const OwNetwork *network)
{
    const OwProperties *properties = &network->properties;
    gboolean is_exported = properties->n_chosen == 1 && !properties->chosen[0].is_plan &&
                           g_strcmp0(properties->chosen[0].name, _("Exported layout")) == 0;

    return is_exported ? ow_network_dup_chosen(network, 0) : NULL;
}
