#include "optimise/default-layout.h"

#include "optimise/best.h"

/* The most time that goes into the fewest reversals: for flows, and of a search for plans. */
#define FLOWS_SECONDS 2.0
#define PLANS_SHARE 0.2

OwLayout *
ow_default_layout_to_show(const OwProblem *problem, OwProgress *progress)
{
    g_autoptr(OwLayout) today = ow_layout_new_today(ow_problem_get_network(problem));

    return ow_problem_find_layout_near(problem, today, progress);
}

OwLayout *
ow_default_layout_for_flows(const OwNetwork *network, gsize budget, gboolean *is_feasible,
                            OwProgress *progress)
{
    g_autoptr(OwLayout) unchanged = ow_layout_new(network);

    for (guint r = 0; r < network->n_roads; r++)
        if (unchanged->way[r] == OW_OPEN)
            unchanged->way[r] = ow_road_get_today(&network->roads[r]);
    if ((*is_feasible = ow_layout_is_feasible(unchanged, network)))
        return g_steal_pointer(&unchanged);

    g_autoptr(OwProblem) problem = ow_problem_new(network, progress);

    if (!problem)
        return NULL;
    *is_feasible = !ow_problem_get_obstacle(problem);
    return *is_feasible ? ow_find_fewest_reversals(problem, FLOWS_SECONDS, budget, progress)
                        : g_steal_pointer(&unchanged);
}

OwLayout *
ow_default_layout_for_plans(const OwProblem *problem, gsize budget, double *seconds,
                            OwProgress *progress)
{
    double most = PLANS_SHARE * *seconds;
    OwProgress stopwatch = ow_progress_within(NULL, most);
    OwLayout *start = ow_find_fewest_reversals(problem, most, budget, progress);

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
